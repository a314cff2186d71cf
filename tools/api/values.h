// The values of parameters in JSON.
#pragma once

#include "amb/definition.h"
#include "runtime/support/json_writer.h"

namespace amb {

/// An object, in which numbers and truth values are not quoted.
void writeValues(JsonWriter &json, const Definitions &values);

} // namespace amb
