#include "compiler/lower/lowerer.h"

#include <utility>

namespace amb::lowering {
namespace {

/// The instruction that is this built-in, with its operands in their order.
std::optional<Op> opcodeOf(const Expr &expr) {
  constexpr std::pair<Builtin, Op> kOpcodes[] = {{Builtin::Add, Op::Add},
                                                 {Builtin::Subtract, Op::Subtract},
                                                 {Builtin::Multiply, Op::Multiply},
                                                 {Builtin::Divide, Op::Divide},
                                                 {Builtin::Modulo, Op::Modulo},
                                                 {Builtin::Less, Op::Less},
                                                 {Builtin::LessOrEqual, Op::LessOrEqual},
                                                 // These two with their operands swapped.
                                                 {Builtin::Greater, Op::Less},
                                                 {Builtin::GreaterOrEqual, Op::LessOrEqual},
                                                 {Builtin::Equal, Op::Equal},
                                                 {Builtin::NotEqual, Op::NotEqual},
                                                 {Builtin::Not, Op::Not},
                                                 {Builtin::Pair, Op::Pair},
                                                 // A node's x is where an integer is.
                                                 {Builtin::X, Op::Copy},
                                                 {Builtin::Y, Op::Y},
                                                 {Builtin::AddNodes, Op::AddNodes},
                                                 {Builtin::SubtractNodes, Op::SubtractNodes},
                                                 {Builtin::Step, Op::Step},
                                                 {Builtin::InRegion, Op::InRegion},
                                                 {Builtin::Length, Op::Length}};
  if (expr.is(Builtin::Index))
    return expr.type.onHeap() ? Op::IndexShared : Op::Index;
  for (const auto &[builtin, op] : kOpcodes)
    if (expr.builtin == builtin)
      return op;
  return std::nullopt;
}

/// Whether this is a number that fits an instruction's field.
bool isSmall(const Expr &expr) {
  return expr.kind == Expr::Kind::Constant && expr.number == std::int32_t(expr.number);
}

} // namespace

Register Lowerer::fresh(const Expr &expr) {
  const Register target = temporary();
  into(target, expr);
  return target;
}

/// A register that holds the value until `giveBack`, and that must not be written.
Register Lowerer::borrow(const Expr &expr) {
  const bool stays = expr.kind == Expr::Kind::Local && !(updates_ && expr.type.onHeap());
  return stays ? Register(expr.number) : fresh(expr);
}

void Lowerer::giveBack(const Expr &expr, Register held) {
  if (expr.kind == Expr::Kind::Local && held == expr.number)
    isLastUse(expr);
  else if (expr.type.onHeap())
    emit(expr.span, Op::Drop, held);
}

/// A register that holds the value, and that may be changed or emptied.
Register Lowerer::own(const Expr &expr) {
  if (expr.kind != Expr::Kind::Local || usesLeft_.lookup(expr.number) != 1)
    return fresh(expr);
  isLastUse(expr);
  return Register(expr.number);
}

/// Counts this use of a variable.
bool Lowerer::isLastUse(const Expr &expr) {
  const auto found = usesLeft_.find(expr.number);
  return found != usesLeft_.end() && --found->second == 0;
}

/// A use that may be repeated is never the last.
void Lowerer::countUses(const Expr &expr, int weight) {
  if (const auto found = usesLeft_.find(expr.number);
      expr.kind == Expr::Kind::Local && found != usesLeft_.end())
    found->second += weight;
  for (const Expr &operand : expr.operands)
    countUses(operand, expr.kind == Expr::Kind::Comprehension ? (weight < 0 ? -2 : 2) : weight);
}

/// `source` is not needed afterwards.
void Lowerer::transfer(const Expr &expr, Register target, Register source) {
  if (target != source && !expr.type.is(Type::Base::Void))
    emit(expr.span, expr.type.onHeap() ? Op::Move : Op::Copy, target, source);
}

/// Built-ins and calls write `target` last; other expressions may write it before they are done.
void Lowerer::into(Register target, const Expr &expr) {
  const llvm::SaveAndRestore release(top_);
  const auto index = std::uint32_t(expr.number);
  switch (expr.kind) {
  case Expr::Kind::Constant:
    emit(expr.span, Op::Constant, target, index, std::uint32_t(expr.number >> 32));
    break;
  case Expr::Kind::Direction:
    emit(expr.span, Op::Direction, target, index);
    break;
  case Expr::Kind::Text:
    emit(expr.span, Op::Text, target, std::uint32_t(program_.texts.size()));
    program_.texts.emplace_back(expr.text);
    break;
  case Expr::Kind::Local:
    if (isLastUse(expr) || !expr.type.onHeap())
      transfer(expr, target, index);
    else
      emit(expr.span, Op::Share, target, index);
    break;
  case Expr::Kind::Global:
    emit(expr.span, Op::LoadGlobal, target, index);
    break;
  case Expr::Kind::Parameter: {
    const Register which = number(expr.span, index);
    const std::uint32_t given =
        emit(expr.span, Op::JumpIf, perform(expr.span, Builtin::IsDefined, which));
    into(target, expr.operands[0]);
    land({given});
    emitBuiltin(expr.span, Builtin::Definition, target, {which, target}, expr.type);
    break;
  }
  case Expr::Kind::And:
  case Expr::Kind::Or: {
    into(target, expr.operands[0]);
    const std::uint32_t decided =
        emit(expr.span, expr.kind == Expr::Kind::And ? Op::JumpUnless : Op::JumpIf, target);
    into(target, expr.operands[1]);
    land({decided});
    break;
  }
  case Expr::Kind::Conditional:
    return conditional(target, expr);
  case Expr::Kind::List:
    emit(expr.span, Op::NewList, target, std::uint32_t(expr.operands.size()));
    for (const Expr &element : expr.operands)
      append(target, element);
    break;
  case Expr::Kind::Comprehension:
    emit(expr.span, Op::NewList, target);
    return clauses(llvm::makeArrayRef(expr.operands).drop_front(),
                   [&] { append(target, expr.operands[0]); });
  case Expr::Kind::At:
    return inFrame(expr.operands[0].span, borrow(expr.operands[0]),
                   [&] { into(target, expr.operands[1]); });
  case Expr::Kind::Builtin:
    return builtin(target, expr);
  case Expr::Kind::Call:
    return call(target, expr);
  default:
    break;
  }
}

void Lowerer::conditional(Register target, const Expr &expr) {
  const Jumps otherwise = jumpWhen(false, expr.operands[0]);
  countUses(expr.operands[2], -1);
  into(target, expr.operands[1]);
  countUses(expr.operands[2], 1);
  const std::uint32_t done = emit(expr.span, Op::Jump);
  land(otherwise);
  into(target, expr.operands[2]);
  land({done});
}

void Lowerer::append(Register list, const Expr &element) {
  const llvm::SaveAndRestore release(top_);
  const Register held = borrow(element);
  emit(element.span, Op::Append, list, held, element.type.onHeap());
  giveBack(element, held);
}

void Lowerer::clauses(llvm::ArrayRef<Expr> rest, Emitter innermost) {
  if (rest.empty())
    return innermost();
  if (rest[0].kind == Expr::Kind::For)
    return loop(rest[0], [&] { clauses(rest.drop_front(), innermost); });
  const Jumps skip = jumpWhen(false, rest[0].operands[0]);
  clauses(rest.drop_front(), innermost);
  land(skip);
}

void Lowerer::call(Register target, const Expr &expr) {
  const Register first = top_;
  std::uint32_t given = 0;
  for (const Expr &argument : expr.operands) {
    given |= std::uint32_t(argument.kind != Expr::Kind::Default) << (top_ - first);
    fresh(argument);
  }
  temporary();
  emit(expr.span, Op::Call, first, std::uint32_t(expr.number), given);
  transfer(expr, target, first);
}

void Lowerer::builtin(Register target, const Expr &expr) {
  const std::vector<Expr> &operands = expr.operands;
  if (reusesOperand(expr))
    return update(target, expr, nullptr);
  if (effectOf(expr.builtin) == Effect::Updates) {
    const Path path = pathTo(operands[0]);
    const Register result = temporary();
    modify(path, path.steps.size(),
           [&](Register place) { emitBuiltin(expr.span, expr.builtin, result, place); });
    return transfer(expr, target, result);
  }
  if (expr.is(Builtin::Add) && isSmall(operands[1])) {
    emit(expr.span, Op::AddSmall, target, borrow(operands[0]), std::uint32_t(operands[1].number));
    return;
  }

  Registers held;
  for (const Expr &operand : operands)
    held.push_back(borrow(operand));
  const bool swapped = expr.is(Builtin::Greater) || expr.is(Builtin::GreaterOrEqual);
  if (const std::optional<Op> op = opcodeOf(expr))
    emit(expr.span, *op, target, held[swapped], held[swapped ? 0 : held.size() - 1]);
  else
    emitBuiltin(expr.span, expr.builtin, target, held,
                operands.empty() ? Type() : operands[expr.is(Builtin::SortedBy)].type);
  if (effectOf(expr.builtin) == Effect::Plays)
    emit(expr.span, Op::Drain);
  for (std::size_t i = 0; i < held.size(); ++i)
    giveBack(operands[i], held[i]);
}

/// Jumps that are taken when `condition` is `outcome`.
Jumps Lowerer::jumpWhen(bool outcome, const Expr &condition) {
  const llvm::SaveAndRestore release(top_);
  if (condition.is(Builtin::Not))
    return jumpWhen(!outcome, condition.operands[0]);
  if (condition.kind == Expr::Kind::And || condition.kind == Expr::Kind::Or) {
    const bool decisive = condition.kind == Expr::Kind::Or;
    const Jumps early = jumpWhen(decisive, condition.operands[0]);
    Jumps jumps = jumpWhen(outcome, condition.operands[1]);
    if (decisive == outcome)
      jumps.append(early);
    else
      land(early);
    return jumps;
  }
  if (condition.kind == Expr::Kind::Builtin && condition.builtin >= Builtin::Less &&
      condition.builtin <= Builtin::NotEqual)
    return {jumpOnComparison(outcome, condition)};
  return {emit(condition.span, outcome ? Op::JumpIf : Op::JumpUnless, borrow(condition))};
}

std::uint32_t Lowerer::jumpOnComparison(bool outcome, const Expr &comparison) {
  const Builtin op = comparison.builtin;
  const Span span = comparison.span;
  const Expr &second = comparison.operands[1];
  const bool onEqual = (op == Builtin::Equal) == outcome;
  Register left = borrow(comparison.operands[0]);
  if (op >= Builtin::Equal && isSmall(second))
    return emit(span, onEqual ? Op::JumpIfIs : Op::JumpUnlessIs, left,
                std::uint32_t(second.number));
  Register right = borrow(second);
  if (op >= Builtin::Equal)
    return emit(span, onEqual ? Op::JumpIfEqual : Op::JumpIfNotEqual, left, right);
  if ((op >= Builtin::Greater) == outcome)
    std::swap(left, right);
  const bool strict = (op == Builtin::Less || op == Builtin::Greater) == outcome;
  return emit(span, strict ? Op::JumpIfLess : Op::JumpIfLessOrEqual, left, right);
}

} // namespace amb::lowering
