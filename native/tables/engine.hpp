// Fills the tables of a plan. It knows neither the problem nor what the values mean.
//
// An algebra supplies, for each step, `dispatch(large, small, most_terms_log2, use)`, which calls
// `use` with an arithmetic. That has `words`, `work` (the cost of a term, about 1 for a word),
// `clear(sum)`, `add(sum, a, b, factor)` and `bits(value)`, which is 0 for a value to drop.
#pragma once

#include <algorithm>
#include <bit>
#include <utility>

#include "common/workers.hpp"
#include "tables/combiner.hpp"

namespace roman {

// A problem on a graph, and the resources for it.
struct Job {
  const Plan& plan;
  const Problem& problem;
  std::vector<uint8_t> allowed;  // For each vertex, a bit for each starting state it may take.
  int threads;
  size_t memory;
};

// Sums by key, for one group of entries at a time.
class alignas(64) Sums {
 public:
  explicit Sums(Budget& budget) : index_(budget), entries_(budget) {}

  void reset(size_t words, size_t expected) {
    stride_ = 1 + words;
    size_ = 0;
    rebuild(std::bit_width(2 * expected + 8));
  }

  // The value at `key`, and whether it is new.
  std::pair<uint64_t*, bool> at(uint64_t key) {
    uint32_t& place = probe(key);
    if (place) return {&entries_[(place - 1) * stride_ + 1], false};
    if (2 * size_ >= index_.size()) {
      rebuild(65 - shift_);
      return at(key);
    }
    if (entries_.size() < (size_ + 1) * stride_) entries_.resize(2 * (size_ + 1) * stride_);
    uint64_t* entry = &entries_[size_ * stride_];
    place = ++size_;
    *entry = key;
    return {entry + 1, true};
  }

  // Copies out the entries that count, and raises `bits` to what they need.
  template <class Arithmetic>
  void collect(const Arithmetic& arithmetic, Array<uint64_t>& chunk, size_t& bits) {
    uint64_t* kept = entries_.data();
    for (const uint64_t *entry = kept, *end = kept + size_ * stride_; entry < end;
         entry += stride_) {
      const size_t needed = arithmetic.bits(entry + 1);
      bits = std::max(bits, needed);
      if (!needed) continue;
      if (kept != entry) std::copy_n(entry, 1 + arithmetic.words, kept);
      kept += stride_;
    }
    chunk.resize(kept - entries_.data());
    std::copy(entries_.data(), kept, chunk.data());
  }

  std::vector<Term> scratch;
  size_t size() const { return size_; }

 private:
  uint32_t& probe(uint64_t key) {
    size_t at = mixed(key) >> shift_;
    while (index_[at] && entries_[(index_[at] - 1) * stride_] != key) {
      at = (at + 1) & (index_.size() - 1);
    }
    return index_[at];
  }

  void rebuild(int bits) {
    if (bits > 32) throw std::bad_alloc();
    shift_ = 64 - bits;
    index_.resize(size_t{1} << bits);
    std::fill(index_.begin(), index_.end(), 0);
    for (size_t i = 0; i < size_; ++i) probe(entries_[i * stride_]) = i + 1;
  }

  Array<uint32_t> index_;
  Array<uint64_t> entries_;
  size_t stride_ = 1, size_ = 0;
  int shift_ = 0;
};

class Engine {
 public:
  explicit Engine(Job job);
  Engine(const Engine&) = delete;

  // Returns the entry with the answer, or null if nothing is left. Progress is in predicted
  // microseconds. Keeping the tables allows `replay`.
  template <class Algebra>
  Entry fill(Algebra& algebra, bool keep_tables, Monitor& monitor) {
    for (size_t step = 0; step < tables_.size(); ++step) {
      const Operands in = prepare(step);
      algebra.dispatch(in.large, in.small, combiner_.most_terms_log2,
                       [&](const auto& arithmetic) { combine(step, in, arithmetic, monitor); });
      for (int32_t used : {in.large_step, in.small_step}) {
        if (used >= 0 && !keep_tables) tables_[used] = {};
      }
    }
    Entry answer = nullptr;
    tables_.back().for_each([&](Entry entry) { answer = entry; });
    return answer;
  }

