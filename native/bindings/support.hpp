// What every binding needs: casts, and native work that hears Ctrl-C without holding the GIL.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "common/workers.hpp"

namespace nb = nanobind;

namespace roman {

// Returns work(monitor), run without the GIL. About twenty times a second, signal handlers run
// and `tick` (unless None) gets the amount done; an exception from either ends the work.
template <class Work>
auto monitored(nb::handle tick, Work&& work) {
  Monitor monitor([tick](uint64_t done) {
    const nb::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    if (!tick.is_none()) tick(done);
  });
  const nb::gil_scoped_release released;
  return work(monitor);
}

template <class Contiguous>
nb::bytes as_bytes(const Contiguous& values) {
  return nb::bytes(values.data(), values.size() * sizeof(*values.data()));
}

}  // namespace roman
