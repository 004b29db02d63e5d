// Counting a small sparse graph in microseconds, by eliminating one vertex after another.
#pragma once

#include <optional>

#include "sweep/small_graph.hpp"

namespace roman::sweep {

// The number of minimal functions, unless that takes tables of more than `budget` entries in all.
// Forests take none.
std::optional<uint64_t> count_narrow(const SmallGraph& graph, uint64_t budget);

}  // namespace roman::sweep
