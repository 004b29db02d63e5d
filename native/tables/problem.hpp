// A problem for the table engine: a small automaton that each vertex runs on its neighbours' roles.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace roman {

constexpr int kStates = 8;
constexpr int8_t kDead = -1;

// Forgetting a vertex multiplies by sign * x^power * (x - 1)^excess. Sign 0 rejects.
struct Factor {
  int8_t sign = 1;
  uint8_t power = 0, excess = 0;
};

using StateTable = std::array<std::array<int8_t, kStates>, kStates>;

struct Problem {
  // role[s] is the starting state that s descends from; no transition changes it.
  // hear[s][t] is s after an edge to a vertex in state t, of which only the role matters.
  // merge[s][t] is the state of a vertex that reached s and t on disjoint sets of its edges.
  Problem(const std::vector<int>& role, const std::vector<std::vector<int>>& hear,
          const std::vector<std::vector<int>>& merge, const std::vector<Factor>& finish,
          const std::vector<int>& label);

  // The key with each state replaced by its role.
  uint64_t roles(uint64_t key) const {
    uint64_t result = 0;
    for (int shift = 0; key; shift += 12, key >>= 12) {
      result |= uint64_t{roles_of_four[key & 4095]} << shift;
    }
    return result;
  }

  int states;
  uint8_t starts = 0;  // A bit for each starting state.
  StateTable hear{}, merge{};
  std::array<std::array<bool, kStates>, kStates> may_touch{};  // By their roles alone.
  std::array<Factor, kStates> finish;
  std::array<uint8_t, kStates> label{};
  std::array<uint16_t, 4096> roles_of_four{};
};

}  // namespace roman
