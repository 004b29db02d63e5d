#include "walk/sparse_walker.hpp"

#include <cstring>

#include "walk/valid_set.hpp"

namespace roman {
namespace {

class SparseWalker final : public Walker {
  static constexpr int64_t kWorkPerCall = 1 << 20;

 public:
  explicit SparseWalker(const Topology& graph) : graph_(graph), set_(graph) {}

  void start(const Task& task) override {
    set_.clear();
    candidates_ = task.candidates;
    pending_ = std::all_of(task.chosen.begin(), task.chosen.end(),
                           [&](int32_t v) { return set_.push(v); });
    next_.assign(pending_, 0);
  }

  bool done() const override { return next_.empty(); }

  uint64_t skip(uint64_t most) override {
    uint64_t passed = 0;
    for (int64_t work = 0; passed < most && reach_next(work); pending_ = false) ++passed;
    return passed;
  }

  size_t list(char* rows, size_t most) override {
    const std::string& line = set_.line();
    size_t written = 0;
    for (int64_t work = 0; written < most && reach_next(work); pending_ = false) {
      std::memcpy(rows + written++ * line.size(), line.data(), line.size());
    }
    return written;
  }

  std::optional<Task> split() override {
    for (size_t level = 0; level + 1 < next_.size(); ++level) {
      if (next_[level] == candidates_.size()) continue;
      const auto chosen = candidates_.begin() + next_[level]++;
      Task task{set_.members(), {chosen + 1, candidates_.end()}};
      task.chosen.resize(task.chosen.size() - (next_.size() - 1 - level));
      task.chosen.push_back(*chosen);
      return task;
    }
    return std::nullopt;
  }

 private:
  // Moves to a set that has not been passed on yet, unless the work or the walk runs out.
  bool reach_next(int64_t& work) {
    while (!pending_ && !next_.empty() && work < kWorkPerCall) {
      if (next_.back() == candidates_.size() || set_.dominates_all()) {
        next_.pop_back();
        if (!next_.empty()) set_.pop();
        continue;
      }
      const size_t after = ++next_.back();
      work += 1 + graph_.degree(candidates_[after - 1]);
      pending_ = set_.push(candidates_[after - 1]);
      if (pending_) next_.push_back(after);
    }
    return pending_;
  }

  const Topology& graph_;
  ValidSet set_;
  Vertices candidates_;
  std::vector<size_t> next_;  // For each level, the first candidate not tried yet.
  bool pending_ = false;
};

}  // namespace

std::unique_ptr<Walker> make_sparse_walker(const Topology& graph) {
  return std::make_unique<SparseWalker>(graph);
}

}  // namespace roman
