// A valid set that grows and shrinks like a stack, at a cost of one vertex's degree a step.
#pragma once

#include <algorithm>
#include <numeric>
#include <string>

#include "common/topology.hpp"

namespace roman {

class ValidSet {
 public:
  explicit ValidSet(const Topology& graph)
      : graph_(graph),
        cover_(graph.order()),
        owner_(graph.order()),
        privates_(graph.order()),
        undominated_(graph.order()),
        undominated_count_(graph.order()),
        line_(std::string(graph.order(), '1') + '\n') {
    std::iota(undominated_.begin(), undominated_.end(), 0);
    place_ = undominated_;
  }

  const Vertices& members() const { return members_; }
  // The digits of the function, and a newline.
  const std::string& line() const { return line_; }
  bool dominates_all() const { return !undominated_count_; }

  // Adds v, which is no member, if the set stays valid.
  bool push(int32_t v) {
    if (!has_undominated_neighbor(v)) return false;
    members_.push_back(v);
    bool valid = dominate(v, v, 2);
    for (int32_t u : graph_.neighbors(v)) valid &= dominate(u, v, 1);
    line_[v] = '2';
    if (!valid) pop();
    return valid;
  }

  void pop() {
    const int32_t v = members_.back();
    members_.pop_back();
    line_[v] = '0';
    for (int32_t u : graph_.neighbors(v)) release(u, v, 1);
    release(v, v, 2);
  }

  bool admits(int32_t v) {
    if (!push(v)) return false;
    pop();
    return true;
  }

  void clear() {
    while (!members_.empty()) pop();
  }

 private:
  bool has_undominated_neighbor(int32_t v) const {
    if (undominated_count_ < graph_.degree(v) / 16) {
      return std::any_of(undominated_.begin(), undominated_.begin() + undominated_count_,
                         [&](int32_t u) { return graph_.adjacent(v, u); });
    }
    const auto around = graph_.neighbors(v);
    return std::any_of(around.begin(), around.end(), [&](int32_t u) { return !cover_[u]; });
  }

  // False if a member has lost its last private neighbour.
  bool dominate(int32_t u, int32_t by, int32_t amount) {
    const bool robbed = cover_[u] == 1 && --privates_[owner_[u]] == 0;
    if (!cover_[u]) {
      const int32_t last = undominated_[--undominated_count_];
      std::swap(undominated_[place_[u]], undominated_[undominated_count_]);
      std::swap(place_[u], place_[last]);
      line_[u] = '0';
      owner_[u] = by;
      privates_[by] += amount == 1;
    }
    cover_[u] += amount;
    return !robbed;
  }

  void release(int32_t u, int32_t by, int32_t amount) {
    cover_[u] -= amount;
    if (cover_[u] == 1) ++privates_[owner_[u]];
    if (cover_[u]) return;
    ++undominated_count_;  // The vertices freed by one pop lie just past the end.
    line_[u] = '1';
    privates_[by] = 0;
  }

  const Topology& graph_;
  Vertices members_;
  Vertices cover_;     // Neighbouring members; a member counts twice for itself.
  Vertices owner_;     // The first member to dominate each vertex.
  Vertices privates_;  // How many private neighbours each member has.
  Vertices undominated_, place_;
  int32_t undominated_count_;
  std::string line_;
};

}  // namespace roman
