// Scripts and sources, and stepping through one.
#include "amb/plan.h"
#include "amb/review.h"
#include "amb/script.h"
#include "tools/python/core/call.h"
#include "tools/python/core/values.h"

namespace amb::python {
namespace {

Source openSource(const Input &input, const Call &call) {
  OpenOptions options{.limits = call.limits()};
  const std::optional<std::string> otherwise = call.get<std::string>("otherwise");
  options.otherwise = otherwise == "shape"   ? SourceKind::Shape
                      : otherwise == "trace" ? SourceKind::Trace
                                             : SourceKind::Script;
  call.read("definitions", options.definitions);
  call.read("import_folders", options.importFolders);
  call.read("spaces", options.shape.spaces);
  call.read("lattice", options.shape.lattice);
  call.read("axes", options.shape.axes);
  call.read("read_target", options.shape.readTarget);
  return call([&] { return Source::open(input, options); });
}

py::tuple loadScript(const Input &input, const Call &call) {
  LoadOptions options{.limits = call.limits()};
  call.read("import_folders", options.importFolders);
  const Script script = call([&] { return Script::load(input, options); });
  return py::make_tuple(script, toPython(Report{.failure = script.failure()}));
}

Source planBetween(const Source &from, const std::optional<Source> &to, const Call &call) {
  PlanOptions options{.limits = call.limits()};
  call.read("modules", options.modules);
  call.read("side", options.side);
  call.read("method", options.method);
  call.read("floor", options.floor);
  return call([&] { return to ? plan(from, *to, options) : plan(from, options); });
}

class Frames {
public:
  Frames(const Source &source, const Call &call)
      : call_(call),
        execution_(call([&, options = call.runOptions()] { return Execution(source, options); })) {}

  py::object start() {
    const InUse use(inUse_);
    return execution_.started() ? py::object(toPython(execution_.layout())) : py::none();
  }

  /// The ends of the amoebots and the shifts of the objects after the next round.
  py::object next() {
    const InUse use(inUse_);
    if (!call_([&] { return execution_.step(); }))
      return py::none();
    return py::make_tuple(
        endsOf(execution_.verdict().amoebots,
               [&](std::span<Node> ends) { execution_.copyEnds(ends); }),
        tupleOf(execution_.objectShifts(), [](Node shift) { return toPython(shift); }));
  }

  py::dict finish() {
    const InUse use(inUse_);
    return toPython(*call_([&] { return &execution_.finish(); }));
  }

private:
  Call call_;
  Execution execution_;
  bool inUse_ = false;
};

} // namespace

void addSources(py::module_ &module) {
  py::class_<Call>(module, "Call").def(py::init<py::dict>());
  py::class_<Input>(module, "Input")
      .def(py::init([](const std::string &name, const std::optional<std::string> &bytes) {
        return bytes ? Input::ofBytes(*bytes, name) : Input(name);
      }));
  py::class_<Source>(module, "Source")
      .def("num_rounds", &Source::numRounds)
      .def("notes", [](const Source &source) {
        return tupleOf(source.notes(), [](const std::string &note) { return toPython(note); });
      });
  py::class_<Script>(module, "Script").def("source", [](const Script &script, const Call &call) {
    Definitions definitions;
    call.read("definitions", definitions);
    return script.with(definitions);
  });
  py::class_<Frames>(module, "Frames")
      .def(py::init<const Source &, const Call &>())
      .def("start", &Frames::start)
      .def("next", &Frames::next)
      .def("finish", &Frames::finish);

  module.def("open_source", openSource);
  module.def("load_script", loadScript);
  module.def("plan", planBetween);
  module.def("cut", [](const Source &source, const Call &call) {
    return cut(source, {call.get<std::int64_t>("first"), call.get<std::int64_t>("last")});
  });
  module.def("layout", [](py::handle amoebots, py::handle objects, py::handle obstacles) {
    return toPython(layoutOf(amoebots, objects, obstacles));
  });
  module.def("layout_source", [](py::handle amoebots, py::handle objects, py::handle obstacles) {
    return Source(layoutOf(amoebots, objects, obstacles));
  });
  module.def("structure", [](const Source &source, bool last, const Call &call) {
    return toPython(call([&] { return (last ? endOf : startOf)(source, call.limits()); }));
  });
}

} // namespace amb::python
