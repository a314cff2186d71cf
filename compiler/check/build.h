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
Expr operation(Span span, Operator op, Type type, std::vector<Expr> operands);

/// A call of the built-in `name` for the types of these operands.
Expr native(Span span, std::string_view name, Type result, std::vector<Expr> operands = {});
/// A call of the built-in `key` that takes values of any type, and that type as a last operand.
Expr generic(Span span, std::string key, Type result, Type of, std::vector<Expr> operands);
/// `value` as text.
Expr shown(Expr value);
/// The parts, each as text, one after the other.
Expr formatted(Span span, std::vector<Expr> parts);

Stmt evaluate(Expr effect);
/// A call of the built-in `name`, which has no result.
Stmt perform(Span span, std::string_view name, std::vector<Expr> operands = {});
Stmt set(std::uint32_t slot, Expr value);
Stmt when(Expr condition, Block then, Block otherwise = {});
void append(Block &block, Block more);

} // namespace amb::ir
