// Frozen: the C++ library as released in 1.1. Never edit this file. It starts in its own folder.
#include <amb/amb.h>

#include <iostream>

namespace {

int numWrong = 0;

void expect(bool holds, const char *what) {
  if (!holds)
    std::cerr << ++numWrong << ". not as released: " << what << '\n';
}

amb::Source picture(const char *text) {
  return amb::Source::open(amb::Input::ofBytes(text, "picture"));
}

void useScripts() {
  const amb::Script row = amb::Script::load("scripts/row.amb", {.importFolders = {"scripts/lab"}});
  amb::StringSink trace;
  amb::Execution execution(row.with({{"n", 3}}), {.stability = amb::Measuring::EachRound,
                                                  .trace = amb::Output(trace, "row.jsonl")});
  expect(execution.step() && execution.layout().amoebots[2].node == amb::Node{4, 0}, "step");
  const amb::Report &report = execution.finish();
  expect(report.valid() && report.measures.at(0).value == amb::Fraction(5, 1), "measure");
  expect(report.stability->weakestStructure->measure.cut.bonds().size() == 1, "cut");

  const amb::Source saved = amb::Source::open(amb::Input::ofBytes(trace.bytes, "row.jsonl"));
  expect(amb::verify(saved).verdict.moves == 3, "verify");
  expect(amb::diff(amb::cut(saved, {.from = 1}), row.with({{"n", 3}})).same(), "diff");
  expect(amb::check(row, {.lists = {amb::parseValueList("n=1,2")}}).size() == 2, "check");
  expect(amb::sweep(row, {.lists = {{"n", {"1", "2"}}}}).rows.at(1).report.valid(), "sweep");
  expect(amb::render(saved, {.format = amb::PictureFormat::Pdf}).bytes->starts_with("%PDF"), "PDF");
  amb::StringSink table;
  expect(amb::convert(saved, {table, "row.csv"}).written, "convert");
}

void reason() {
  const amb::Proof proof = amb::prove(amb::Script::load("scripts/reach.amb"),
                                      {.lists = {amb::parseEndlessList("n=1,2,...")}});
  expect(proof.result == amb::ProofResult::Invalid && proof.at.at(0).value == "501", "prove");
  expect(amb::verifyCertificate("pairs-proof.json").proved(), "certificate");
  const amb::Source flat = picture("###"), steep = picture("#\n#\n#");
  expect(amb::search(flat, steep, {.maxRounds = 4}).optimal, "search");
  expect(amb::run(amb::plan(flat, steep, {.modules = "none"})).valid(), "plan");
}

void simulate() {
  amb::Simulation simulation(amb::startOf(picture("##")), {.keepHistory = true});
  const amb::Round parting{.releases = {{{0, 0}, amb::Dir::E}}};
  expect(simulation.tryRound(parting)->kind == amb::ConflictKind::Connectivity, "trial");
  amb::Simulation copy = simulation;
  expect(copy.play(copy.roundFor({.targets = {{amb::AmoebotId(1), {{1, 0}, amb::Dir::E}}}})),
         "outcome");
  expect(amb::run(amb::sourceOf(copy)).verdict.rounds == 1, "history");
  try {
    amb::run(amb::sourceOf(copy), {.limits = {.nodes = 1}});
    expect(false, "limit");
  } catch (const amb::Error &error) {
    expect(error.name == "limit", "error");
  }
}

} // namespace

int main() try {
  useScripts();
  reason();
  simulate();
  return numWrong == 0 ? 0 : 1;
} catch (const std::exception &error) {
  std::cerr << error.what() << '\n';
  return 1;
}
