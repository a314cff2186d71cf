#include "compiler/check/build.h"

namespace amb::ir {

using enum Type::Base;

Expr invalid(Span span) { return {Expr::Kind::Invalid, {}, span}; }

Expr constant(Span span, std::int64_t number, Type type) {
  return {Expr::Kind::Constant, type, span, number};
}

Expr text(Span span, std::string text) {
  return {Expr::Kind::Text, Text, span, 0, std::move(text)};
}

Expr local(Span span, std::uint32_t slot, Type type) {
  return {Expr::Kind::Local, type, span, slot};
}

Expr node(Expr::Kind kind, Span span, Type type, std::vector<Expr> operands) {
  return {kind, type, span, 0, {}, std::move(operands)};
}

Expr builtin(Span span, Builtin which, Type result, std::vector<Expr> operands) {
  return {Expr::Kind::Builtin, result, span, 0, {}, std::move(operands), which};
}

Expr applied(Builtin which, Type result, Expr operand) {
  const Span span = operand.span;
  return builtin(span, which, result, several(std::move(operand)));
}

Expr partOf(Expr whole, std::size_t index) {
  if (whole.type.is(Node))
    return applied(index == 0 ? Builtin::X : Builtin::Y, Int, std::move(whole));
  const Span span = whole.span;
  const Type type = whole.type.parts()[index];
  return builtin(span, Builtin::Index, type,
                 several(std::move(whole), constant(span, std::int64_t(index))));
}

Expr shown(Expr value) {
  return value.type.is(Text) ? std::move(value) : applied(Builtin::Show, Text, std::move(value));
}

Expr formatted(TypeTable &types, Span span, std::vector<Expr> parts) {
  for (Expr &part : parts)
    part = shown(std::move(part));
  return applied(Builtin::Concatenate, Text,
                 node(Expr::Kind::List, span, types.list(Text), std::move(parts)));
}

Stmt evaluate(Expr effect) {
  const Span span = effect.span;
  return {Stmt::Kind::Evaluate, span, 0, several(std::move(effect))};
}

Stmt declare(std::uint32_t slot, Expr value) {
  const Span span = value.span;
  return {Stmt::Kind::Declare, span, slot, several(std::move(value))};
}

Stmt set(std::uint32_t slot, Expr value) {
  Stmt stmt = declare(slot, std::move(value));
  stmt.kind = Stmt::Kind::Set;
  return stmt;
}

void append(Block &block, Block more) {
  block.insert(block.end(), std::move_iterator(more.begin()), std::move_iterator(more.end()));
}

} // namespace amb::ir