  // Negative steps stand for starting states.
  struct Operands {
    const Table &large, &small;
    int32_t large_step, small_step;
  };
  // Sets the combiner up for this step.
  Operands prepare(size_t step);
  const Combiner& combiner() const { return combiner_; }
  const Table& table(size_t step) const { return tables_[step]; }
  const Job& job() const { return job_; }
  Budget& budget() { return budget_; }

 private:
  static constexpr double kWorkPerGroup = 6000, kWorkBetweenReports = 1e5;

  const Table& operand(int32_t index, Table& leaf);

  // Roles never change, so groups that differ in a kept role add to different keys.
  template <class Arithmetic>
  void combine(size_t step, const Operands& in, const Arithmetic& arithmetic, Monitor& monitor) {
    const Step& planned = job_.plan.steps[step];
    const double work = std::min<double>(planned.terms, 1.0 * in.large.size * in.small.size) *
                        std::min<size_t>(arithmetic.work, 64);
    const size_t count = 1 + std::min(work / kWorkPerGroup, in.large.size / 4.0);
    groups_.assign(in.large, job_.problem, in.large.scope & combiner_.scope, count);
    Table& out = tables_[step];
    out.scope = combiner_.scope;
    out.words = arithmetic.words;
    out.chunks.assign(count, Array<uint64_t>(budget_));

    std::atomic<size_t> next = 0;
    const auto fill_groups = [&](int id) {
      Worker& worker = workers_[id];
      for (size_t group; (group = next.fetch_add(1, std::memory_order_relaxed)) < count;) {
        add_group(groups_[group], arithmetic, worker, monitor);
        worker.sums.collect(arithmetic, out.chunks[group], worker.bits);
        worker.unreported_seconds += planned.seconds / count;
      }
    };
    const size_t threads = std::min<size_t>(job_.threads, 1 + count / 4);
    for (size_t id = 0; id < threads; ++id) workers_[id].bits = 1, workers_[id].growth = 2;
    threads == 1 ? fill_groups(0) : run_workers(threads, monitor, fill_groups);
    for (size_t id = 0; id < threads; ++id) out.bits = std::max(out.bits, workers_[id].bits);
    for (const auto& chunk : out.chunks) out.size += chunk.size() / (1 + out.words);
  }

  struct Worker {
    Sums sums;
    size_t bits = 1;
    double growth = 2;  // From entries to sums, in the last group.
    double unreported_work = 0, unreported_seconds = 0;
  };

  template <class Arithmetic>
  void add_group(std::span<const Entry> entries, const Arithmetic arithmetic, Worker& worker,
                 Monitor& monitor) {
    Sums& sums = worker.sums;
    sums.reset(arithmetic.words, std::min(entries.size() * worker.growth, 1e5));
    for (size_t i = 0; i < entries.size(); ++i) {
      if (i + 16 < entries.size()) __builtin_prefetch(entries[i + 16]);
      const Entry entry = entries[i];
      const uint64_t key = *entry;
      const auto terms = combiner_.terms(key, sums.scratch);
      for (const Term& term : terms) {
        const auto [sum, fresh] = sums.at(combiner_.result(key, term));
        if (fresh) arithmetic.clear(sum);
        arithmetic.add(sum, entry + 1, term.partner + 1, term.factor);
      }
      if ((worker.unreported_work += 1 + terms.size() * arithmetic.work) > kWorkBetweenReports) {
        monitor.advance(std::exchange(worker.unreported_seconds, 0) * 1e6);
        worker.unreported_work = 0;
      }
    }
    worker.growth = (sums.size() + 1.0) / (entries.size() + 1.0);
  }

  const Job job_;
  Budget budget_;
  Combiner combiner_;
  Groups groups_;
  Table leaves_[2];
  std::vector<Table> tables_;
  std::vector<Worker> workers_;
};

}  // namespace roman
