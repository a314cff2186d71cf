// Calls: matching arguments to parameters, and choosing among definitions of one name.
#include "compiler/check/checker.h"

#include <algorithm>

namespace amb::checking {
namespace {

using Kind = ast::Stmt::Kind;

/// What `T` and `U` stand for; each stands for itself until it is bound.
using Bindings = std::array<Type, 2>;

unsigned placesFor(const ast::Stmt &definition) {
  switch (definition.kind) {
  case Kind::Move:
    return kBetweenRounds;
  case Kind::Layout:
    return InStructure | InModule;
  case Kind::Action:
    return definition.isAuto ? InAutoRound : InRound;
  default:
    return kAnywhere;
  }
}

bool isGeneric(Type type) { return type.mentions(Any) || type.mentions(Other); }

void infer(Type wanted, Type found, Bindings &bound) {
  if (wanted.is(Any) || wanted.is(Other)) {
    if (Type &binding = bound[wanted.is(Other)]; binding == wanted)
      binding = found;
  } else if (wanted.base() == found.base()) {
    for (const auto &[part, given] : llvm::zip(wanted.parts(), found.parts()))
      infer(part, given, bound);
  }
}

Type substitute(TypeTable &types, Type type, const Bindings &bound) {
  if (!isGeneric(type))
    return type;
  if (type.parts().empty())
    return bound[type.is(Other)];
  llvm::SmallVector<Type, 2> parts;
  for (const Type part : type.parts())
    parts.push_back(substitute(types, part, bound));
  return types.compound(type.base(), parts);
}

/// Where a built-in takes any list, a region or a group stands for its members in order.
bool isListed(Type found, Type wanted) {
  return wanted.isList() && isGeneric(wanted) && (found.is(Region) || found.is(Group));
}

/// What a call that fits no definition may have been meant as; empty if that is not known.
std::string_view callHelp(std::string_view name, llvm::ArrayRef<Type> declared,
                          llvm::ArrayRef<ir::Expr> given) {
  if (name == "print" && given.size() > 1)
    return "a string takes values in braces: `print(\"{a} and {b}\")`";
  if ((name == "min" || name == "max") && given.size() > 2)
    return "put the numbers in a list, as in `max([a, b, c])`";
  for (std::size_t i = 0; i < declared.size() && i + 1 < given.size(); ++i)
    if (declared[i].is(Node) && given[i].type.is(Int) && given[i + 1].type.is(Int))
      return "a node has parentheses of its own: `(x, y)`";
  return {};
}

} // namespace

/// How the arguments of a call fit one definition.
struct Checker::Match {
  Callable *callable = nullptr;
  /// For each parameter, the index of its argument.
  llvm::SmallVector<std::optional<std::size_t>, 4> arguments;
  Bindings bound{Any, Other};
  int cost = 0;
  std::optional<Diagnostic> problem;
};

std::optional<Diagnostic> Checker::assignArguments(Match &match, const ast::Expr &expr) {
  const Callable &callable = *match.callable;
  const std::vector<ast::Formal> &declared = callable.declared();
  match.arguments.resize(declared.size());
  std::size_t next = 0;
  for (std::size_t i = 0; i < expr.operands.size(); ++i, ++next) {
    const ast::Expr &argument = expr.operands[i];
    if (const ast::Name label = argument.label) {
      next = std::ranges::find(declared, label.text, [](auto &each) { return each.name.text; }) -
             declared.begin();
      if (next == declared.size())
        return Diagnostic{"arguments", label.span,
                          fmt::format("`{}` has no parameter `{}`", callable.name(), label.text)};
    }
    if (next >= declared.size())
      return Diagnostic{"arguments", argument.span,
                        fmt::format("too many arguments for `{}`", callable.name())};
    if (match.arguments[next])
      return Diagnostic{"arguments", argument.span,
                        fmt::format("`{}` is given twice", declared[next].name.text)};
    match.arguments[next] = i;
  }
  for (std::size_t i = 0; i < declared.size(); ++i)
    if (!match.arguments[i] && !declared[i].fallback)
      return Diagnostic{
          "arguments",
          {expr.span.file, expr.span.end - 1, expr.span.end},
          fmt::format("`{}` needs an argument for `{}`", callable.name(), declared[i].name.text)};
  return std::nullopt;
}

Checker::Match Checker::match(Callable &callable, const ast::Expr &expr,
                              llvm::ArrayRef<ir::Expr> given) {
  constexpr int kCostOfListing = 8;
  Match result{&callable};
  result.problem = assignArguments(result, expr);
  for (std::size_t i = 0; i < result.arguments.size() && !result.problem; ++i) {
    if (!result.arguments[i])
      continue;
    const ir::Expr &argument = given[*result.arguments[i]];
    const Type declared = callable.parameters[i];
    const bool listed = isListed(argument.type, declared);
    const Type found =
        listed ? types().list(argument.type.is(Group) ? Amoebot : Node) : argument.type;
    infer(declared, found, result.bound);
    const Type wanted = substitute(types(), declared, result.bound);
    if (const std::optional<int> cost = conversionCost(found, wanted))
      result.cost += listed ? kCostOfListing : *cost;
    else
      result.problem = {"type", argument.span,
                        fmt::format("`{}` needs {} for `{}`, not {}", callable.name(),
                                    describe(wanted), callable.declared()[i].name.text,
                                    describe(found, wanted))};
  }
  return result;
}

ir::Expr Checker::call(const ast::Expr &expr) {
  std::vector<ir::Expr> given;
  given.reserve(expr.operands.size());
  for (const ast::Expr &argument : expr.operands)
    given.push_back(value(argument));
  const bool doubtful = std::ranges::any_of(given, &Type::isInvalid, &ir::Expr::type);
  // Of two that fit alike the user's own wins, so that the library can grow.
  const auto rank = [&](const Match &each) {
    return std::pair(each.cost, isLibrary(each.callable->unit));
  };

  std::vector<Match> failed;
  for (const auto &layer : findCallables(expr.qualifier, expr.name)) {
    std::vector<Match> fitting;
    for (Callable *callable : layer) {
      Match candidate = match(*callable, expr, given);
      (candidate.problem ? failed : fitting).push_back(std::move(candidate));
    }
    if (fitting.empty())
      continue;
    if (fitting.size() > 1)
      std::ranges::stable_sort(fitting, {}, rank);
    if (fitting.size() == 1 || rank(fitting[0]) < rank(fitting[1]))
      return invoke(fitting[0], expr, std::move(given));
    if (!doubtful) {
      Diagnostic &error =
          report("ambiguous", expr.name.span,
                 fmt::format("two definitions of `{}` fit this call", expr.name.text));
      for (const Match &each : {fitting[0], fitting[1]})
        error.notes.push_back({each.callable->syntax->name.span, "this one does"});
      error.help = qualifyingHelp(fmt::format("{}(…)", expr.name.text), fitting[0].callable->unit,
                                  fitting[1].callable->unit);
    }
    return ir::invalid(expr.span);
  }
  if (failed.empty())
    reportUnknown(expr.qualifier, expr.name, &expr);
  else if (!isDoubtful(expr.name.text))
    reportNoMatch(expr, std::move(failed), given);
  return ir::invalid(expr.span);
}

void Checker::reportNoMatch(const ast::Expr &expr, std::vector<Match> matches,
                            llvm::ArrayRef<ir::Expr> given) {
  std::string forms, types;
  for (const Match &each : matches)
    forms += fmt::format("{}`{}`", forms.empty() ? "" : ", ",
                         abridged(sources_.text(each.callable->syntax->signature->span), 160));
  for (const ir::Expr &argument : given)
    types += (types.empty() ? "" : " and ") + describe(argument.type);
  addReference(expr.name.span, matches[0].callable->symbol);
  if (const std::string_view help =
          callHelp(expr.name.text, matches[0].callable->parameters, given);
      !help.empty())
    forms += fmt::format("; {}", help);
  // Of several definitions, one with the right number of arguments is the one that was meant.
  if (matches.size() > 1)
    std::erase_if(matches, [](const Match &each) { return each.problem->name != "type"; });
  if (matches.size() == 1) {
    const Diagnostic &problem = *matches[0].problem;
    report(problem.name, problem.span, problem.message).help = "it is declared as " + forms;
  } else if (std::ranges::none_of(given, &Type::isInvalid, &ir::Expr::type)) {
    report("arguments", expr.name.span,
           fmt::format("no `{}` takes {}", expr.name.text, given.empty() ? "no argument" : types))
        .help = "it is declared as " + forms;
  }
}

ir::Expr Checker::invoke(const Match &match, const ast::Expr &expr, std::vector<ir::Expr> given) {
  Callable &callable = *match.callable;
  addReference(expr.name.span, callable.symbol);
  placed(expr.name.span, callable.name(), placesFor(*callable.syntax));
  ir::Expr result{ir::Expr::Kind::Call, substitute(types(), callable.result, match.bound),
                  expr.span, callable.function};
  for (std::size_t i = 0; i < callable.parameters.size(); ++i) {
    const Type wanted = substitute(types(), callable.parameters[i], match.bound);
    if (const std::optional<std::size_t> index = match.arguments[i]) {
      ir::Expr &argument = given[*index];
      result.operands.push_back(isListed(argument.type, callable.parameters[i])
                                    ? inOrder(std::move(argument))
                                    : converted(std::move(argument), wanted));
    } else if (callable.syntax->isNative) {
      result.operands.push_back(value(*callable.declared()[i].fallback));
      result.operands.back().span = expr.span;
    } else {
      result.operands.push_back({ir::Expr::Kind::Default, wanted, expr.span});
    }
  }
  if (result.type.is(Nothing) || isGeneric(result.type))
    return mismatch(result.operands[0], "a list with elements");
  if (callable.syntax->isNative)
    return builtinCall(callable, std::move(result));
  reach(callable);
  return result;
}

ir::Expr Checker::builtinCall(Callable &callable, ir::Expr call) {
  if (!callable.builtin && !bindBuiltin(callable))
    return ir::invalid(call.span);
  call = ir::builtin(call.span, *callable.builtin, call.type, std::move(call.operands));
  std::vector<ir::Expr> &operands = call.operands;
  if (call.is(Builtin::Print))
    operands[0] = ir::shown(std::move(operands[0]));
  if (effectOf(call.builtin) == Effect::Updates)
    checkPlace(operands[0]);
  if (call.is(Builtin::Turn))
    warnOfFullTurn(operands[1]);
  const bool orders = call.is(Builtin::Least) || call.is(Builtin::Greatest) ||
                      call.is(Builtin::Sorted) || call.is(Builtin::SortedBy);
  if (const Type keys = orders ? operands.back().type : Invalid;
      orders &&
      (keys.mentions(Map) || !keys.madeOf({Invalid, Nothing, Int, Bool, Node, Dir, Amoebot, Text})))
    report("type", operands.back().span,
           fmt::format("the elements of {} have no order", describe(keys)))
        .help = "give each a key that has one: `sorted(xs, by: [key(x) for x in xs])`";
  return call;
}

bool Checker::bindBuiltin(Callable &callable) {
  std::string signature = std::string(callable.name()) + "(";
  for (const Type &parameter : callable.parameters)
    signature.append(&parameter == callable.parameters.data() ? "" : ",").append(nameOf(parameter));
  std::erase(signature, ' ');
  callable.builtin = builtinWith(signature + ")");
  if (!callable.builtin && units_[callable.unit].role == Unit::Role::Prelude)
    report("internal", callable.syntax->span, "there is no such built-in");
  return callable.builtin.has_value();
}

} // namespace amb::checking
