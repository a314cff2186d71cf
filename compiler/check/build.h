// Shorthand for making pieces of a checked program.
#pragma once

#include "compiler/check/ir.h"

namespace amb::ir {

/// A vector of these, moved; an initializer list would copy whole trees.
template <class First, class... Rest> std::vector<First> several(First first, Rest... rest) {
  std::vector<First> all;
  all.reserve(1 + sizeof...(rest));
  all.push_back(std::move(first));
  (all.push_back(std::move(rest)), ...);
  return all;
}

Expr invalid(Span span);
Expr constant(Span span, std::int64_t number, Type type = Type::Base::Int);
Expr text(Span span, std::string text);
Expr local(Span span, std::uint32_t slot, Type type);
Expr node(Expr::Kind kind, Span span, Type type, std::vector<Expr> operands);
Expr builtin(Span span, Builtin which, Type result, std::vector<Expr> operands = {});
/// A built-in of one operand, at that operand's place.
Expr applied(Builtin which, Type result, Expr operand);
/// Part `index` of a tuple or a node.
Expr partOf(Expr whole, std::size_t index);
/// `value` as text.
Expr shown(Expr value);
/// The parts, each as text, one after the other.
Expr formatted(TypeTable &types, Span span, std::vector<Expr> parts);

Stmt evaluate(Expr effect);
Stmt declare(std::uint32_t slot, Expr value);
Stmt set(std::uint32_t slot, Expr value);
void append(Block &block, Block more);

} // namespace amb::ir
