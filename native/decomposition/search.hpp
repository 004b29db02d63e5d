// Looking for a cheap plan.
#pragma once

#include "decomposition/plan.hpp"

namespace roman {

// Tries heuristics until it has spent `share` of the best plan's predicted time, or `most_seconds`.
// Effort is counted in steps and not by the clock, so the result is the same in every run.
Plan search_plan(const Topology& graph, const CostModel& model, double share, double most_seconds,
                 Monitor& monitor);

}  // namespace roman
