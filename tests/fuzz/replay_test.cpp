// Gives each fuzz target its seeds and the inputs with which it once found a fault.
#include "tests/fuzz/targets.h"
#include "tests/support/folder.h"

#include <catch2/catch.hpp>

#include <filesystem>

namespace {

void replay(const std::string &name, void (*target)(std::string_view)) {
  std::size_t numInputs = 0;
  for (const auto &entry : std::filesystem::directory_iterator("tests/fuzz/inputs/" + name)) {
    INFO(entry.path());
    const std::string bytes = amb::test::contentsOf(entry.path());
    CHECK_NOTHROW(target(bytes));
    CHECK_NOTHROW(target(bytes.substr(0, bytes.size() / 2)));
    ++numInputs;
  }
  CHECK(numInputs > 0);
}

} // namespace

TEST_CASE("kept files of AmoebotSim find no fault") { replay("amoebotsim", amb::fuzz::amoebotsim); }
TEST_CASE("kept certificates find no fault") { replay("certificate", amb::fuzz::certificate); }
TEST_CASE("kept scripts find no fault") { replay("script", amb::fuzz::script); }
TEST_CASE("kept shape files find no fault") { replay("shape", amb::fuzz::shape); }
TEST_CASE("kept shards of sweeps find no fault") { replay("shard", amb::fuzz::shard); }
TEST_CASE("kept traces find no fault") { replay("trace", amb::fuzz::trace); }
