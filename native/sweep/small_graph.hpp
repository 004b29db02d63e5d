// A graph whose neighbourhoods each fit one word, and its lines of graph6 and sparse6.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

namespace roman::sweep {

using Mask = uint64_t;

// The most that one byte of graph6 states. A count is below 2^order, so it fits a word too.
constexpr int kMaxOrder = 62;
// graph6 and sparse6 write six bits as a byte from here up.
constexpr unsigned kBias = 63;

constexpr Mask bit(int v) { return Mask{1} << v; }
constexpr int least(Mask set) { return std::countr_zero(set); }
constexpr size_t graph6_length(int order) { return 1 + (order * (order - 1) / 2 + 5) / 6; }

struct SmallGraph {
  int order = 0;
  std::array<Mask, kMaxOrder> around{};

  Mask vertices() const { return bit(order) - 1; }
  void join(int u, int v) {
    around[u] |= bit(v);
    around[v] |= bit(u);
  }
};

// Reads a line without its header or line end. Returns false for whatever is not plainly a simple
// graph of at most kMaxOrder vertices; the full reader then has the say, and words the error.
bool decode(std::string_view line, SmallGraph& graph);
std::string graph6(const SmallGraph& graph);
SmallGraph complement(const SmallGraph& graph);

}  // namespace roman::sweep
