#include <nanobind/stl/string_view.h>

#include "bindings/support.hpp"
#include "text/edge_lines.hpp"
#include "text/name_table.hpp"

using namespace roman;
using Text = std::string_view;
using MaybeBytes = std::optional<nb::bytes>;

namespace {

MaybeBytes scan(NameTable& table, Text block, char delimiter, size_t source, size_t target,
                size_t most, Text heading) {
  const auto names = named_edges(block, {delimiter, source, target, most, heading});
  return names ? MaybeBytes(as_bytes(table.indices(*names))) : std::nullopt;
}

nb::list texts(const NameTable& table) {
  nb::list result;
  for (int32_t i = 0; i < table.size(); ++i) result.append(table.name(i));
  return result;
}

}  // namespace

NB_MODULE(scanning, module) {
  nb::class_<NameTable>(module, "NameTable")
      .def(nb::init<>())
      .def("__len__", &NameTable::size)
      .def("index", [](NameTable& self, Text name) { return self.index(name); })
      .def("contains", &NameTable::contains)
      .def("scan", scan)
      .def("texts", texts)
      .def("integers", [](const NameTable& self) {
        const auto values = self.integers();
        return values ? MaybeBytes(as_bytes(*values)) : std::nullopt;
      });
  module.def("numbered_edges", [](Text block, Text prefix, int32_t order, size_t values) {
    const auto ends = numbered_edges(block, prefix, order, values);
    return ends ? MaybeBytes(as_bytes(*ends)) : std::nullopt;
  });
}
