// An elimination order, turned into the steps that fill tables, with their predicted cost.
#pragma once

#include "common/topology.hpp"
#include "common/workers.hpp"

namespace roman {

// A table's key gives each vertex in its scope a slot of three bits.
constexpr int kSlots = 21;

// What prediction needs to know about a problem.
struct CostModel {
  double states;  // Of one vertex.
  double pairs;   // Of states of one vertex that a join must look at.
  bool counting;  // Whether values grow with the number of forgotten vertices.
};

// An edge between the two sides of a step. Exactly one step counts each edge; others only prune.
struct Link {
  int32_t u, v;
  bool counted;
};

// Joins two tables, applies links, and forgets the vertices that nothing more can happen to.
// An operand is the index of an earlier step, or ~v for the starting states of vertex v.
struct Step {
  int32_t left, right;
  uint32_t links_end, forgotten_end;
  float terms, seconds;
};

struct Plan {
  // A plan that needs more than kSlots has no steps, and an infinite cost.
  Plan(const Topology& graph, const Vertices& elimination, const CostModel& model,
       Monitor& monitor);

  std::span<const Link> links_of(size_t step) const {
    return {links.data() + (step ? steps[step - 1].links_end : 0),
            links.data() + steps[step].links_end};
  }
  std::span<const int32_t> forgotten_in(size_t step) const {
    return {forgotten.data() + (step ? steps[step - 1].forgotten_end : 0),
            forgotten.data() + steps[step].forgotten_end};
  }

  std::vector<Step> steps;  // The last one leaves an empty scope.
  std::vector<Link> links;
  Vertices forgotten;
  std::vector<uint8_t> slot;
  int width = 0;

  double terms = 0, seconds = 0;  // On one thread.
  double peak_entries = 0, peak_bytes = 0;
  double total_bytes = 0;  // With every table kept.
};

}  // namespace roman
