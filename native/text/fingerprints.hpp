// Counts distinct names by their hashes alone, so long names cost no more memory than short ones.
// A collision can only make the count too low.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace roman {

class Fingerprints {
 public:
  // Never 0.
  static uint64_t of(std::string_view name) { return std::hash<std::string_view>{}(name) | 1; }

  void add(uint64_t fingerprint) { waiting_.push_back(fingerprint); }

  // Additions are taken in together here, which overlaps their memory accesses.
  uint64_t count() {
    constexpr size_t kLookAhead = 16;
    for (size_t i = 0; i < waiting_.size(); ++i) {
      if (i + kLookAhead < waiting_.size()) __builtin_prefetch(home(waiting_[i + kLookAhead]));
      count_ += insert(waiting_[i]);
      if (count_ > slots_.size() / 4 * 3) grow();
    }
    waiting_.clear();
    return count_;
  }

 private:
  uint64_t* home(uint64_t fingerprint) { return &slots_[fingerprint >> 1 & (slots_.size() - 1)]; }

  bool insert(uint64_t fingerprint) {
    uint64_t* slot = home(fingerprint);
    while (*slot && *slot != fingerprint) slot = slot == &slots_.back() ? slots_.data() : slot + 1;
    const bool is_new = !*slot;
    *slot = fingerprint;
    return is_new;
  }

  void grow() {
    std::vector<uint64_t> old(2 * slots_.size());
    old.swap(slots_);
    for (const uint64_t fingerprint : old) {
      if (fingerprint) insert(fingerprint);
    }
  }

  std::vector<uint64_t> slots_ = std::vector<uint64_t>(64);
  std::vector<uint64_t> waiting_;
  uint64_t count_ = 0;
};

}  // namespace roman
