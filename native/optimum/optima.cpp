#include "optimum/optima.hpp"

#include <algorithm>
#include <cmath>

namespace roman {
namespace {

// Far above the rounding error of a bound, and always on the side of searching on.
constexpr double kTolerance = 1e-6;
constexpr int kRounds = 12;

}  // namespace

Optima::Optima(const Topology& graph, std::string_view marks, int weight)
    : graph_(graph), weight_(weight) {
  const size_t order = graph.order();
  Node root{{}, {}, std::vector<char>(order, true), std::vector<double>(order)};
  for (int32_t v = 0; v < graph.order(); ++v) {
    if (marks.at(v) & kDominated) root.open[v] = false;
    if (marks[v] & kAlwaysTwo) take(root, v);
    if (!(marks[v] & (kAlwaysTwo | kNeverTwo))) root.undecided.push_back(v);
    root.price[v] = 1.0 / (graph.degree(v) + 1);
  }
  stack_.push_back(std::move(root));
  for (auto* scratch : {&surcharge_, &best_surcharge_, &lack_, &direction_}) scratch->resize(order);
}

void Optima::take(Node& node, int32_t v) const {
  node.twos.push_back(v);
  for_closed_neighborhood(graph_, v, [&](int32_t u) { node.open[u] = false; });
}

void Optima::index(Node& node) {
  served_.clear(), wanting_.clear(), ends_.assign(1, 0);
  helpers_.assign(graph_.order(), 0);
  size_t kept = 0;
  for (int32_t v : node.undecided) {
    for_closed_neighborhood(graph_, v, [&](int32_t u) {
      if (node.open[u]) served_.push_back(u);
    });
    // A 2 that serves fewer than two is in no function of least weight.
    if (std::ssize(served_) - ends_.back() < 2) {
      served_.resize(ends_.back());
    } else {
      ends_.push_back(static_cast<int32_t>(served_.size()));
      node.undecided[kept++] = v;
    }
  }
  node.undecided.resize(kept);
  for (int32_t u : served_) ++helpers_[u];
  settled_weight_ = 2 * static_cast<int>(node.twos.size());
  for (int32_t u = 0; u < graph_.order(); ++u) {
    if (helpers_[u]) wanting_.push_back(u);
    settled_weight_ += node.open[u] && !helpers_[u];
  }
}

// Any prices from 0 to 1 on the open vertices bound the weight: their sum, less what each
// undecided vertex would save by serving its own for 2. Subgradient steps raise that bound.
double Optima::bound(Node& node) {
  double best = -INFINITY;
  trial_ = node.price;
  for (int32_t u : wanting_) direction_[u] = 0;
  for (int round = 0; round < kRounds; ++round) {
    double value = settled_weight_;
    for (int32_t u : wanting_) value += trial_[u], lack_[u] = 1;
    for (size_t i = 0; i < node.undecided.size(); ++i) {
      const std::span served(served_.data() + ends_[i], served_.data() + ends_[i + 1]);
      double surcharge = 2;
      for (int32_t u : served) surcharge -= trial_[u];
      if ((surcharge_[i] = surcharge) >= 0) continue;
      value += surcharge;
      for (int32_t u : served) --lack_[u];
    }
    if (value > best) {
      best = value;
      node.price = trial_;
      best_surcharge_.swap(surcharge_);
      if (best > weight_ + kTolerance) break;
    }
    double norm = kTolerance;
    for (int32_t u : wanting_) {
      const bool blocked = lack_[u] > 0 ? trial_[u] >= 1 : trial_[u] <= 0;
      direction_[u] = 0.6 * direction_[u] + (blocked ? 0 : lack_[u]);
      norm += direction_[u] * direction_[u];
    }
    const double step = (weight_ + 0.2 - value) / norm;
    for (int32_t u : wanting_) trial_[u] = std::clamp(trial_[u] + step * direction_[u], 0.0, 1.0);
  }
  return best;
}

// Decides each vertex whose other choice would raise the bound by more than `slack`.
bool Optima::fix(Node& node, double slack) const {
  size_t kept = 0;
  for (size_t i = 0; i < node.undecided.size(); ++i) {
    if (best_surcharge_[i] < -slack) {
      take(node, node.undecided[i]);
    } else if (best_surcharge_[i] <= slack) {
      node.undecided[kept++] = node.undecided[i];
    }
  }
  const bool changed = kept < node.undecided.size();
  node.undecided.resize(kept);
  return changed;
}

// On the vertex that serves the dearest neighbours with the fewest other helpers.
void Optima::branch(Node node) {
  std::pair<double, size_t> best{-1, 0};
  for (size_t i = 0; i < node.undecided.size(); ++i) {
    double urgency = 0;
    for (int32_t at = ends_[i]; at < ends_[i + 1]; ++at) {
      urgency += (node.price[served_[at]] + 0.05) / helpers_[served_[at]];
    }
    best = std::max(best, {urgency, i});
  }
  const int32_t v = node.undecided[best.second];
  node.undecided.erase(node.undecided.begin() + best.second);
  stack_.push_back(node);
  take(node, v);
  stack_.push_back(std::move(node));
}

std::string Optima::next(Monitor& monitor) {
  while (!stack_.empty()) {
    monitor.advance(1);
    Node node = std::move(stack_.back());
    stack_.pop_back();
    index(node);
    if (settled_weight_ > weight_) continue;
    if (node.undecided.empty()) {
      std::string digits(graph_.order(), '0');
      for (int32_t v = 0; v < graph_.order(); ++v) digits[v] += node.open[v];
      for (int32_t v : node.twos) digits[v] = '2';
      return digits;
    }
    const double slack = weight_ + kTolerance - bound(node);
    if (slack < 0) continue;
    if (fix(node, slack)) {
      stack_.push_back(std::move(node));
    } else {
      branch(std::move(node));
    }
  }
  return {};
}

}  // namespace roman
