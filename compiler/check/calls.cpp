// Calls: matching arguments to parameters, and choosing among definitions of one name.
#include "compiler/check/checker.h"

#include <algorithm>

namespace amb::checking {
namespace {

using Kind = ast::Stmt::Kind;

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

/// `type` with `T` replaced by `bound`.
Type substitute(Type type, Type bound) {
  return type.base == Any ? Type(bound.base, bound.depth + type.depth, bound.module) : type;
}

} // namespace

/// How the arguments of a call fit one definition.
struct Checker::Match {
  const Callable *callable = nullptr;
  /// For each parameter, the index of its argument.
  std::vector<std::optional<std::size_t>> arguments;
  /// What `T` stands for.
  Type bound = Any;
  int cost = 0;
  std::optional<Diagnostic> problem;
};

Checker::Match Checker::match(const Callable &callable, const ast::Expr &expr,
                              const std::vector<ir::Expr> &given) {
  const std::vector<ast::Parameter> &declared = callable.declared();
  Match result{&callable, std::vector<std::optional<std::size_t>>(declared.size())};
  const auto fail = [&](ErrorName name, Span span, std::string message) {
    result.problem = {name, span, std::move(message)};
    return result;
  };

  std::size_t next = 0;
  for (std::size_t i = 0; i < given.size(); ++i, ++next) {
    if (const ast::Name label = expr.operands[i].label) {
      next = std::ranges::find(declared, label.text, [](auto &each) { return each.name.text; }) -
             declared.begin();
      if (next == declared.size())
        return fail("arguments", label.span,
                    fmt::format("`{}` has no parameter `{}`", callable.name(), label.text));
    }
    if (next >= declared.size())
      return fail("arguments", given[i].span,
                  fmt::format("too many arguments for `{}`", callable.name()));
    if (result.arguments[next])
      return fail("arguments", given[i].span,
                  fmt::format("`{}` is given twice", declared[next].name.text));
    result.arguments[next] = i;
  }
  for (std::size_t i = 0; i < declared.size(); ++i)
    if (!result.arguments[i] && !declared[i].fallback)
      return fail(
          "arguments", {expr.span.file, expr.span.end - 1, expr.span.end},
          fmt::format("`{}` needs an argument for `{}`", callable.name(), declared[i].name.text));

  for (std::size_t i = 0; i < declared.size(); ++i) {
    if (!result.arguments[i])
      continue;
    const ir::Expr &argument = given[*result.arguments[i]];
    const Type wanted = callable.parameters[i], found = argument.type;
    if (wanted.base == Any && result.bound.is(Any) && found.depth >= wanted.depth)
      result.bound = Type(found.base, found.depth - wanted.depth, found.module);
    const std::optional<int> cost = conversionCost(found, substitute(wanted, result.bound));
    if (!cost)
      return fail("type", argument.span,
                  fmt::format("`{}` needs {} for `{}`, not {}", callable.name(), describe(wanted),
                              declared[i].name.text, describe(found)));
    result.cost += *cost;
  }
  return result;
}

ir::Expr Checker::call(const ast::Expr &expr) {
  std::vector<ir::Expr> given;
  given.reserve(expr.operands.size());
  for (const ast::Expr &argument : expr.operands)
    given.push_back(value(argument));
  const bool doubtful = std::ranges::any_of(given, &Type::isInvalid, &ir::Expr::type);

  std::vector<Match> failed;
  for (const std::vector<const Callable *> &layer : findCallables(expr.qualifier, expr.name)) {
    std::vector<Match> fitting;
    for (const Callable *callable : layer) {
      Match candidate = match(*callable, expr, given);
      (candidate.problem ? failed : fitting).push_back(std::move(candidate));
    }
    std::ranges::stable_sort(fitting, {}, &Match::cost);
    if (fitting.empty())
      continue;
    if (fitting.size() == 1 || fitting[0].cost < fitting[1].cost)
      return invoke(fitting[0], expr, std::move(given));
    if (!doubtful) {
      Diagnostic &error =
          report("ambiguous", expr.name.span,
                 fmt::format("two definitions of `{}` fit this call", expr.name.text));
      for (const Match &each : {fitting[0], fitting[1]})
        error.notes.push_back({each.callable->syntax->name.span, "this one does"});
      error.help = qualifyingHelp(fmt::format("{}(…)", expr.name.text), error.notes[0].span.file,
                                  error.notes[1].span.file);
    }
    return ir::invalid(expr.span);
  }
  if (failed.empty())
    reportUnknown(expr.qualifier, expr.name, true);
  else if (!isDoubtful(expr.name.text))
    reportNoMatch(expr, std::move(failed), given);
  return ir::invalid(expr.span);
}

void Checker::reportNoMatch(const ast::Expr &expr, std::vector<Match> matches,
                            const std::vector<ir::Expr> &given) {
  std::string forms, types;
  for (const Match &each : matches)
    forms += fmt::format("{}`{}`", forms.empty() ? "" : ", ",
                         abridged(sources_.text(each.callable->syntax->signature->span), 160));
  for (const ir::Expr &argument : given)
    types += (types.empty() ? "" : " and ") + describe(argument.type);
  addReference(expr.name.span, matches[0].callable->symbol);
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
  const Callable &callable = *match.callable;
  addReference(expr.name.span, callable.symbol);
  placed(expr.name.span, callable.name(), placesFor(*callable.syntax));
  ir::Expr result{ir::Expr::Kind::Call, substitute(callable.result, match.bound), expr.span,
                  callable.function};
  for (std::size_t i = 0; i < callable.parameters.size(); ++i) {
    const Type wanted = substitute(callable.parameters[i], match.bound);
    if (const std::optional<std::size_t> argument = match.arguments[i])
      result.operands.push_back(converted(std::move(given[*argument]), wanted));
    else
      result.operands.push_back({ir::Expr::Kind::Default, wanted, expr.span});
  }
  if (result.type.is(Nothing) || result.type.base == Any)
    return mismatch(result.operands[0], "a list with elements");
  if (!callable.syntax->isNative) {
    function().callees.push_back(callable.function);
    return result;
  }

  function().measuresStability |= result.type.is(Figure);
  if (callable.name() == "print")
    result.operands[0] = ir::shown(std::move(result.operands[0]));
  result.kind = ir::Expr::Kind::Native;
  result.number = callable.syntax->kind == Kind::Move;
  result.text = std::string(callable.name()) + "(";
  for (const Type &parameter : callable.parameters)
    result.text.append(&parameter == callable.parameters.data() ? "" : ",")
        .append(nameOf(parameter));
  result.text += ")";
  return result;
}

} // namespace amb::checking
