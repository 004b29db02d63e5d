// A simple undirected graph on 0..n-1, in compressed rows.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "common/workers.hpp"

namespace roman {

using Vertices = std::vector<int32_t>;

class Topology {
 public:
  // Edge i joins endpoints[2i] and endpoints[2i+1]. Loops and repeats are dropped and counted.
  Topology(int32_t order, std::span<const int32_t> endpoints, Monitor* monitor = nullptr);

  int32_t order() const { return static_cast<int32_t>(offsets_.size() - 1); }
  int64_t size() const { return static_cast<int64_t>(targets_.size() / 2); }
  int64_t loops() const { return loops_; }
  int64_t repeats() const { return repeats_; }
  int32_t degree(int32_t v) const { return static_cast<int32_t>(offsets_[v + 1] - offsets_[v]); }

  // Ascending.
  std::span<const int32_t> neighbors(int32_t v) const {
    return {targets_.data() + offsets_[v], targets_.data() + offsets_[v + 1]};
  }

  bool adjacent(int32_t u, int32_t v) const;
  Vertices endpoints() const;
  // Each ascending, in order of their least vertices.
  std::vector<Vertices> components() const;
  // Vertex i of the result is vertices[i].
  Topology induced(const Vertices& vertices) const;
  // Throws unless v is a vertex.
  void require(int32_t v) const;

 private:
  std::vector<size_t> offsets_;
  Vertices targets_;
  int64_t loops_ = 0;
  int64_t repeats_ = 0;
};

}  // namespace roman
