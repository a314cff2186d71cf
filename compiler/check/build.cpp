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

Expr operation(Span span, Operator op, Type type, std::vector<Expr> operands) {
  return {Expr::Kind::Operation, type, span, std::int64_t(op), {}, std::move(operands)};
}

Expr native(Span span, std::string_view name, Type result, std::vector<Expr> operands) {
  std::string key = std::string(name) + "(";
  for (const Expr &operand : operands)
    key.append(&operand == operands.data() ? "" : ",").append(nameOf(operand.type));
  return {Expr::Kind::Native, result, span, 0, key + ")", std::move(operands)};
}

Expr generic(Span span, std::string key, Type result, Type of, std::vector<Expr> operands) {
  operands.push_back(constant(span, of.packed()));
  return {Expr::Kind::Native, result, span, 0, std::move(key), std::move(operands)};
}

Expr shown(Expr value) {
  if (value.type.is(Text))
    return value;
  const Span span = value.span;
  const Type type = value.type;
  return generic(span, "show(T)", Text, type, several(std::move(value)));
}

Expr formatted(Span span, std::vector<Expr> parts) {
  Expr list{Expr::Kind::List, Type(Text).list(), span};
  for (Expr &part : parts)
    list.operands.push_back(shown(std::move(part)));
  return native(span, "concatenate", Text, several(std::move(list)));
}

Stmt evaluate(Expr effect) {
  const Span span = effect.span;
  return {Stmt::Kind::Evaluate, span, 0, several(std::move(effect))};
}

Stmt perform(Span span, std::string_view name, std::vector<Expr> operands) {
  return evaluate(native(span, name, Void, std::move(operands)));
}

Stmt set(std::uint32_t slot, Expr value) {
  const Span span = value.span;
  return {Stmt::Kind::Set, span, slot, several(std::move(value))};
}

Stmt when(Expr condition, Block then, Block otherwise) {
  const Span span = condition.span;
  return {Stmt::Kind::If, span, 0, several(std::move(condition)),
          several(std::move(then), std::move(otherwise))};
}

void append(Block &block, Block more) {
  block.insert(block.end(), std::move_iterator(more.begin()), std::move_iterator(more.end()));
}

} // namespace amb::ir
