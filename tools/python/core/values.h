// The library's values as plain Python data, and back. The package makes its classes from them.
#pragma once

#include "amb/report.h"
#include "amb/round.h"

#include <pybind11/pybind11.h>

namespace amb::python {

namespace py = pybind11;

/// Bytes that are no UTF-8, as in some file names, are replaced.
py::str toPython(std::string_view text);
py::object toPython(Fraction fraction);
py::tuple toPython(Node node);
py::dict toPython(const Report &report);
py::dict toPython(const Round &round);
/// The ends of the amoebots as bytes, the objects, and the obstacles.
py::tuple toPython(const Layout &layout);

template <class Value> py::object toPython(const std::optional<Value> &value) {
  return value ? py::object(toPython(*value)) : py::none();
}

template <class Range, class Convert> py::tuple tupleOf(const Range &range, Convert convert) {
  py::tuple tuple(std::size(range));
  std::size_t index = 0;
  for (const auto &each : range)
    tuple[index++] = convert(each);
  return tuple;
}

/// A `bytearray` with both ends of `count` amoebots, which `fill` writes.
py::object endsOf(std::size_t count, const std::function<void(std::span<Node>)> &fill);

/// The elements of a list, a tuple, an array or any other iterable, as they are now.
class Items {
public:
  /// `wanted` says what the object should have been.
  Items(py::handle object, const char *wanted, std::size_t least = 0, std::size_t most = SIZE_MAX);

  std::size_t size() const { return std::size_t(PyTuple_GET_SIZE(tuple_.ptr())); }
  py::handle operator[](std::size_t index) const { return PyTuple_GET_ITEM(tuple_.ptr(), index); }

private:
  py::object tuple_;
};

/// Each raises a `TypeError` or a `ValueError` that shows the form.
Node nodeOf(py::handle object);
Placement placementOf(py::handle object);
Bond bondOf(py::handle object);
Expansion expansionOf(py::handle object);
Layout layoutOf(py::handle amoebots, py::handle objects, py::handle obstacles);

template <class Value, class Read>
void readEach(py::handle object, std::vector<Value> &values, Read read) {
  const Items items(object, "a list");
  values.reserve(items.size());
  for (std::size_t index = 0; index < items.size(); ++index)
    values.push_back(read(items[index]));
}

} // namespace amb::python
