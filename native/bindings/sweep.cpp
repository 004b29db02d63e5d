#include <nanobind/stl/set.h>
#include <nanobind/stl/tuple.h>

#include "bindings/support.hpp"
#include "sweep/membership.hpp"
#include "sweep/scan.hpp"

using namespace roman;
using namespace roman::sweep;

namespace {

std::string_view view(const nb::bytes& text) { return {text.c_str(), text.size()}; }
nb::bytes to_bytes(std::string_view text) { return nb::bytes(text.data(), text.size()); }

template <class Work>
auto without_gil(Work&& work) {
  const nb::gil_scoped_release released;
  return work();
}

nb::list to_list(const std::vector<std::string>& pieces) {
  nb::list result;
  for (const auto& piece : pieces) result.append(to_bytes(piece));
  return result;
}

nb::list left(const Scan& scan) {
  nb::list result;
  for (const auto& [index, line] : scan.left())
    result.append(nb::make_tuple(index, to_bytes(line)));
  return result;
}

nb::list tallies(const Scan& scan, size_t limit) {
  nb::list result;
  for (const Tally& tally : without_gil([&] { return scan.tallies(limit); })) {
    const auto total = nb::int_(static_cast<uint64_t>(tally.total >> 64)) << nb::int_(64) |
                       nb::int_(static_cast<uint64_t>(tally.total));
    result.append(nb::make_tuple(tally.order, tally.graphs, total, tally.maximum, tally.ties,
                                 tally.extremal));
  }
  return result;
}

SmallGraph from_masks(const std::vector<Mask>& around) {
  if (around.size() > kMaxOrder) throw std::invalid_argument("too many vertices");
  SmallGraph graph{static_cast<int>(around.size())};
  for (int v = 0; v < graph.order; ++v) {
    if (around[v] & (~graph.vertices() | bit(v))) throw std::invalid_argument("malformed masks");
    for (Mask rest = around[v]; rest; rest &= rest - 1) graph.join(v, least(rest));
  }
  return graph;
}

}  // namespace

NB_MODULE(sweep, module) {
  nb::set_leak_warnings(false);
  module.attr("MAX_ORDER") = kMaxOrder;
  nb::class_<Scan>(module, "Scan")
      .def(
          "__init__",
          [](Scan* self, const nb::bytes& text, const std::string& simd, nb::handle tick) {
            const auto lines = view(text);
            monitored(tick,
                      [&](Monitor& monitor) { new (self) Scan(lines, simd_named(simd), monitor); });
          },
          nb::arg(), nb::arg(), nb::arg().none(), nb::keep_alive<1, 2>())
      .def_prop_ro("lines", &Scan::lines)
      .def("left", left)
      .def("tallies", tallies)
      .def("counts",
           [](const Scan& self) { return to_list(without_gil([&] { return self.counts(); })); })
      .def("picked", [](const Scan& self, uint64_t least, uint64_t most) {
        return to_list(without_gil([&] { return self.picked(least, most); }));
      });
  module.def("sift", [](const nb::bytes& text, bool complemented, const std::string& name,
                        bool connected) {
    const auto lines = view(text);
    return to_bytes(without_gil([&] { return sift(lines, complemented, name, connected); }));
  });
  module.def("is_connected_member", [](const std::vector<Mask>& around, const std::string& name) {
    const SmallGraph graph = from_masks(around);
    return is_connected(graph) && belongs(graph, name);
  });
  module.def("graph6", [](const std::vector<Mask>& around) { return graph6(from_masks(around)); });
  module.def(
      "count_quickly",
      [](const std::vector<Mask>& around, const std::string& simd, nb::handle tick) {
        const SmallGraph graph = from_masks(around);
        return monitored(tick, [&](Monitor& monitor) {
          return count_quickly(graph, simd_named(simd), monitor);
        });
      },
      nb::arg(), nb::arg(), nb::arg().none());
}
