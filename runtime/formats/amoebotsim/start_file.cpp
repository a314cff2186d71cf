#include "runtime/formats/amoebotsim/start_file.h"

#include "runtime/formats/amoebotsim/saved_run.h"
#include "runtime/support/json_writer.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

#include <set>

namespace amb::amoebotsim {
namespace {

void writePoint(JsonWriter &json, Node node) {
  if (std::max(std::abs(node.x), std::abs(node.y)) > kMaxSavedCoordinate)
    throw Error("limit", fmt::format("{} is past ±{}, which is the limit for a file of AmoebotSim",
                                     toText(node), kMaxSavedCoordinate));
  json.object([&] { json.field("x", node.x).field("y", node.y); });
}

void writeConstantHistory(JsonWriter &json, std::string_view key, const auto &writeValue) {
  json.key(key).object([&] {
    json.key("values").array(writeValue).field("rounds", std::array{0}).field("lastRound", 0);
  });
}

void writeAmoebot(JsonWriter &json, const Placement &placement) {
  json.object([&] {
    writePoint(json.key("tailPos"), placement.node);
    json.field("expansionDir", placement.toward ? 2 * int(*placement.toward) : -1);
    json.field("chirality", true).field("compassDir", 0);
    for (const char *key : {"boolAttributes", "dirAttributes", "floatAttributes", "intAttributes",
                            "enumAttributes", "pcAttributes", "stringAttributes"})
      json.key(key).raw("[]");
  });
}

void writeObject(JsonWriter &json, const std::vector<Node> &nodes, std::size_t identifier) {
  json.object([&] {
    json.field("identifier", identifier);
    writeConstantHistory(json, "positionHistory", [&] { writePoint(json, nodes.front()); });
    writeConstantHistory(json, "colorHistory",
                         [&] { json.raw(R"({"r":0.0,"g":0.0,"b":0.0,"a":1.0})"); });
    writeConstantHistory(json, "jmOffsetHistory", [&] { writePoint(json, {}); });
    json.key("occupiedRel").array([&] {
      std::set<Node> written;
      for (const Node node : nodes)
        if (written.insert(node).second)
          writePoint(json, node - nodes.front());
    });
  });
}

} // namespace

void writeStartFile(const Layout &layout, ByteSink &sink) {
  if (!layout.obstacles.empty())
    throw Error("usage", "the structure has obstacles, and AmoebotSim has none", {},
                "make them objects that touch the amoebots, or write a trace or a script");
  JsonWriter json(&sink);
  json.object([&] {
    json.field("selectedAlgorithm", "ObjectTest");
    json.key("particles").array([&] {
      for (const Placement &amoebot : layout.amoebots)
        writeAmoebot(json, amoebot);
    });
    json.key("objects").array([&] {
      for (std::size_t index = 0; index < layout.objects.size(); ++index)
        writeObject(json, layout.objects[index], index);
    });
    json.field("anchorIdx", -1).field("anchorIsObject", false);
    json.key("initModeSaveData").object([&] {
      json.field("algString", "ObjectTest");
      json.field("genAlgString", "AS2.Algos.ObjectTest.ObjectTestInitializer");
      json.field("genAlg_parameters", std::array{"10", "0.3", "False", "False", "False", "0.1"});
    });
  });
  json.finish();
  sink.write("\n");
}

} // namespace amb::amoebotsim
