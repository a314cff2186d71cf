// The fields that `amb` adds to a trace's lines, both ways.
#pragma once

#include "amb/notes.h"
#include "runtime/trace/json.h"

namespace amb::trace {

/// Members of a JSON object, each after a comma.
std::string toJson(const StartNotes &notes);
std::string toJson(const RoundNotes &notes);

/// Consumes the value of the field `key`, and keeps it if it is a well-formed note. Other writers
/// may use the same names for other things, so one that is not is no error.
void readNote(Json &json, std::string_view key, StartNotes &notes);
void readNote(Json &json, std::string_view key, RoundNotes &notes);

/// Drops the marks that name a body that does not exist.
void dropStrayMarks(std::vector<Mark> &marks, std::size_t numAmoebots, std::size_t numObjects);

} // namespace amb::trace
