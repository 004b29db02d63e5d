#include "walk/sparse_walker.hpp"

#include <cstring>

#include "walk/valid_set.hpp"

namespace roman {
namespace {

class SparseWalker final : public Walker {
  static constexpr int64_t kWorkPerCall = 1 << 17;

 public:
  explicit SparseWalker(const Topology& graph) : graph_(graph), set_(graph) {}

  void start(const Task& task) override {
    set_.clear();
    candidates_ = task.candidates;
    const bool valid = std::all_of(task.chosen.begin(), task.chosen.end(),
                                   [&](int32_t v) { return set_.push(v); });
    levels_.assign(valid, {0, candidates_.size()});
    bottom_ = 0;
  }

  bool done() const override { return levels_.size() == bottom_; }

  uint64_t skip(uint64_t most) override {
    uint64_t passed = 0;
    for (int64_t work = 0; passed < most && reach_next(work); leave()) ++passed;
    return passed;
  }

  size_t list(char* rows, size_t most) override {
    const std::string& line = set_.line();
    size_t written = 0;
    for (int64_t work = 0; written < most && reach_next(work); leave()) {
      std::memcpy(rows + written++ * line.size(), line.data(), line.size());
    }
    return written;
  }

  std::optional<Task> split() override {
    if (bottom_ + 1 >= levels_.size()) return std::nullopt;
    const Level& given = levels_[bottom_++];
    Task task{set_.members(), {candidates_.begin() + given.next, candidates_.begin() + given.end}};
    task.chosen.resize(task.chosen.size() - (levels_.size() - bottom_));
    return task;
  }

 private:
  // The candidates that one set on the current path has yet to try. It is passed on after them.
  struct Level {
    size_t next, end;
    bool tried_one = false, sifted = false;
  };

  // Descends to a set with nothing left to try, unless the work or the walk runs out.
  bool reach_next(int64_t& work) {
    for (; !done() && work < kWorkPerCall; ++work) {
      Level& level = levels_.back();
      if (level.next == level.end || set_.dominates_all()) return true;
      if (level.tried_one && !level.sifted) {
        sift(level, work);
        continue;
      }
      const int32_t v = candidates_[level.next++];
      work += graph_.degree(v);
      if (!set_.push(v)) continue;
      level.tried_one = true;
      levels_.push_back({level.next, level.end});
    }
    return false;
  }

  // Moves dead candidates past the end, so that no set below tries them again. This waits for the
  // second child, or else the first descent of a large graph would take quadratic time.
  void sift(Level& level, int64_t& work) {
    size_t alive = level.next;
    for (size_t at = level.next; at < level.end; ++at) {
      work += graph_.degree(candidates_[at]);
      if (set_.admits(candidates_[at])) std::swap(candidates_[alive++], candidates_[at]);
    }
    level.end = alive;
    level.sifted = true;
  }

  void leave() {
    levels_.pop_back();
    if (!done()) set_.pop();
  }

  const Topology& graph_;
  ValidSet set_;
  Vertices candidates_;
  std::vector<Level> levels_;
  size_t bottom_ = 0;  // The levels below have been given away.
};

}  // namespace

std::unique_ptr<Walker> make_sparse_walker(const Topology& graph) {
  return std::make_unique<SparseWalker>(graph);
}

}  // namespace roman
