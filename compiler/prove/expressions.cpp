#include "compiler/prove/walker.h"

#include <llvm/Support/SaveAndRestore.h>

#include <algorithm>

namespace amb::proving {
namespace {

using ExprKind = ir::Expr::Kind;

/// Appends numbers that tell a module's argument from all others. False if it depends on a loop,
/// or has no such numbers.
bool addKey(const Atoms &atoms, const Term &argument, Numbers &key) {
  if (const Number *number = argument.maybe<Number>())
    return std::ranges::all_of(atoms.variablesOf(key.emplace_back(*number)), Atoms::isCounter);
  if (const bool *truth = argument.maybe<bool>())
    return addKey(atoms, Number(*truth ? 1 : 0), key);
  if (const Point *node = argument.maybe<Point>())
    return addKey(atoms, node->x, key) && addKey(atoms, node->y, key);
  const Sequence *list = argument.maybe<Sequence>();
  return list && addKey(atoms, Number(std::ssize(*list->items)), key) &&
         std::ranges::all_of(*list->items,
                             [&](const Term &item) { return addKey(atoms, item, key); });
}

/// Whether it is `len(…) == 0`, `len(…) != 0` or `len(…) > 0`.
bool asksForEmptiness(const ir::Expr &expr) {
  if (!expr.is(Builtin::Equal) && !expr.is(Builtin::NotEqual) && !expr.is(Builtin::Greater))
    return false;
  const ir::Expr &left = expr.operands[0], &right = expr.operands[1];
  return right.kind == ExprKind::Constant && right.number == 0 &&
         (left.is(Builtin::Length) || left.is(Builtin::RegionSize) || left.is(Builtin::GroupSize) ||
          left.is(Builtin::BondsSize));
}

} // namespace

Term Walker::evaluate(const ir::Expr &expr) {
  const llvm::SaveAndRestore deeper(nesting_, nesting_ + 1);
  switch (expr.kind) {
  case ExprKind::Constant:
    return expr.type.is(Type::Base::Bool)     ? Term(expr.number != 0)
           : expr.type.is(Type::Base::Object) ? Term(Prop())
                                              : Term(Number(expr.number));
  case ExprKind::Direction:
    return directionNamed(knowledge_, here_.frame, Dir(expr.number));
  case ExprKind::Text:
    return Words{expr.text};
  case ExprKind::Local:
    return slots_->at(expr.number).value;
  case ExprKind::Global:
    knowledge_.need(!pass_.globals[expr.number].maybe<std::monostate>(),
                    "a name is used before it has its value");
    knowledge_.need(here_.theatre || !expr.type.mentions(Type::Base::Object),
                    "a module's body looks at an object");
    return pass_.globals[expr.number];
  case ExprKind::Parameter:
    return pass_.given[expr.number].maybe<std::monostate>() ? evaluate(expr.operands[0])
                                                            : pass_.given[expr.number];
  case ExprKind::And:
    return truthOf(expr.operands[0]) && truthOf(expr.operands[1]);
  case ExprKind::Or:
    return truthOf(expr.operands[0]) || truthOf(expr.operands[1]);
  case ExprKind::Conditional:
    return evaluate(expr.operands[truthOf(expr.operands[0]) ? 1 : 2]);
  case ExprKind::List:
    return operandsOf(expr);
  case ExprKind::Comprehension: {
    Terms elements;
    comprehend(expr, 1, elements);
    return elements;
  }
  case ExprKind::At: {
    const llvm::SaveAndRestore within(here_.frame, Axes(evaluate(expr.operands[0]).as<Axes>()));
    return evaluate(expr.operands[1]);
  }
  case ExprKind::Builtin:
    return builtin(expr);
  case ExprKind::Call:
    return call(expr);
  case ExprKind::Default:
    return {};
  case ExprKind::Invalid:
  case ExprKind::For:
  case ExprKind::Filter:
    break;
  }
  knowledge_.doubt("the prover does not know this expression");
}

Terms Walker::operandsOf(const ir::Expr &expr) {
  Terms operands;
  for (const ir::Expr &operand : expr.operands)
    operands.push_back(evaluate(operand));
  return operands;
}

Term Walker::builtin(const ir::Expr &expr) {
  if (!asksForEmptiness(expr))
    return applyBuiltin(expr.builtin, {knowledge_, here_, operandsOf(expr)});
  const Term collection = evaluate(expr.operands[0].operands[0]);
  return isFilled({knowledge_, here_}, collection) != expr.is(Builtin::Equal);
}

Term Walker::call(const ir::Expr &expr) {
  const ir::Function &function = pass_.program.functions[expr.number];
  Terms arguments = operandsOf(expr);
  Slots slots(function.numSlots);
  const llvm::SaveAndRestore inside(slots_, &slots);
  for (std::size_t i = 0; i < arguments.size(); ++i)
    declare(i, std::move(arguments[i]));
  for (std::size_t i = 0; i < arguments.size(); ++i)
    if (expr.operands[i].kind == ExprKind::Default)
      declare(i, evaluate(function.defaults[i]));
  if (function.kind == ir::Function::Kind::Module)
    return Placed{formOf(expr.number), here_.frame};

  const auto numRounds = [&] { return port::Rounds({knowledge_, here_}).as<Number>(); };
  const Number due = function.takes ? evaluate(*function.takes).as<Number>() + numRounds() : 0;
  Term result = run(function.body) == Flow::Return ? std::move(result_) : Term();
  if (function.takes)
    knowledge_.need(function.takesAtMost ? !knowledge_.isNegative(due - numRounds())
                                         : knowledge_.isZero(due - numRounds()),
                    "this move may not take the rounds that it declares");
  return result;
}

/// The arguments are in the slots.
std::shared_ptr<const Form> Walker::formOf(std::size_t module) {
  const ir::Function &function = pass_.program.functions[module];
  Terms arguments;
  for (std::size_t i = 0; i < function.parameters.size(); ++i)
    arguments.push_back((*slots_)[i].value);
  const auto build = [&] {
    const llvm::SaveAndRestore alone(here_, Surroundings());
    Form form = proving::formOf(knowledge_, effectsOf(function.body));
    form.arguments = arguments;
    return std::make_shared<const Form>(std::move(form));
  };
  Numbers key{std::int64_t(module)};
  if (!addKey(knowledge_.atoms, arguments, key))
    return build();
  if (const auto found = pass_.forms.find(key); found != pass_.forms.end())
    return found->second;
  if (knowledge_.depth() == 0)
    return pass_.forms[key] = build();
  // Inside a loop, the form is built for the whole case if that works, so that it can be kept.
  try {
    const Knowledge::Within whole(knowledge_, knowledge_.sizeCase().sizes.hull());
    return pass_.forms[key] = build();
  } catch (const Split &) {
    pass_.trail.clear();
  } catch (const Doubt &) {
    pass_.trail.clear();
  }
  return build();
}

void Walker::comprehend(const ir::Expr &expr, std::size_t clause, Terms &out) {
  if (clause == expr.operands.size()) {
    out.push_back(evaluate(expr.operands[0]));
  } else if (const ir::Expr &next = expr.operands[clause]; next.kind == ExprKind::For) {
    loop(next, listOf(next), out, [&](Terms &elements) {
      comprehend(expr, clause + 1, elements);
      return Flow::Next;
    });
  } else if (truthOf(next.operands[0])) {
    comprehend(expr, clause + 1, out);
  }
}

Terms Walker::listOf(const ir::Expr &clause) {
  const Terms ends = operandsOf(clause);
  return ends.size() == 1 ? ends[0].items()
                          : rangeOf(knowledge_, ends[0].as<Number>(), ends[1].as<Number>());
}

Walker::Flow Walker::loop(const ir::Expr &clause, const Terms &list, Terms &out,
                          llvm::function_ref<Flow(Terms &)> body) {
  const auto turn = [&](const Term &element, Terms &made) {
    pass_.workspace.confirm();
    knowledge_.need(made.size() <= kLongestList, "a list is too long to be spelled out");
    declare(clause.number, element);
    const Flow flow = body(made);
    return flow == Flow::Continue ? Flow::Next : flow;
  };
  const auto allTurns = [&](const Term &element) {
    Terms made;
    if (turn(element, made) != Flow::Next)
      throw Sequential{"is left by `break` or `return`"};
    return made;
  };
  const auto oneByOne = [&](const Term &family, const Sequential &obstacle) {
    std::optional<Terms> elements = spelledOut(knowledge_, {family});
    if (!elements)
      knowledge_.doubt(std::string("a loop whose length varies ") + obstacle.deed, obstacle.help);
    return std::move(*elements);
  };
  for (const Term &item : list) {
    Terms elements;
    try {
      if (isFamily(item))
        std::ranges::move(flatMap(knowledge_, {item}, allTurns), std::back_inserter(out));
    } catch (const Sequential &obstacle) {
      pass_.trail.clear();
      elements = oneByOne(item, obstacle);
    }
    const Flow flow = isFamily(item) ? loop(clause, elements, out, body) : turn(item, out);
    if (flow != Flow::Next)
      return flow;
  }
  return Flow::Next;
}

} // namespace amb::proving
