#include <queue>
#include <unordered_set>

#include "decomposition/orders.hpp"

namespace roman {
namespace {

// A graph that loses vertices without ever editing a neighbour list, so that hubs cost nothing.
class Shrinking {
 public:
  explicit Shrinking(const Topology& graph)
      : degree(graph.order()), graph_(graph), last_added_(graph.order(), -1) {
    for (int32_t v = 0; v < graph.order(); ++v) degree[v] = graph.degree(v);
  }

  template <class Visit>
  void for_neighbors(int32_t v, Visit visit) const {
    for (int32_t u : graph_.neighbors(v)) {
      if (degree[u] >= 0) visit(u);
    }
    for (int32_t at = last_added_[v]; at >= 0; at = added_[at].second) {
      if (degree[added_[at].first] >= 0) visit(added_[at].first);
    }
  }

  void connect(int32_t u, int32_t v) {
    if (u > v) std::swap(u, v);
    if (graph_.adjacent(u, v) || !fill_.insert(int64_t{u} << 32 | v).second) return;
    for (const auto& [from, to] : {std::pair(u, v), std::pair(v, u)}) {
      added_.emplace_back(to, last_added_[from]);
      last_added_[from] = static_cast<int32_t>(added_.size() - 1);
      ++degree[from];
    }
  }

  Vertices degree;  // -1 once gone.

 private:
  const Topology& graph_;
  std::unordered_set<int64_t> fill_;
  std::vector<std::pair<int32_t, int32_t>> added_;  // A neighbour, and the one added before it.
  Vertices last_added_;
};

}  // namespace

Reduction::Reduction(const Topology& graph, bool balanced, Monitor& monitor) {
  // Below this many vertices, long addition is cheaper than the wider tables that balance needs.
  constexpr float kLightLeaf = 2048;
  Shrinking rest(graph);
  std::vector<float> mass(graph.order(), 1);
  Vertices leaves;
  using Candidate = std::pair<float, int32_t>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> lightest;
  Vertices unsorted;  // Most never need their turn in the heap.
  const auto offer = [&](int32_t v) {
    if (rest.degree[v] > 2) return;
    (rest.degree[v] < 2 && (!balanced || mass[v] < kLightLeaf) ? leaves : unsorted).push_back(v);
  };
  for (int32_t v = 0; v < graph.order(); ++v) offer(v);

  while (true) {
    int32_t v;
    if (!leaves.empty()) {
      v = leaves.back();
      leaves.pop_back();
    } else {
      for (int32_t u : unsorted) {
        if (rest.degree[u] >= 0) lightest.emplace(mass[u], u);
      }
      unsorted.clear();
      if (lightest.empty()) break;
      const Candidate top = lightest.top();
      lightest.pop();
      if (top.first != mass[v = top.second]) continue;
    }
    if (rest.degree[v] < 0) continue;
    int32_t around[2], count = 0;
    rest.for_neighbors(v, [&](int32_t u) { around[count++] = u; });
    rest.degree[v] = -1;
    eliminated.push_back(v);
    if (count == 2) rest.connect(around[0], around[1]);
    for (int32_t u : std::span(around, count)) {
      --rest.degree[u];
      mass[u] += mass[v] / count;
      offer(u);
    }
    if (eliminated.size() % 4096 == 0) monitor.advance();
  }

  Vertices index(graph.order()), edges;
  for (int32_t v = 0; v < graph.order(); ++v) {
    if (rest.degree[v] < 0) continue;
    index[v] = static_cast<int32_t>(kept.size());
    kept.push_back(v);
    rest.for_neighbors(v, [&](int32_t u) {
      if (u < v) edges.insert(edges.end(), {index[u], index[v]});
    });
  }
  kernel = Topology(static_cast<int32_t>(kept.size()), edges);
}

}  // namespace roman
