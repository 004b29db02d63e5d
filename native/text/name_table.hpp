// Distinct names, numbered in order of first appearance.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace roman {

class NameTable {
 public:
  NameTable() = default;
  NameTable(const NameTable&) = delete;
  NameTable& operator=(const NameTable&) = delete;

  // Adds the name if it is new.
  int32_t index(std::string_view name);
  // The same for many names, with their memory accesses overlapped.
  std::vector<int32_t> indices(const std::vector<std::string_view>& names);
  bool contains(std::string_view name) const;
  int32_t size() const { return static_cast<int32_t>(starts_.size()); }
  std::string_view name(int32_t index) const;
  // The values, if each name is an integer of up to 18 digits in its usual spelling.
  std::optional<std::vector<int64_t>> integers() const;

 private:
  struct Slot {
    uint32_t hash = 0;
    int32_t index = -1;
  };

  size_t find(std::string_view name, uint32_t hash) const;
  int32_t index(std::string_view name, uint32_t hash);
  void store(std::string_view name);
  void grow();

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  // Each name follows its length in a page. Pages never move, so growing copies no text.
  std::deque<const char*> starts_;
  std::vector<std::unique_ptr<char[]>> pages_;
  char* free_ = nullptr;
  size_t room_ = 0;
};

}  // namespace roman
