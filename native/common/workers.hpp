// Threads that report progress and stop together.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <thread>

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

// Runs work(0), ..., work(threads - 1) side by side, the first on the calling thread.
// The first exception cancels the monitor and is thrown again once all have ended.
void run_workers(int threads, Monitor& monitor, const std::function<void(int)>& work);

}  // namespace roman
