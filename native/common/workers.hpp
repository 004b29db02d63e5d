// Threads that report progress and stop together.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace roman {

// The link between long work and its caller. Inner loops call `advance` every few milliseconds at
// most. The report runs only on the thread that made the monitor, and stops the work by throwing.
class Monitor {
 public:
  using Report = std::function<void(uint64_t done)>;
  struct Cancelled {};

  explicit Monitor(Report report = {}) : report_(std::move(report)) {}
  void advance(uint64_t work = 0);
  void cancel() { cancelled_ = true; }

 private:
  Report report_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::chrono::steady_clock::time_point last_report_ = std::chrono::steady_clock::now();
  std::atomic<uint64_t> done_ = 0;
  std::atomic<bool> cancelled_ = false;
};

// Waits briefly without sleeping, since waking a thread can take a millisecond.
template <class Condition>
void spin_until(Condition condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(1);
  while (!condition() && std::chrono::steady_clock::now() < deadline) std::this_thread::yield();
}

// Threads that stay ready between rounds of work.
class Team {
 public:
  using Work = std::function<void(int)>;

  Team() = default;
  Team(const Team&) = delete;
  ~Team();

  // Runs work(0), ..., work(parts - 1) side by side, the first on the calling thread.
  // The first exception cancels the monitor and is thrown again once all have ended.
  void run(int parts, Monitor& monitor, const Work& work);

 private:
  void serve();
  void do_parts(std::unique_lock<std::mutex>& lock);
  void guarded(const std::function<void()>& action);

  std::vector<std::thread> threads_;
  std::mutex mutex_;
  std::condition_variable posted_, ended_;
  std::atomic<int> unclaimed_ = 0, unfinished_ = 0;
  std::atomic<bool> dismissed_ = false;
  const Work* work_ = nullptr;
  Monitor* monitor_ = nullptr;
  std::exception_ptr failure_;
};

// One round, on threads that end with it.
inline void run_workers(int threads, Monitor& monitor, const Team::Work& work) {
  Team().run(threads, monitor, work);
}

}  // namespace roman
