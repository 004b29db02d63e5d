#include "tables/problem.hpp"

#include <stdexcept>

namespace roman {

Problem::Problem(const std::vector<int>& role, const std::vector<std::vector<int>>& hearing,
                 const std::vector<std::vector<int>>& merging, const std::vector<Factor>& factors,
                 const std::vector<int>& labels)
    : states(static_cast<int>(role.size())) {
  if (states > kStates || role.at(0) != 0) throw std::invalid_argument("bad list of states");
  for (int s = 0; s < states; ++s) {
    starts |= (role[s] == s) << s;
    finish[s] = factors.at(s);
    label[s] = labels.at(s);
    for (int t = 0; t < states; ++t) {
      hear[s][t] = hearing.at(s).at(t);
      merge[s][t] = role[s] == role[t] ? merging.at(s).at(t) : kDead;
      for (int next : {hear[s][t], merge[s][t]}) {
        if (next != kDead && role.at(next) != role[s]) throw std::invalid_argument("role changed");
      }
    }
  }
  const auto tolerates = [&](int s, int t) {
    for (int kin = 0; kin < states; ++kin) {
      if (role[kin] == role[s] && hear[kin][t] != kDead) return true;
    }
    return false;
  };
  for (int s = 0; s < states; ++s) {
    for (int t = 0; t < states; ++t) may_touch[s][t] = tolerates(s, t) && tolerates(t, s);
  }
  for (int key = 1; key < 4096; ++key) {
    roles_of_four[key] = roles_of_four[key >> 3] << 3 | ((key & 7) < states ? role[key & 7] : 0);
  }
}

}  // namespace roman
