// Sparse tables of states and values, within a memory budget.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "tables/problem.hpp"

namespace roman {

// Throws std::bad_alloc past its limit.
class Budget {
 public:
  explicit Budget(size_t limit) : limit_(limit) {}
  void take(size_t bytes) {
    if (used_.fetch_add(bytes, std::memory_order_relaxed) + bytes <= limit_) return;
    give_back(bytes);
    throw std::bad_alloc();
  }
  void give_back(size_t bytes) { used_.fetch_sub(bytes, std::memory_order_relaxed); }

 private:
  const size_t limit_;
  std::atomic<size_t> used_ = 0;
};

// Charges a budget, and leaves new numbers uninitialised.
template <class T>
struct Charged {
  using value_type = T;
  using propagate_on_container_move_assignment = std::true_type;

  Charged(Budget& budget) : budget(&budget) {}
  template <class U>
  Charged(const Charged<U>& other) : budget(other.budget) {}
  T* allocate(size_t n) {
    budget->take(n * sizeof(T));
    return std::allocator<T>().allocate(n);
  }
  void deallocate(T* memory, size_t n) {
    std::allocator<T>().deallocate(memory, n);
    budget->give_back(n * sizeof(T));
  }
  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
  bool operator==(const Charged&) const = default;

  Budget* budget;
};

template <class T>
using Array = std::vector<T, Charged<T>>;

// An entry is a key, followed by the words of its value.
using Entry = const uint64_t*;

struct Table {
  std::vector<Array<uint64_t>> chunks;
  uint64_t scope = 0;  // The bits of the key that are in use.
  size_t size = 0;
  size_t words = 0;  // Of a value. With none, every value is one.
  size_t bits = 2;   // That the largest integer value needs, with its sign.

  template <class Visit>
  void for_each(Visit visit) const {
    for (const auto& chunk : chunks) {
      for (size_t at = 0; at < chunk.size(); at += 1 + words) visit(&chunk[at]);
    }
  }
};

inline uint64_t mixed(uint64_t key) { return (key ^ key >> 31) * 0x9E3779B97F4A7C15; }

// The entries of a table, in groups that keep together those with the same roles within `mask`.
class Groups {
 public:
  explicit Groups(Budget& budget) : entries_(budget), ends_(budget) {}

  void assign(const Table& table, const Problem& problem, uint64_t mask, size_t count) {
    problem_ = &problem, mask_ = mask, count_ = count;
    entries_.resize(table.size);
    ends_.assign(count + 1, 0);
    if (count > 1) table.for_each([&](Entry entry) { ++ends_[group_of(*entry) + 1]; });
    for (size_t group = 1; group < count; ++group) ends_[group] += ends_[group - 1];
    table.for_each([&](Entry entry) { entries_[ends_[group_of(*entry)]++] = entry; });
  }

  size_t group_of(uint64_t key) const {
    return count_ == 1 ? 0 : (mixed(problem_->roles(key & mask_)) >> 32) * count_ >> 32;
  }
  std::span<const Entry> operator[](size_t group) const {
    return {entries_.data() + (group ? ends_[group - 1] : 0), entries_.data() + ends_[group]};
  }

 private:
  const Problem* problem_ = nullptr;
  uint64_t mask_ = 0;
  size_t count_ = 1;
  Array<Entry> entries_;
  Array<size_t> ends_;
};

}  // namespace roman
