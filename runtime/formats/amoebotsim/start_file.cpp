#include "runtime/formats/amoebotsim/start_file.h"

#include <fmt/core.h>

#include <set>

namespace amb::amoebotsim {
namespace {

std::string point(Node node) { return fmt::format(R"({{"x":{},"y":{}}})", node.x, node.y); }

std::string constantHistory(std::string_view value) {
  return fmt::format(R"({{"values":[{}],"rounds":[0],"lastRound":0}})", value);
}

std::string amoebotJson(const Placement &placement) {
  return fmt::format(R"({{"tailPos":{},"expansionDir":{},"chirality":true,"compassDir":0,)"
                     R"("boolAttributes":[],"dirAttributes":[],"floatAttributes":[],)"
                     R"("intAttributes":[],"enumAttributes":[],"pcAttributes":[],)"
                     R"("stringAttributes":[]}})",
                     point(placement.node), placement.toward ? 2 * int(*placement.toward) : -1);
}

void writeObject(const std::vector<Node> &nodes, std::size_t identifier, ByteSink &sink) {
  sink.write(fmt::format(R"({{"identifier":{},"positionHistory":{},"colorHistory":{},)"
                         R"("jmOffsetHistory":{},"occupiedRel":[)",
                         identifier, constantHistory(point(nodes.front())),
                         constantHistory(R"({"r":0.0,"g":0.0,"b":0.0,"a":1.0})"),
                         constantHistory(point({}))));
  std::set<Node> written;
  for (const Node node : nodes)
    if (written.insert(node).second)
      sink.write((written.size() > 1 ? "," : "") + point(node - nodes.front()));
  sink.write("]}");
}

} // namespace

void writeStartFile(const Layout &layout, ByteSink &sink) {
  sink.write(R"({"selectedAlgorithm":"ObjectTest","particles":[)");
  for (std::size_t index = 0; index < layout.amoebots.size(); ++index)
    sink.write((index > 0 ? "," : "") + amoebotJson(layout.amoebots[index]));
  sink.write(R"(],"objects":[)");
  for (std::size_t index = 0; index < layout.objects.size(); ++index) {
    sink.write(index > 0 ? "," : "");
    writeObject(layout.objects[index], index, sink);
  }
  sink.write(
      R"(],"anchorIdx":-1,"anchorIsObject":false,"initModeSaveData":{)"
      R"("algString":"ObjectTest","genAlgString":"AS2.Algos.ObjectTest.ObjectTestInitializer",)"
      R"("genAlg_parameters":["10","0.3","False","False","False","0.1"]}})"
      "\n");
}

} // namespace amb::amoebotsim
