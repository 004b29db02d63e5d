#include "text/name_table.hpp"

#include <algorithm>
#include <charconv>
#include <cstring>
#include <limits>
#include <stdexcept>

namespace roman {
namespace {

constexpr size_t kPage = 1 << 16;
constexpr size_t kLookAhead = 16;

uint32_t hash_of(std::string_view name) {
  return static_cast<uint32_t>(std::hash<std::string_view>{}(name));
}

}  // namespace

std::string_view NameTable::name(int32_t index) const {
  const char* start = starts_[index];
  uint32_t length;
  std::memcpy(&length, start, sizeof length);
  return {start + sizeof length, length};
}

size_t NameTable::find(std::string_view wanted, uint32_t hash) const {
  const size_t mask = slots_.size() - 1;
  for (size_t at = hash & mask;; at = (at + 1) & mask) {
    const Slot slot = slots_[at];
    if (slot.index < 0 || (slot.hash == hash && name(slot.index) == wanted)) return at;
  }
}

bool NameTable::contains(std::string_view name) const {
  return slots_[find(name, hash_of(name))].index >= 0;
}

int32_t NameTable::index(std::string_view name) { return index(name, hash_of(name)); }

int32_t NameTable::index(std::string_view name, uint32_t hash) {
  Slot& slot = slots_[find(name, hash)];
  if (slot.index >= 0) return slot.index;
  const int32_t added = size();
  store(name);
  slot = {hash, added};
  if (starts_.size() > slots_.size() / 4 * 3) grow();
  return added;
}

std::vector<int32_t> NameTable::indices(const std::vector<std::string_view>& names) {
  std::vector<uint32_t> hashes(names.size());
  std::transform(names.begin(), names.end(), hashes.begin(), hash_of);
  std::vector<int32_t> result(names.size());
  for (size_t i = 0; i < names.size(); ++i) {
#if defined(__GNUC__)
    // A lookup follows three pointers, so each is fetched one stage ahead of the next.
    if (i + 3 * kLookAhead < names.size()) {
      const auto slot = [&](size_t stage) {
        return &slots_[hashes[i + stage * kLookAhead] & (slots_.size() - 1)];
      };
      __builtin_prefetch(slot(3));
      if (slot(2)->index >= 0) __builtin_prefetch(&starts_[slot(2)->index]);
      if (slot(1)->index >= 0) __builtin_prefetch(starts_[slot(1)->index]);
    }
#endif
    result[i] = index(names[i], hashes[i]);
  }
  return result;
}

void NameTable::store(std::string_view name) {
  if (size() == std::numeric_limits<int32_t>::max() ||
      name.size() > std::numeric_limits<uint32_t>::max()) {
    throw std::bad_alloc();
  }
  const auto length = static_cast<uint32_t>(name.size());
  const size_t needed = sizeof length + length;
  if (needed > room_) {
    pages_.push_back(std::make_unique<char[]>(std::max(needed, kPage)));
    free_ = pages_.back().get();
    room_ = std::max(needed, kPage);
  }
  std::memcpy(free_, &length, sizeof length);
  std::copy(name.begin(), name.end(), free_ + sizeof length);
  starts_.push_back(free_);
  free_ += needed;
  room_ -= needed;
}

void NameTable::grow() {
  std::vector<Slot> larger(2 * slots_.size());
  const size_t mask = larger.size() - 1;
  for (const Slot slot : slots_) {
    if (slot.index < 0) continue;
    size_t at = slot.hash & mask;
    while (larger[at].index >= 0) at = (at + 1) & mask;
    larger[at] = slot;
  }
  slots_.swap(larger);
}

std::optional<std::vector<int64_t>> NameTable::integers() const {
  std::vector<int64_t> values;
  values.reserve(starts_.size());
  for (int32_t i = 0; i < size(); ++i) {
    const std::string_view text = name(i), digits = text.substr(text.starts_with('-'));
    if (digits.empty() || digits.size() > 18 || (digits[0] == '0' && text.size() > 1)) return {};
    int64_t value = 0;
    const char* end = text.data() + text.size();
    if (std::from_chars(text.data(), end, value).ptr != end) return {};
    values.push_back(value);
  }
  return values;
}

}  // namespace roman
