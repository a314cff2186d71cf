// The writing half of values.h.
#include "tools/python/core/values.h"

#include <pybind11/stl.h>

namespace amb::python {
namespace {

using namespace py::literals;

py::tuple edgeTuple(Node node, Dir dir) { return py::make_tuple(node.x, node.y, nameOf(dir)); }
py::tuple bondTuple(const Bond &bond) { return edgeTuple(bond.node, bond.dir); }
py::tuple nodeTuple(Node node) { return toPython(node); }
py::tuple bodyTuple(const std::vector<Node> &nodes) { return tupleOf(nodes, nodeTuple); }

py::object figureTuple(const std::optional<StabilityFigure> &figure) {
  if (!figure)
    return py::none();
  return py::make_tuple(toPython(figure->lower), toPython(figure->upper));
}

py::object bottleneckTuple(const std::optional<Bottleneck> &found) {
  if (!found)
    return py::none();
  const auto row = [](const Cut::Row &each) {
    return py::make_tuple(each.first.x, each.first.y, each.length);
  };
  return py::make_tuple(toPython(found->bounds.lower), toPython(found->bounds.upper),
                        tupleOf(found->cut.rows(), row), tupleOf(found->cut.bonds(), bondTuple));
}

py::object stabilityDict(const std::optional<StabilityReport> &stability) {
  if (!stability)
    return py::none();
  const auto roundOf = [](const std::optional<Weakest> &weakest) {
    return weakest ? std::optional(weakest->round) : std::nullopt;
  };
  const std::optional<Stability> &run = stability->run;
  return py::dict("local"_a = figureTuple(run ? std::optional(run->local) : std::nullopt),
                  "global"_a = figureTuple(run ? run->global : std::nullopt),
                  "rounds"_a = tupleOf(stability->rounds, bottleneckTuple),
                  "structures"_a = tupleOf(stability->structures, bottleneckTuple),
                  "weakest_round"_a = roundOf(stability->weakestRound),
                  "weakest_structure"_a = roundOf(stability->weakestStructure));
}

py::tuple problemTuple(const Problem &problem) {
  return py::make_tuple(problem.name.text(), toPython(problem.message), toPython(problem.file),
                        problem.line, problem.column, toPython(problem.help),
                        toPython(problem.text));
}

void addOutcome(py::dict &fields, const Report &report) {
  if (const std::optional<Failure> &failure = report.failure) {
    fields["error"] = failure->name.text();
    fields["message"] = toPython(failure->message);
    fields["explanation"] = toPython(failure->text);
    fields["problems"] = tupleOf(failure->problems, problemTuple);
  }
  if (const std::optional<Fault> &fault = report.verdict.fault) {
    fields["conflict"] = nameOf(fault->kind);
    fields["round"] = fault->round;
    fields["time"] = toPython(fault->time);
    fields["message"] = toPython(fault->message);
  }
  if (report.moved) {
    fields["moved"] = py::make_tuple(toPython((*report.moved)[0]), toPython((*report.moved)[1]));
    fields["distance"] = report.distance();
  }
}

} // namespace

py::str toPython(std::string_view text) {
  PyObject *decoded = PyUnicode_DecodeUTF8(text.data(), Py_ssize_t(text.size()), "replace");
  if (!decoded)
    throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

py::object toPython(Fraction fraction) {
  return py::module_::import("fractions")
      .attr("Fraction")(fraction.numerator(), fraction.denominator());
}

py::tuple toPython(Node node) { return py::make_tuple(node.x, node.y); }

py::dict toPython(const Report &report) {
  const Verdict &verdict = report.verdict;
  py::dict measures, facts;
  for (const auto &[name, value] : report.measures)
    measures[toPython(name)] =
        value.denominator() == 1 ? py::int_(value.numerator()) : toPython(value);
  for (const Fact &fact : report.facts)
    facts[toPython(fact.name)] = fact.value;
  py::dict fields("valid"_a = report.valid(), "rounds"_a = verdict.rounds,
                  "amoebots"_a = verdict.amoebots, "moves"_a = verdict.moves,
                  "summary"_a = toPython(summaryOf(report)), "measures"_a = measures,
                  "facts"_a = facts, "stability"_a = stabilityDict(report.stability),
                  "warnings"_a = tupleOf(report.warnings, problemTuple),
                  "remarks"_a = tupleOf(report.remarks,
                                        [](const std::string &line) { return toPython(line); }));
  addOutcome(fields, report);
  if (report.counts)
    fields["counts"] = tupleOf(*report.counts, [](const RoundCounts &counts) {
      return py::make_tuple(counts.releases, counts.expansions, counts.contractions,
                            counts.handovers);
    });
  return fields;
}

py::dict toPython(const Round &round) {
  const auto expansion = [](const Expansion &each) {
    py::list carried;
    for (const Dir dir : kDirs)
      if (each.carried.contains(dir))
        carried.append(nameOf(dir));
    return py::make_tuple(each.node.x, each.node.y, nameOf(each.dir), carried);
  };
  const auto handover = [](const Handover &each) { return edgeTuple(each.node, each.dir); };
  return py::dict("anchor"_a = toPython(round.anchor),
                  "release"_a = tupleOf(round.releases, bondTuple),
                  "expand"_a = tupleOf(round.expansions, expansion),
                  "contract"_a = tupleOf(round.contractions, nodeTuple),
                  "handover"_a = tupleOf(round.handovers, handover));
}

py::tuple toPython(const Layout &layout) {
  const py::object ends = endsOf(layout.amoebots.size(), [&](std::span<Node> nodes) {
    for (std::size_t index = 0; index < layout.amoebots.size(); ++index) {
      const Placement placement = layout.amoebots[index].canonical();
      nodes[2 * index] = placement.node;
      nodes[2 * index + 1] = placement.other();
    }
  });
  return py::make_tuple(ends, tupleOf(layout.objects, bodyTuple),
                        tupleOf(layout.obstacles, bodyTuple));
}

py::object endsOf(std::size_t count, const std::function<void(std::span<Node>)> &fill) {
  auto bytes = py::reinterpret_steal<py::object>(
      PyByteArray_FromStringAndSize(nullptr, Py_ssize_t(2 * count * sizeof(Node))));
  if (!bytes)
    throw py::error_already_set();
  fill({reinterpret_cast<Node *>(PyByteArray_AS_STRING(bytes.ptr())), 2 * count});
  return bytes;
}

} // namespace amb::python
