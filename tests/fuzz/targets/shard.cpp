// The reader of a sweep's JSON, and all that a join makes of it.
#include "amb/sweep.h"
#include "tests/fuzz/targets.h"

namespace amb::fuzz {

void shard(std::string_view bytes) {
  allowingRefusal([&] {
    const std::vector shards{Input::ofBytes(std::string(bytes), "fuzz")};
    const SweepReport report = joinShards(shards, {.allowMissing = true});
    StringSink plot, csv;
    toText(report);
    toJson(report);
    joinShards(shards, {.allowMissing = true,
                        .results = {.fit = {"moves", "distance", "amoebots"},
                                    .output = Output(csv, "fuzz.csv"),
                                    .plot = Output(plot, "fuzz.svg")}});
    joinShards(shards, {.allowMissing = true, .results = {.plot = Output(plot, "fuzz.svg")}});
  });
}

} // namespace amb::fuzz
