// Lists whose length varies: going through them, counting them, and finding an element.
#pragma once

#include "compiler/prove/knowledge.h"
#include "compiler/prove/term.h"

#include <llvm/ADT/STLFunctionalExtras.h>

namespace amb::proving {

/// In items, of which a family is one.
inline constexpr std::size_t kLongestList = 100'000;

using Body = llvm::function_ref<Terms(const Term &)>;

/// Runs `body` once for each way through it, for all values of a new variable that are in
/// `values`, a finite set of points with one coordinate.
Family familyOf(Knowledge &knowledge, const Set &values, Body body);
/// `body` of each element in turn, joined. For a family it runs once for each way through it.
Terms flatMap(Knowledge &knowledge, const Terms &list, Body body);
/// The numbers from `begin` to before `end`.
Terms rangeOf(Knowledge &knowledge, const Number &begin, const Number &end);
/// The points of a finite set, row by row.
Terms pointsInOrder(Knowledge &knowledge, const Set &points);

/// The union of `setOf` over all elements. It is called with their variables free, so it must ask
/// nothing of the knowledge.
Set unionOf(const Knowledge &knowledge, const Terms &list, unsigned dimensions,
            llvm::function_ref<std::optional<Set>(const Term &)> setOf);
/// The same, but it throws a `Doubt` where two elements share a node.
Set disjointUnionOf(Knowledge &knowledge, const Terms &list, std::string_view reason,
                    llvm::function_ref<std::optional<Set>(const Term &)> setOf);

bool hasElement(const Knowledge &knowledge, const Terms &list);
Number lengthOf(Knowledge &knowledge, const Terms &list);
Number sumOf(Knowledge &knowledge, const Terms &numbers);
/// For each number, the sum of those before it.
Terms runningSumsOf(Knowledge &knowledge, const Terms &numbers);
/// The same list, in which each family has a `count`.
Terms counted(Knowledge &knowledge, const Terms &list);

/// Each throws a `Doubt` where there is no such element.
Term firstOf(Knowledge &knowledge, const Terms &list);
Term elementOf(Knowledge &knowledge, const Terms &list, const Number &index);
Terms reversedList(Knowledge &knowledge, const Terms &list);
/// The same list without a family, if its length is small and all but fixed.
std::optional<Terms> spelledOut(Knowledge &knowledge, const Terms &list);

} // namespace amb::proving
