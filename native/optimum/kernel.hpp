// Reductions that keep one Roman dominating function of least weight, or all of them.
#pragma once

#include "optimum/instance.hpp"

namespace roman {

struct Kernel {
  Kernel(const Topology& whole, bool keep_all, Monitor& monitor);

  Vertices kept;
  Topology graph{0, {}};  // On the indices of `kept`, without the edges that no longer matter.
  std::string marks;
  std::string digits;  // For the whole graph; 0 on the kept vertices.
};

}  // namespace roman
