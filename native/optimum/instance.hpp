// A graph, and what each label asks of a vertex's neighbours.
#pragma once

#include <array>
#include <stdexcept>
#include <string>
#include <string_view>

#include "common/topology.hpp"
#include "common/workers.hpp"

namespace roman {

constexpr int kLabels = 4;

// What reductions and constraints say about a vertex. Only the search knows the last.
constexpr char kNeverTwo = 1, kDominated = 2, kAlwaysTwo = 4;

// A vertex's tally is the sum of `hears` over its neighbours' labels, and must lie in least..most.
struct Need {
  std::array<int, kLabels> hears{};
  int least = 0, most = INT32_MAX;
};

struct Rules {
  std::array<Need, kLabels> needs;
  std::vector<int> labels;
  bool one_fills_in = false;  // A 1 needs nothing and helps nobody, so it can replace any 0.
};

struct Instance {
  Instance(const Topology& graph, const Rules& rules, std::string_view marks)
      : graph(graph), rules(rules), marks(marks) {
    if (std::ssize(marks) != graph.order()) throw std::invalid_argument("one mark for each vertex");
  }
  bool allows(int32_t v, int label) const { return label != 2 || !(marks[v] & kNeverTwo); }

  const Topology& graph;
  const Rules& rules;
  std::string_view marks;
};

template <class Visit>
void for_closed_neighborhood(const Topology& graph, int32_t v, Visit visit) {
  visit(v);
  for (int32_t u : graph.neighbors(v)) visit(u);
}

}  // namespace roman
