// Inclusion and exclusion give each vertex a role. Outside the set of 2s it is free (+) or marked
// (-); inside it is "any" (-) or "none" (+). A marked vertex has exactly one neighbour in the set,
// of role "any". The signed number of assignments is the count, and arithmetic modulo 2^64 finds
// it exactly because it is smaller than that.
#include "sweep/narrow.hpp"

#include <algorithm>
#include <vector>

namespace roman::sweep {
namespace {

// A marked vertex is waiting until an edge that has been multiplied in serves it.
enum State { kFree, kAny, kNone, kWaiting, kServed, kStates };
using Weights = std::array<uint64_t, kStates>;
constexpr Weights kUnit{1, 1, 1, 1, 0};
constexpr int kMaxWidth = 7;

// clang-format off
constexpr uint64_t kEdge[kStates * kStates] = {
    1, 1, 1, 1, 0,
    1, 1, 1, 0, 1,
    1, 1, 1, 0, 0,
    1, 0, 0, 1, 0,
    0, 1, 0, 0, 0};
// clang-format on

size_t table_size(int vertices) {
  size_t size = 1;
  while (vertices--) size *= kStates;
  return size;
}

uint64_t signed_sum(const uint64_t* w) { return w[kFree] - w[kAny] + w[kNone] - w[kServed]; }

void absorb_leaf(const Weights& leaf, Weights& parent) {
  const uint64_t unmarked = leaf[kFree] - leaf[kAny] + leaf[kNone];
  const uint64_t not_serving = leaf[kFree] - leaf[kServed];
  parent[kFree] *= unmarked - leaf[kServed];
  parent[kAny] *= unmarked - leaf[kWaiting];
  parent[kNone] *= unmarked;
  parent[kServed] = parent[kServed] * not_serving - parent[kWaiting] * leaf[kAny];
  parent[kWaiting] *= not_serving;
}

// A value for each choice of states in `scope`, whose least vertex varies fastest.
struct Factor {
  Mask scope;
  std::vector<uint64_t> values;
};

// Multiplies a table over `vertex` (which varies fastest) and `others` by a factor on `vertex` and
// some of the others.
class Product {
 public:
  Product(int vertex, Mask others, Mask scope) {
    const auto stride = [&](int v) { return table_size(std::popcount(scope & (bit(v) - 1))); };
    strides_[0] = stride(vertex);
    for (; others; others &= others - 1) {
      strides_[++top_] = scope & bit(least(others)) ? stride(least(others)) : 0;
    }
  }

  void apply(std::vector<uint64_t>& table, const uint64_t* factor, std::vector<uint64_t>& spare) {
    spare.assign(table.size(), 0);
    add(top_, table.size() / kStates, table.data(), factor, spare.data());
    table.swap(spare);
  }

 private:
  void add(int level, size_t step, const uint64_t* in, const uint64_t* factor, uint64_t* out) {
    const size_t stride = strides_[level];
    if (level == 0) {
      for (int s = kFree; s <= kWaiting; ++s) out[s] += in[s] * factor[s * stride];
      out[kServed] +=
          in[kServed] * factor[kWaiting * stride] + in[kWaiting] * factor[kServed * stride];
      return;
    }
    const auto combine = [&](int before, int own, int after) {
      add(level - 1, step / kStates, in + before * step, factor + own * stride, out + after * step);
    };
    for (int s = kFree; s <= kWaiting; ++s) combine(s, s, s);
    combine(kServed, kWaiting, kServed);
    if (stride) combine(kWaiting, kServed, kServed);
  }

  size_t strides_[kMaxWidth + 1];
  int top_ = 0;
};

class Elimination {
 public:
  explicit Elimination(const SmallGraph& graph) : graph_(graph), left_(graph.vertices()) {
    std::fill_n(weights_.begin(), graph.order, kUnit);
  }

  std::optional<uint64_t> count(uint64_t budget) {
    for (int v = graph_.order; v-- > 0;) peel(v);
    if (!left_) return product_;
    if (!plan(budget)) return std::nullopt;
    for (const auto& [v, others] : steps_) eliminate(v, others);
    return product_;
  }

 private:
  void peel(int v) {
    while (left_ & bit(v)) {
      const Mask around = graph_.around[v] & left_;
      if (around & (around - 1)) return;
      left_ ^= bit(v);
      if (!around) {
        product_ *= signed_sum(weights_[v].data());
        return;
      }
      absorb_leaf(weights_[v], weights_[least(around)]);
      v = least(around);
    }
  }

  // Always a vertex of least degree.
  bool plan(uint64_t budget) {
    auto filled = graph_.around;
    uint64_t entries = 0;
    for (Mask left = left_; left;) {
      int best = 0, width = kMaxOrder;
      for (Mask rest = left; rest && width > 2; rest &= rest - 1) {
        const int degree = std::popcount(filled[least(rest)] & left);
        if (degree < width) best = least(rest), width = degree;
      }
      if (width > kMaxWidth || (entries += table_size(width + 1)) > budget) return false;
      left ^= bit(best);
      const Mask others = filled[best] & left;
      for (Mask rest = others; rest; rest &= rest - 1) {
        filled[least(rest)] |= others ^ bit(least(rest));
      }
      steps_.emplace_back(best, others);
    }
    return true;
  }

  void eliminate(int v, Mask others) {
    left_ ^= bit(v);
    table_.assign(weights_[v].begin(), weights_[v].end());
    for (Mask rest = others; rest; rest &= rest - 1) {
      const size_t size = table_.size();
      table_.resize(size * kStates);
      for (int s = kAny; s <= kWaiting; ++s) std::copy_n(&table_[0], size, &table_[s * size]);
    }
    for (Mask rest = graph_.around[v] & left_; rest; rest &= rest - 1) {
      Product(v, others, bit(v) | bit(least(rest))).apply(table_, kEdge, spare_);
    }
    for (Factor& factor : factors_) {
      if (!(factor.scope & bit(v))) continue;
      Product(v, others, factor.scope).apply(table_, factor.values.data(), spare_);
      factor.scope = 0;
    }
    std::vector<uint64_t> sums(table_.size() / kStates);
    for (size_t i = 0; i < sums.size(); ++i) sums[i] = signed_sum(&table_[i * kStates]);
    if (others) {
      factors_.push_back({others, std::move(sums)});
    } else {
      product_ *= sums[0];
    }
  }

  const SmallGraph& graph_;
  Mask left_;
  uint64_t product_ = 1;
  std::array<Weights, kMaxOrder> weights_;
  std::vector<std::pair<int, Mask>> steps_;
  std::vector<Factor> factors_;
  std::vector<uint64_t> table_, spare_;
};

}  // namespace

std::optional<uint64_t> count_narrow(const SmallGraph& graph, uint64_t budget) {
  return Elimination(graph).count(budget);
}

}  // namespace roman::sweep
