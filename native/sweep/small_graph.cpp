#include "sweep/small_graph.hpp"

#include <algorithm>

namespace roman::sweep {
namespace {

unsigned sextet(char byte) { return static_cast<unsigned char>(byte) - kBias; }

bool decode_graph6(std::string_view body, SmallGraph& graph) {
  if (body.size() + 1 != graph6_length(graph.order)) return false;
  int v = 1, row_start = 0;
  for (size_t i = 0; i < body.size(); ++i) {
    for (unsigned bits = sextet(body[i]); bits;) {
      const int top = std::bit_width(bits) - 1;
      bits ^= 1u << top;
      const int position = static_cast<int>(6 * i) + 5 - top;
      while (position >= row_start + v) row_start += v++;
      if (v >= graph.order) return false;
      graph.join(position - row_start, v);
    }
  }
  return true;
}

bool decode_sparse6(std::string_view body, SmallGraph& graph) {
  if (graph.order < 2) return body.empty();
  const int width = std::bit_width(graph.order - 1u);
  uint32_t buffer = 0;
  int buffered = 0, v = 0;
  for (size_t i = 0; i < body.size(); ++i) {
    buffer = buffer << 6 | sextet(body[i]);
    for (buffered += 6; buffered > width;) {
      const bool may_be_padding = i + 1 == body.size() && buffered < 6;
      buffered -= width + 1;
      v += buffer >> (buffered + width) & 1;
      const int u = buffer >> buffered & ((1 << width) - 1);
      if (std::max(u, v) >= graph.order) return may_be_padding;
      if (u > v) {
        v = u;
      } else if (u == v || graph.around[v] & bit(u)) {
        return false;
      } else {
        graph.join(u, v);
      }
    }
  }
  // Padding is ones, after at most one zero.
  return buffered < 6 && (~buffer & ((1u << buffered) - 1) >> 1) == 0;
}

}  // namespace

bool decode(std::string_view line, SmallGraph& graph) {
  const bool sparse = line.starts_with(':');
  line.remove_prefix(sparse);
  if (line.empty() || sextet(line[0]) > kMaxOrder) return false;
  if (std::any_of(line.begin(), line.end(), [](char c) { return sextet(c) > 63; })) return false;
  graph.order = static_cast<int>(sextet(line[0]));
  std::fill_n(graph.around.begin(), graph.order, 0);
  line.remove_prefix(1);
  return sparse ? decode_sparse6(line, graph) : decode_graph6(line, graph);
}

std::string graph6(const SmallGraph& graph) {
  std::string line(graph6_length(graph.order), kBias);
  line[0] += graph.order;
  for (int v = 1; v < graph.order; ++v) {
    for (Mask earlier = graph.around[v] & (bit(v) - 1); earlier; earlier &= earlier - 1) {
      const int position = v * (v - 1) / 2 + least(earlier);
      line[1 + position / 6] += 32 >> position % 6;
    }
  }
  return line;
}

SmallGraph complement(const SmallGraph& graph) {
  SmallGraph result{graph.order};
  for (int v = 0; v < graph.order; ++v) {
    result.around[v] = graph.vertices() & ~graph.around[v] & ~bit(v);
  }
  return result;
}

}  // namespace roman::sweep
