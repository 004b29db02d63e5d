// Edges from blocks of regular lines. One irregular line makes a function decline the whole block,
// and the Python reader, which knows every rule and words every error, takes it instead.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace roman {

struct Columns {
  // A space stands for any run of spaces and tabs.
  char delimiter;
  size_t source;
  size_t target;
  size_t most;
  // The heading of the source column; a row that repeats it is irregular.
  std::string_view heading;
};

// The two endpoint names of each row of a table.
std::optional<std::vector<std::string_view>> named_edges(std::string_view block,
                                                         const Columns& columns);

struct Lists {
  // Of each row its vertex, then its neighbours.
  std::vector<std::string_view> names;
  std::vector<int32_t> degrees;
};

// The rows of an adjacency list; with `colons`, in the form "a: b, c".
std::optional<Lists> named_lists(std::string_view block, char delimiter, bool colons);

// For lines of `prefix` (unless empty), two vertices from 1 to `order`, and exactly `values`
// numbers other than zero: the vertices, counted from 0.
std::optional<std::vector<int32_t>> numbered_edges(std::string_view block, std::string_view prefix,
                                                   int32_t order, size_t values);

}  // namespace roman
