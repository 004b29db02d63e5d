#include <nanobind/ndarray.h>

#include "bindings/support.hpp"
#include "common/simd.hpp"
#include "common/topology.hpp"

using namespace roman;
using Endpoints = nb::ndarray<const int32_t, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

namespace {

Vertices neighbors(const Topology& graph, int32_t v) {
  graph.require(v);
  const auto around = graph.neighbors(v);
  return {around.begin(), around.end()};
}

Vertices degrees(const Topology& graph) {
  Vertices result(graph.order());
  for (int32_t v = 0; v < graph.order(); ++v) result[v] = graph.degree(v);
  return result;
}

}  // namespace

NB_MODULE(common, module) {
  nb::set_leak_warnings(false);
  module.def("supported_simd", supported_simd);
  nb::class_<Topology>(module, "Topology")
      .def("__init__",
           [](Topology* self, int32_t order, const Endpoints& endpoints) {
             monitored(nb::none(), [&](Monitor& monitor) {
               new (self) Topology(order, {endpoints.data(), endpoints.size()}, &monitor);
             });
           })
      .def_prop_ro("order", &Topology::order)
      .def_prop_ro("size", &Topology::size)
      .def_prop_ro("loops", &Topology::loops)
      .def_prop_ro("repeats", &Topology::repeats)
      .def("neighbors", neighbors)
      .def("degrees", degrees)
      .def("endpoints", [](const Topology& self) { return as_bytes(self.endpoints()); })
      .def("components", &Topology::components)
      .def("induced", &Topology::induced)
      .def("__getstate__",
           [](const Topology& self) { return std::pair(self.order(), self.endpoints()); })
      .def("__setstate__", [](Topology* self, const std::pair<int32_t, Vertices>& state) {
        new (self) Topology(state.first, state.second);
      });
}
