#include "compiler/driver/definitions.h"

#include "compiler/syntax/parse.h"
#include "runtime/support/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb {
namespace {

using eval::Value;
using Kind = ast::Expr::Kind;
using Base = Type::Base;

/// The value of a literal of this type.
std::optional<Value> literal(const ast::Expr &expr, Type type, eval::Budget &budget) {
  if (type.isList() ? expr.kind == Kind::List
                    : type.is(Base::Tuple) && expr.kind == Kind::Tuple &&
                          expr.operands.size() == type.parts().size()) {
    eval::List items;
    for (const ast::Expr &each : expr.operands) {
      std::optional<Value> item =
          literal(each, type.parts()[type.isList() ? 0 : items.size()], budget);
      if (!item)
        return std::nullopt;
      items.push_back(std::move(*item));
    }
    return eval::box(budget, std::move(items));
  }
  if (type.is(Base::Node) && expr.kind == Kind::Tuple && expr.operands.size() == 2 &&
      expr.operands[0].kind == Kind::Integer && expr.operands[1].kind == Kind::Integer)
    return Value{expr.operands[0].number, expr.operands[1].number};
  if (type.is(Base::Text) && expr.kind == Kind::Text)
    return eval::box(budget, expr.text);
  if ((type.is(Base::Int) && expr.kind == Kind::Integer) ||
      (type.is(Base::Bool) && expr.kind == Kind::Boolean) ||
      (type.is(Base::Dir) && expr.kind == Kind::Direction))
    return Value{expr.number};
  return std::nullopt;
}

std::optional<Value> valueOf(const std::string &written, Type type, eval::Budget &budget) {
  std::string text = decodeText(written);
  // Text needs no quotes, and loses them if it is one string.
  if (type.is(Base::Text) && !text.starts_with('"'))
    return eval::box(budget, std::move(text));
  Sources sources;
  Diagnostics diagnostics;
  const auto size = std::uint32_t(text.size());
  const ast::Expr expr =
      parseExpression(sources, {sources.add({"-D", text, false}), 0, size}, diagnostics);
  std::optional<Value> value = diagnostics.empty() ? literal(expr, type, budget) : std::nullopt;
  return !value && type.is(Base::Text) ? eval::box(budget, std::move(text)) : value;
}

std::string_view exampleOf(Type type) {
  if (type.isList())
    return "a list in brackets, such as [1, 2]";
  switch (type.base()) {
  case Base::Tuple:
    return "a tuple in parentheses, such as (2, E)";
  case Base::Bool:
    return "true or false";
  case Base::Node:
    return "a node, such as (2, -1)";
  case Base::Dir:
    return "E, NE, NW, W, SW or SE";
  default:
    return "a whole number";
  }
}

Error unknownParameter(const std::string &name, const std::vector<ir::Parameter> &parameters,
                       const std::string &file) {
  std::string known;
  for (const ir::Parameter &parameter : parameters)
    known += fmt::format("{} `{}`", known.empty() ? "its parameters are" : ",", parameter.name);
  return {"usage", fmt::format("the script has no parameter `{}`", abridged(name)), file,
          known.empty() ? "declare it with `param`" : known};
}

} // namespace

void applyDefinitions(const std::vector<Definition> &definitions, eval::Evaluation &evaluation) {
  const std::vector<ir::Parameter> &parameters = evaluation.program.outline.parameters;
  const std::string &file = evaluation.sources[FileId{}].path();
  for (const auto &[name, written] : definitions) {
    const auto parameter = std::ranges::find(parameters, name, &ir::Parameter::name);
    if (parameter == parameters.end())
      throw unknownParameter(name, parameters, file);
    std::optional<Value> &slot = evaluation.definitions[parameter - parameters.begin()];
    try {
      slot = valueOf(written, parameter->type, evaluation.budget);
    } catch (const eval::Complaint &complaint) {
      throw Error(complaint.name, complaint.message, file, complaint.help);
    }
    if (!slot)
      throw Error("usage",
                  fmt::format("`{}` takes {}, not `{}`", name, exampleOf(parameter->type),
                              abridged(written)),
                  file);
  }
}

} // namespace amb
