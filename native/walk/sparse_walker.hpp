// The walk on graphs of any order, in linear memory.
#pragma once

#include "walk/walker.hpp"

namespace roman {

std::unique_ptr<Walker> make_sparse_walker(const Topology& graph);

}  // namespace roman
