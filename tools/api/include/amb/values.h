// `l=4,8,...,32`: the values that a parameter takes in turn.
#pragma once

#include "amb/definition.h"

#include <cstdint>
#include <optional>

namespace amb {

/// The values of one parameter, each as a `Definition` would hold it.
struct ValueList {
  std::string name;
  std::vector<std::string> values;
  /// Whether the last values go on for ever, by the rule of `...`. Only `prove` takes such a list.
  bool endless = false;
};

/// Commas inside brackets or quotes do not separate values. `...` continues the whole numbers
/// before it up to the one after it: by their difference, by their ratio if the last three have a
/// common one, and by 1 after a single number. Throws a usage `Error`.
ValueList parseValueList(std::string_view text);

/// The same, but the list may end in `...`.
ValueList parseEndlessList(std::string_view text);

/// How an endless list goes on: each value is the one before it, times `factor`, plus `difference`.
struct Continuation {
  std::int64_t factor = 1, difference = 0;
};
/// Throws a usage `Error` unless the list ends in whole numbers that move.
Continuation continuationOf(const ValueList &list);

/// Every choice of one value from each list, with the last list varying fastest. No lists give one
/// empty combination. Throws a usage `Error` when a name comes twice or is also in `fixed`, and for
/// too many combinations.
std::vector<Definitions> combinationsOf(const std::vector<ValueList> &lists,
                                        const Definitions &fixed = {});

/// `l=4 stable=true`
std::string toText(const Definitions &definitions);

} // namespace amb
