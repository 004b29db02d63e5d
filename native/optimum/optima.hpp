// Branch and bound over the sets of 2s, for small graphs that are too wide for tables.
#pragma once

#include "optimum/instance.hpp"

namespace roman {

// Meets Roman dominating functions of at most the given weight, none twice, and among them all
// those of the least weight.
class Optima {
 public:
  Optima(const Topology& graph, std::string_view marks, int weight);

  // The ASCII digits of the next function; empty once all are met. Progress is in search nodes.
  std::string next(Monitor& monitor);

 private:
  struct Node {
    Vertices undecided, twos;
    std::vector<char> open;  // Not dominated by `twos`.
    std::vector<double> price;
  };

  void take(Node& node, int32_t v) const;
  void index(Node& node);
  double bound(Node& node);
  bool fix(Node& node, double slack) const;
  void branch(Node node);

  const Topology& graph_;
  const int weight_;
  std::vector<Node> stack_;

  // For the node at hand: the open vertices that each undecided one would serve, and what it would
  // cost beyond their prices.
  Vertices served_, ends_, helpers_, wanting_;
  std::vector<double> surcharge_, trial_, best_surcharge_, lack_, direction_;
  int settled_weight_ = 0;
};

}  // namespace roman
