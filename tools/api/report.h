// Parts of the JSON verdict, for answers that extend it.
#pragma once

#include "amb/report.h"
#include "runtime/support/json_writer.h"

namespace amb {

/// Each writes members into an object that is open.
void writeMembers(JsonWriter &json, const Report &report);
void writeMembers(JsonWriter &json, const std::vector<Fact> &facts);
void writeMembers(JsonWriter &json, const StabilityReport &stability);

/// The table, the weakest spots and the figures, in whole lines.
std::string toText(const StabilityReport &stability);

} // namespace amb
