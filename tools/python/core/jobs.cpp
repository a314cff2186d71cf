// The calls that take sources and return answers.
#include "amb/amb.h"
#include "tools/python/core/call.h"
#include "tools/python/core/values.h"

namespace amb::python {
namespace {

using namespace py::literals;

std::vector<ValueList> listsOf(const Call &call, ValueList (*parse)(std::string_view)) {
  using Given =
      std::vector<std::pair<std::string, std::variant<std::string, std::vector<std::string>>>>;
  std::vector<ValueList> lists;
  for (const auto &[name, values] : call.get<Given>("lists").value_or(Given()))
    lists.push_back(values.index() == 0 ? parse(name + '=' + std::get<0>(values))
                                        : ValueList{name, std::get<1>(values)});
  return lists;
}

py::dict valuesDict(const Definitions &definitions) {
  py::dict values;
  for (const auto &[name, value] : definitions)
    values[toPython(name)] = toPython(value);
  return values;
}

py::tuple checkScript(const Script &script, const Call &call) {
  CheckOptions options{.lists = listsOf(call, parseValueList), .run = call.runOptions()};
  call.read("definitions", options.definitions);
  const Checked last = call([&] { return check(script, options).back(); });
  return py::make_tuple(toPython(last.report), valuesDict(last.values));
}

py::tuple testScript(const Script &script, const Call &call) {
  TestOptions options{.limits = call.limits(), .print = call.runOptions().print};
  call.read("definitions", options.definitions);
  call.read("filter", options.filter);
  call.read("verify", options.verify);
  const TestReport report = call([&] { return runTests(script, options); });
  return py::make_tuple(toPython(Report{.failure = report.failure}),
                        tupleOf(report.cases, [](const TestResult &result) {
                          return py::make_tuple(toPython(result.name), toPython(result.place),
                                                toPython(result.failure
                                                             ? std::optional(result.failure->text)
                                                             : std::nullopt));
                        }));
}

py::tuple convertSource(const Source &source, const std::string &path, const Call &call) {
  ConvertOptions options{.run = call.runOptions()};
  call.read("format", options.format);
  call.read("round", options.round);
  call.read("last_round", options.lastRound);
  const Converted converted = call([&] { return convert(source, path, options); });
  return py::make_tuple(toPython(converted.report), converted.written);
}

RenderOptions renderOptionsOf(const Call &call) {
  RenderOptions options{.run = call.runOptions()};
  if (const auto format = call.get<std::string>("format"))
    options.format = *format == "text" ? PictureFormat::Text : pictureFormatOf('.' + *format);
  for (const auto &[name, field] : {std::pair("time", &options.time), {"speed", &options.speed}})
    if (const auto text = call.get<std::string>(name)) {
      *field = parseFraction(*text);
      if (!*field)
        throw py::value_error(
            py::str("`{}` takes a fraction such as 1/2, not {}").format(name, *text));
    }
  if (const auto around = call.get<py::object>("around");
      around && py::isinstance<py::str>(*around))
    options.around = *call.get<std::string>("around");
  else if (around)
    options.around = nodeOf(*around);
  for (const auto &[name, field] : {std::pair("first", &options.from),
                                    {"last", &options.to},
                                    {"every", &options.every},
                                    {"columns", &options.columns},
                                    {"radius", &options.radius},
                                    {"width", &options.width}})
    call.read(name, *field);
  for (const auto &[name, field] : {std::pair("panels", &options.panels),
                                    {"tiling", &options.tiling},
                                    {"palette", &options.palette},
                                    {"scale", &options.scale}})
    call.read(name, *field);
  call.read("round", options.round);
  call.read("tiles", options.tiles);
  call.read("plain", options.plain);
  call.read("tex_labels", options.texLabels);
  return options;
}

py::tuple renderSources(const std::vector<Source> &sources, const Call &call) {
  RenderOptions options = renderOptionsOf(call);
  const std::optional<std::string> path = call.get<std::string>("output");
  const Rendered rendered =
      call([&] { return path ? render(sources, *path, options) : render(sources, options); });
  py::list reports;
  reports.append(toPython(rendered.report));
  for (const Report &report : rendered.otherReports)
    reports.append(toPython(report));
  return py::make_tuple(reports,
                        rendered.bytes ? py::object(py::bytes(*rendered.bytes)) : py::none());
}

py::dict searchBetween(const Source &from, const std::optional<Source> &to, const Call &call) {
  SearchOptions options{.limits = call.limits()};
  call.read("fixed", options.fixed);
  call.read("handovers", options.handovers);
  call.read("max_rounds", options.maxRounds);
  call.read("time", options.seconds);
  call.read("output", options.output);
  if (const auto files = call.get<std::array<std::string, 2>>("refutation"))
    options.refutation = {(*files)[0], (*files)[1]};
  if (const auto resting = call.get<py::object>("resting"))
    readEach(*resting, options.resting, [](py::handle node) {
      return RestArea{nodeOf(node), nodeOf(node)};
    });
  const SearchResult result = call(
      [&] { return to ? search(from, *to, options) : search(from, options); }, Call::Where::Apart);
  return py::dict("source"_a = result.move, "report"_a = toPython(result.report),
                  "optimal"_a = result.optimal, "lower_bound"_a = result.lowerBound,
                  "decided"_a = result.end == SearchEnd::Decided, "beaten"_a = result.beaten,
                  "text"_a = toPython(toText(result)));
}

py::dict proofDict(const Proof &proof) {
  constexpr std::array kResults{"proved", "invalid", "unknown"};
  const auto caseTuple = [](const ProofCase &each) {
    return py::make_tuple(each.values, each.rounds, each.amoebots);
  };
  const std::string problem = proof.gap                               ? proof.gap->text
                              : proof.report && proof.report->failure ? proof.report->failure->text
                                                                      : "";
  return py::dict("result"_a = kResults.at(std::size_t(proof.result)),
                  "cases"_a = tupleOf(proof.cases, caseTuple), "at"_a = valuesDict(proof.at),
                  "report"_a = toPython(proof.report),
                  "reason"_a =
                      toPython(proof.gap ? std::optional(proof.gap->reason) : std::nullopt),
                  "text"_a = toPython(problem + toText(proof)));
}

py::dict proveScript(const Script &script, const Call &call) {
  ProveOptions options{.lists = listsOf(call, parseEndlessList), .limits = call.limits()};
  call.read("definitions", options.definitions);
  call.read("time", options.seconds);
  call.read("rounds_only", options.roundsOnly);
  call.read("certificate", options.certificate);
  return proofDict(call([&] { return prove(script, options); }, Call::Where::Apart));
}

py::dict checkCertificate(const Input &input, const Call &call) {
  CertificateOptions options{.limits = call.limits()};
  call.read("time", options.seconds);
  return proofDict(call([&] { return verifyCertificate(input, options); }, Call::Where::Apart));
}

SweepResults sweepResultsOf(const Call &call) {
  SweepResults results;
  call.read("fit", results.fit);
  call.read("size", results.size);
  call.read("output", results.output);
  call.read("plot", results.plot);
  return results;
}

py::tuple sweepTuple(const SweepReport &report) {
  py::list trends;
  for (const SweepSeries &series : report.series)
    for (const Trend &trend : series.trends)
      trends.append(py::make_tuple(valuesDict(series.values), toPython(trend.column), trend.name(),
                                   trend.exponents));
  const auto row = [](const SweepRow &each) {
    return py::make_tuple(toPython(each.report), valuesDict(each.values));
  };
  return py::make_tuple(tupleOf(report.rows, row), trends, toPython(toText(report)),
                        toPython(toJson(report)));
}

py::tuple sweepScript(const Script &script, const Call &call) {
  SweepOptions options{.lists = listsOf(call, parseValueList),
                       .limits = call.limits(),
                       .results = sweepResultsOf(call)};
  call.read("definitions", options.definitions);
  call.read("shard", options.shard);
  call.read("stability", options.stability);
  call.read("effort", options.effort);
  options.each = [print = call.runOptions().print](const SweepRow &row) {
    std::ranges::for_each(row.printed, print);
  };
  return sweepTuple(call([&] { return sweep(script, options); }, Call::Where::Apart));
}

py::tuple compare(const Source &first, const Source &second, const Call &call) {
  DiffOptions options{.limits = call.limits()};
  call.read("bonds", options.bonds);
  const Comparison comparison = call([&] { return diff(first, second, options); });
  const std::optional<Difference> &found = comparison.difference;
  return py::make_tuple(
      tupleOf(comparison.reports, [](const Report &report) { return toPython(report); }),
      found ? py::object(
                  py::make_tuple(found->round, toPython(found->node), toPython(found->message)))
            : py::none());
}

template <Report (*Play)(const Source &, const RunOptions &)>
py::dict playSource(const Source &source, const Call &call) {
  return toPython(call([&, options = call.runOptions()] { return Play(source, options); }));
}

} // namespace

void addJobs(py::module_ &module) {
  module.def("run", playSource<run>);
  module.def("verify", playSource<verify>);
  module.def("reverse", [](const Source &source, const std::string &path, const Call &call) {
    return toPython(
        call([&, options = call.runOptions()] { return reverse(source, path, options); }));
  });
  module.def("trace_of", [](const Source &source, const Call &call) {
    StringSink sink;
    call([&] {
      return convert(source, {sink, "run.jsonl.zst"}, {.run = {.limits = call.limits()}});
    });
    return py::bytes(sink.bytes);
  });
  module.def("check", checkScript);
  module.def("run_tests", testScript);
  module.def("format", [](const Input &input, const Call &call) {
    const Formatted formatted = call([&] { return format(input, call.limits()); });
    return py::make_tuple(toPython(Report{.failure = formatted.failure}),
                          toPython(formatted.bytes));
  });
  module.def("convert", convertSource);
  module.def("render", renderSources);
  module.def("search", searchBetween);
  module.def("prove", proveScript);
  module.def("verify_certificate", checkCertificate);
  module.def("sweep", sweepScript);
  module.def("join_shards", [](const std::vector<Input> &shards, const Call &call) {
    JoinOptions options{.limits = call.limits(), .results = sweepResultsOf(call)};
    call.read("allow_missing", options.allowMissing);
    return sweepTuple(call([&] { return joinShards(shards, options); }));
  });
  module.def("diff", compare);
  module.def("documentation",
             [](const std::optional<std::string> &name) { return toPython(documentation(name)); });
  module.def("document_file", [](const Input &input, const Call &call) {
    LoadOptions options{.limits = call.limits()};
    call.read("import_folders", options.importFolders);
    return toPython(call([&] { return documentFile(input, options); }));
  });
  module.def("explain",
             [](const std::optional<std::string> &name) { return toPython(explain(name)); });
}

} // namespace amb::python
