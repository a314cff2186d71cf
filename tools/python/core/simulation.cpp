#include "tools/python/core/call.h"
#include "tools/python/core/values.h"

namespace amb::python {
namespace {

/// Below this many amoebots, a round is over sooner than the GIL is released and taken again.
constexpr std::uint64_t kLeastReleasingAmoebots = 2'000;

struct World {
  Simulation simulation;
  /// Kept from round to round for its storage.
  Round round = {};
  bool inUse = false;

  template <class Work> auto perform(Work work) {
    std::optional<py::gil_scoped_release> released;
    if (simulation.verdict().amoebots >= kLeastReleasingAmoebots)
      released.emplace();
    return work();
  }
};

/// The names of a round's fields, as interned strings.
using Keywords = std::array<PyObject *, 5>;

const Keywords &keywords() {
  static const Keywords names{
      PyUnicode_InternFromString("anchor"), PyUnicode_InternFromString("release"),
      PyUnicode_InternFromString("expand"), PyUnicode_InternFromString("contract"),
      PyUnicode_InternFromString("handover")};
  return names;
}

std::size_t fieldNamed(PyObject *name) {
  const Keywords &names = keywords();
  auto found = std::ranges::find(names, name);
  if (found == names.end())
    found = std::ranges::find_if(
        names, [&](PyObject *each) { return PyUnicode_Compare(each, name) == 0; });
  if (found == names.end())
    throw py::type_error(
        py::str("a round has no `{}`; it has anchor, release, expand, contract and handover")
            .format(py::handle(name)));
  return found - names.begin();
}

void readRound(PyObject *const *values, Py_ssize_t numPositional, PyObject *names, Round &round) {
  Keywords fields{};
  for (Py_ssize_t index = 0; numPositional == 0 && names && index < PyTuple_GET_SIZE(names);
       ++index)
    fields[fieldNamed(PyTuple_GET_ITEM(names, index))] = values[index];
  if (!fields[0])
    throw py::type_error(
        "a round is given by keywords, and needs `anchor`: a node that stays in place");
  const auto read = [](PyObject *field, auto &list, auto each) {
    list.clear();
    if (field)
      readEach(field, list, each);
  };
  round.anchor = nodeOf(fields[0]);
  read(fields[1], round.releases, bondOf);
  read(fields[2], round.expansions, expansionOf);
  read(fields[3], round.contractions, nodeOf);
  read(fields[4], round.handovers, [](py::handle each) {
    const Bond bond = bondOf(each);
    return Handover{bond.node, bond.dir};
  });
}

py::dict verdictOf(const Verdict &verdict, const std::optional<Stability> &stability = {}) {
  Report report{.verdict = verdict, .started = true};
  if (verdict.fault)
    report.failure = {verdict.fault->kind, verdict.fault->message};
  else if (stability)
    report.stability = {.run = stability};
  return toPython(report);
}

py::object playRound(World &world) {
  return py::bool_(world.perform([&] { return world.simulation.play(world.round); }));
}

py::object tryRound(World &world) {
  Verdict verdict = world.simulation.verdict();
  verdict.fault = world.perform([&] { return world.simulation.tryRound(world.round); });
  if (verdict.valid()) {
    ++verdict.rounds;
    verdict.moves += world.round.numMoves();
  }
  return verdictOf(verdict);
}

/// A method that takes a round's fields. It goes round pybind11, whose handling of keywords costs
/// more than a small round does.
template <py::object (*Use)(World &)>
PyObject *withRound(PyObject *self, PyObject *const *values, Py_ssize_t numPositional,
                    PyObject *names) {
  try {
    const auto held = reinterpret_cast<py::detail::instance *>(self)->get_value_and_holder();
    if (!held.holder_constructed())
      throw py::type_error("this simulation has no structure");
    World &world = *held.value_ptr<World>();
    const InUse use(world.inUse);
    readRound(values, numPositional, names, world.round);
    return Use(world).release().ptr();
  } catch (const std::exception &) {
    py::detail::apply_exception_translators(
        py::detail::get_local_internals().registered_exception_translators) ||
        py::detail::apply_exception_translators(
            py::detail::get_internals().registered_exception_translators);
    return nullptr;
  }
}

template <py::object (*Use)(World &)>
void addRoundMethod(py::handle type, const char *name, const char *help) {
  static PyMethodDef method{name,
                            reinterpret_cast<PyCFunction>(reinterpret_cast<void *>(withRound<Use>)),
                            METH_FASTCALL | METH_KEYWORDS, help};
  type.attr(name) = py::reinterpret_steal<py::object>(
      PyDescr_NewMethod(reinterpret_cast<PyTypeObject *>(type.ptr()), &method));
}

Outcome outcomeOf(py::handle targets, py::handle objects, py::handle releases) {
  const auto indexOf = [](py::handle index) {
    const Py_ssize_t value = PyNumber_AsSsize_t(index.ptr(), nullptr);
    if (value == -1 && PyErr_Occurred())
      throw py::error_already_set();
    return value < 0 || value > UINT32_MAX ? UINT32_MAX : std::uint32_t(value);
  };
  Outcome outcome;
  readEach(targets, outcome.targets, [&](py::handle each) {
    const Items pair(each, "a row and a place", 2, 2);
    return Outcome::Target{AmoebotId(indexOf(pair[0])), placementOf(pair[1])};
  });
  readEach(objects, outcome.objects, [&](py::handle each) {
    const Items pair(each, "an object and a shift", 2, 2);
    return Outcome::ObjectShift{ObjectId(indexOf(pair[0])), nodeOf(pair[1])};
  });
  readEach(releases, outcome.releases, bondOf);
  return outcome;
}

/// A method that may not run while another thread plays.
template <class... Arguments, class Use> auto alone(Use use) {
  return [use](World &world, Arguments... arguments) {
    const InUse marked(world.inUse);
    return use(world.simulation, arguments...);
  };
}

World worldOf(py::handle amoebots, py::handle objects, py::handle obstacles, const Call &call) {
  SimulationOptions options{.limits = call.limits()};
  call.read("stability", options.measureStability);
  call.read("history", options.keepHistory);
  options.limits.cancelled = nullptr;
  Layout layout = layoutOf(amoebots, objects, obstacles);
  return {call([&] { return Simulation(std::move(layout), options); })};
}

} // namespace

void addSimulation(py::module_ &module) {
  using Seen = const Simulation &;
  py::class_<World> type(module, "World");
  type.def(py::init(&worldOf))
      .def(py::init(alone<>([](Seen simulation) { return World{simulation}; })))
      .def("_verdict", alone<>([](Seen simulation) {
             return verdictOf(simulation.verdict(), simulation.stability());
           }))
      .def("_layout", alone<>([](Seen simulation) { return toPython(simulation.layout()); }))
      .def("_source", alone<>([](Seen simulation) { return sourceOf(simulation); }))
      .def("_history", alone<>([](Seen simulation) {
             const History history = simulation.history();
             return py::make_tuple(
                 toPython(history.start),
                 tupleOf(history.rounds, [](const Round &round) { return toPython(round); }));
           }))
      .def("_amoebot_at", alone<py::handle>([](Seen simulation, py::handle node) {
             const std::optional<AmoebotId> amoebot = simulation.amoebotAt(nodeOf(node));
             return amoebot ? std::optional(std::uint32_t(*amoebot)) : std::nullopt;
           }))
      .def("_round_for",
           alone<py::handle, py::handle, py::handle>(
               [](Seen simulation, py::handle targets, py::handle objects, py::handle releases) {
                 return toPython(simulation.roundFor(outcomeOf(targets, objects, releases)));
               }));
  addRoundMethod<playRound>(
      type, "play",
      "play($self, /, *, anchor, release=(), expand=(), contract=(), handover=())\n--\n\n"
      "Checks and applies a round, whose keywords are the fields of a trace.\n\n"
      "Returns False, and moves nothing, if it or an earlier one is not valid.");
  addRoundMethod<tryRound>(type, "_try", nullptr);
}

} // namespace amb::python
