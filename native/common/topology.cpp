#include "common/topology.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace roman {

Topology::Topology(int32_t order, std::span<const int32_t> endpoints, Monitor* monitor) {
  if (order < 0 || endpoints.size() % 2) throw std::invalid_argument("malformed edge array");
  offsets_.assign(static_cast<size_t>(order) + 1, 0);
  size_t work = 0;
  const auto spend = [&](size_t steps) {
    if (monitor && (work += steps) > 1 << 20) monitor->advance(std::exchange(work, 0));
  };
  for (int32_t v : endpoints) {
    spend(1);
    require(v);
    ++offsets_[v];
  }
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
  targets_.resize(endpoints.size());
  for (size_t i = endpoints.size(); i-- > 0;) {
    spend(1);
    targets_[--offsets_[endpoints[i]]] = endpoints[i ^ 1];
  }

  size_t kept = 0;
  for (int32_t v = 0; v < order; ++v) {
    const auto first = targets_.begin() + offsets_[v], last = targets_.begin() + offsets_[v + 1];
    spend(last - first);
    std::sort(first, last);
    offsets_[v] = kept;
    for (auto u = first; u != last; ++u) {
      if (*u == v) {
        ++loops_;
      } else if (kept > offsets_[v] && targets_[kept - 1] == *u) {
        ++repeats_;
      } else {
        targets_[kept++] = *u;
      }
    }
  }
  offsets_[order] = kept;
  targets_.resize(kept);
  loops_ /= 2;
  repeats_ /= 2;
}

void Topology::require(int32_t v) const {
  if (v < 0 || v >= order()) throw std::out_of_range("vertex index out of range");
}

bool Topology::adjacent(int32_t u, int32_t v) const {
  const auto around = neighbors(u);
  return std::binary_search(around.begin(), around.end(), v);
}

Vertices Topology::endpoints() const {
  Vertices result;
  result.reserve(targets_.size());
  for (int32_t u = 0; u < order(); ++u) {
    for (int32_t v : neighbors(u)) {
      if (u < v) result.insert(result.end(), {u, v});
    }
  }
  return result;
}

std::vector<Vertices> Topology::components() const {
  std::vector<Vertices> result;
  Vertices component_of(order(), -1), stack;
  for (int32_t root = 0; root < order(); ++root) {
    if (component_of[root] < 0) {
      component_of[root] = static_cast<int32_t>(result.size());
      result.emplace_back();
      stack.push_back(root);
    }
    while (!stack.empty()) {
      const int32_t u = stack.back();
      stack.pop_back();
      for (int32_t v : neighbors(u)) {
        if (component_of[v] >= 0) continue;
        component_of[v] = component_of[root];
        stack.push_back(v);
      }
    }
    result[component_of[root]].push_back(root);
  }
  return result;
}

Topology Topology::induced(const Vertices& vertices) const {
  // Kept between calls, so that many small subgraphs cost their own size and not the graph's.
  thread_local Vertices position;
  if (position.size() < offsets_.size()) position.resize(offsets_.size());
  const auto count = static_cast<int32_t>(vertices.size());
  for (int32_t i = 0; i < count; ++i) {
    require(vertices[i]);
    position[vertices[i]] = i;
  }
  Vertices edges;
  for (int32_t i = 0; i < count; ++i) {
    for (int32_t v : neighbors(vertices[i])) {
      const int32_t j = position[v];
      if (i < j && j < count && vertices[j] == v) edges.insert(edges.end(), {i, j});
    }
  }
  return Topology(count, edges);
}

}  // namespace roman
