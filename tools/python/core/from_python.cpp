// The reading half of values.h.
#include "tools/python/core/values.h"

namespace amb::python {
namespace {

std::string mismatch(const char *wanted, py::handle object) {
  return py::str("expected {}, not {!r:.80}").format(wanted, object);
}

std::int32_t coordinateOf(py::handle object) {
  int overflow = 0;
  const long value = PyLong_AsLongAndOverflow(object.ptr(), &overflow);
  if (value == -1 && PyErr_Occurred())
    throw py::error_already_set();
  if (overflow != 0 || value < -kMaxCoordinate || value > kMaxCoordinate)
    throw py::value_error("a coordinate is beyond ±" + std::to_string(kMaxCoordinate));
  return std::int32_t(value);
}

Node leadingNode(const Items &items) { return {coordinateOf(items[0]), coordinateOf(items[1])}; }

Dir directionOf(py::handle object) {
  constexpr const char *kWanted = R"(one of "E", "NE", "NW", "W", "SW" and "SE")";
  if (!PyUnicode_Check(object.ptr()))
    throw py::type_error(mismatch(kWanted, object));
  Py_ssize_t size = 0;
  const char *text = PyUnicode_AsUTF8AndSize(object.ptr(), &size);
  if (!text)
    throw py::error_already_set();
  if (const std::optional<Dir> dir = dirNamed({text, std::size_t(size)}))
    return *dir;
  throw py::value_error(mismatch(kWanted, object));
}

Placement placementBetween(Node one, Node other) {
  if (one != other && !dirOf(other - one))
    throw py::value_error(
        mismatch("two adjacent nodes", py::make_tuple(toPython(one), toPython(other))));
  return {one, dirOf(other - one)};
}

std::vector<Node> nodesOf(py::handle object) {
  std::vector<Node> nodes;
  readEach(object, nodes, nodeOf);
  return nodes;
}

} // namespace

Items::Items(py::handle object, const char *wanted, std::size_t least, std::size_t most) {
  PyObject *raw = object.ptr();
  if (!PyTuple_Check(raw) && !PyList_Check(raw) &&
      (PyUnicode_Check(raw) || PyBytes_Check(raw) || !py::isinstance<py::iterable>(object)))
    throw py::type_error(mismatch(wanted, object));
  tuple_ = py::reinterpret_steal<py::object>(PySequence_Tuple(raw));
  if (!tuple_)
    throw py::error_already_set();
  if (size() < least || size() > most)
    throw py::value_error(mismatch(wanted, object));
}

Node nodeOf(py::handle object) { return leadingNode(Items(object, "a node (x, y)", 2, 2)); }

Placement placementOf(py::handle object) {
  const Items items(object, "an amoebot: (x, y), (x, y, direction) or two nodes", 2, 3);
  if (items.size() == 3)
    return {leadingNode(items), directionOf(items[2])};
  if (!PySequence_Check(items[0].ptr()))
    return {leadingNode(items)};
  return placementBetween(nodeOf(items[0]), nodeOf(items[1]));
}

Bond bondOf(py::handle object) {
  const Items items(object, "(x, y, direction)", 3, 3);
  return {leadingNode(items), directionOf(items[2])};
}

Expansion expansionOf(py::handle object) {
  const Items items(object, "(x, y, direction) or (x, y, direction, carried)", 3, 4);
  Expansion expansion{leadingNode(items), directionOf(items[2])};
  if (items.size() == 4) {
    const Items carried(items[3], "a list of directions");
    for (std::size_t index = 0; index < carried.size(); ++index)
      expansion.carried.insert(directionOf(carried[index]));
  }
  return expansion;
}

Layout layoutOf(py::handle amoebots, py::handle objects, py::handle obstacles) {
  Layout layout;
  if (PyByteArray_Check(amoebots.ptr())) {
    const std::span ends(reinterpret_cast<const Node *>(PyByteArray_AS_STRING(amoebots.ptr())),
                         PyByteArray_GET_SIZE(amoebots.ptr()) / sizeof(Node));
    for (std::size_t index = 0; index + 1 < ends.size(); index += 2)
      layout.amoebots.push_back(placementBetween(ends[index], ends[index + 1]));
  } else {
    readEach(amoebots, layout.amoebots, placementOf);
  }
  readEach(objects, layout.objects, nodesOf);
  readEach(obstacles, layout.obstacles, nodesOf);
  return layout;
}

} // namespace amb::python
