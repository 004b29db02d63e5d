#include "common/workers.hpp"

#include <condition_variable>
#include <exception>
#include <mutex>
#include <vector>

namespace roman {

using namespace std::chrono_literals;

void Monitor::advance(uint64_t work) {
  done_.fetch_add(work, std::memory_order_relaxed);
  if (cancelled_) throw Cancelled{};
  if (!report_ || std::this_thread::get_id() != owner_) return;
  const auto now = std::chrono::steady_clock::now();
  if (now - last_report_ < 50ms) return;
  last_report_ = now;
  report_(done_);
}

void run_workers(int threads, Monitor& monitor, const std::function<void(int)>& work) {
  if (threads <= 1) return work(0);
  std::mutex mutex;
  std::condition_variable ended;
  std::exception_ptr failure;
  size_t finished = 0;
  const auto guarded = [&](const auto& action) {
    try {
      action();
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (!failure) failure = std::current_exception();
      monitor.cancel();
    }
  };

  std::vector<std::thread> others;
  guarded([&] {
    for (int id = 1; id < threads; ++id) {
      others.emplace_back([&, id] {
        guarded([&] { work(id); });
        const std::lock_guard lock(mutex);
        ++finished;
        ended.notify_one();
      });
    }
    work(0);
    std::unique_lock lock(mutex);
    while (!ended.wait_for(lock, 20ms, [&] { return finished == others.size(); })) {
      lock.unlock();
      monitor.advance();
      lock.lock();
    }
  });
  for (auto& thread : others) thread.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace roman
