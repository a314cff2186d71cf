// `--for l=4,8,...,32`: the values that a parameter takes in turn.
#pragma once

#include "tools/cli/command.h"
#include "tools/sweep/definitions.h"

namespace amb {

/// The values of one parameter, each as `-D` would take it.
struct ValueList {
  std::string name;
  std::vector<std::string> values;
};

/// `--for NAME=VALUES`, which repeats.
Option forOption();

/// Commas inside brackets or quotes do not separate values. `...` continues the whole numbers
/// before it up to the one after it: by their difference, by their ratio if the last three have a
/// common one, and by 1 after a single number. Throws a usage `Error`.
ValueList parseValueList(std::string_view text);

/// The list of each `--for`. Throws a usage `Error` when a name comes twice or is also in `fixed`,
/// and when the lists have too many combinations.
std::vector<ValueList> valueListsOf(const Arguments &arguments,
                                    const std::vector<Definition> &fixed = {});

/// Every choice of one value from each list, with the last list varying fastest. No lists give one
/// empty combination.
std::vector<std::vector<Definition>> combinationsOf(const std::vector<ValueList> &lists);

} // namespace amb
