#include "compiler/prove/evaluate.h"

#include "compiler/prove/walker.h"
#include "compiler/syntax/parse.h"
#include "runtime/support/text.h"

#include <fmt/core.h>
#include <llvm/ADT/ScopeExit.h>

#include <algorithm>

namespace amb::proving {
namespace {

Term literalOf(const Knowledge &knowledge, const ast::Expr &expr) {
  using Kind = ast::Expr::Kind;
  Terms parts;
  for (const ast::Expr &operand : expr.operands)
    parts.push_back(literalOf(knowledge, operand));
  if (expr.kind == Kind::Integer)
    return Number(expr.number);
  if (expr.kind == Kind::Boolean)
    return expr.number != 0;
  if (expr.kind == Kind::Direction)
    return Dir(expr.number);
  if (expr.kind == Kind::Text)
    return Words{expr.text};
  if (expr.kind == Kind::Tuple && parts.size() == 2 && parts[0].maybe<Number>() &&
      parts[1].maybe<Number>())
    return Point(parts[0].as<Number>(), parts[1].as<Number>());
  knowledge.need(expr.kind == Kind::List || expr.kind == Kind::Tuple,
                 "the prover does not know this kind of value for `-D`");
  return parts;
}

Term valueOf(const Knowledge &knowledge, const std::string &written, Type type) {
  std::string text = decodeText(written);
  if (type.is(Type::Base::Text))
    return Words{text};
  Sources sources;
  Diagnostics diagnostics;
  const auto size = std::uint32_t(text.size());
  const FileId file = sources.add({"-D", std::move(text), false});
  return literalOf(knowledge, parseExpression(sources, {file, 0, size}, diagnostics));
}

Terms givenValues(const Knowledge &knowledge, const Subject &subject) {
  const std::vector<ir::Parameter> &parameters = subject.program.outline.parameters;
  Terms given(parameters.size());
  const auto indexOf = [&](const std::string &name) {
    return std::ranges::find(parameters, name, &ir::Parameter::name) - parameters.begin();
  };
  for (const auto &[name, written] : subject.fixed)
    given.at(indexOf(name)) = valueOf(knowledge, written, parameters.at(indexOf(name)).type);
  for (Atom i = 0; i < subject.ranges.size(); ++i) {
    const auto [first, step] = knowledge.sizeCase().progressions[i];
    given.at(indexOf(subject.ranges[i].name)) = first + Number::of({i}, step);
  }
  return given;
}

std::optional<Formula> amoebotsOf(Knowledge &knowledge, const Bodies &start) {
  try {
    Number count;
    for (const Set &nodes : posesOf(start))
      count = count + lengthOf(knowledge, pointsInOrder(knowledge, nodes));
    return Formula::of(count, knowledge.sizeCase().progressions);
  } catch (const Split &) {
    return std::nullopt;
  } catch (const Doubt &) {
    return std::nullopt;
  } catch (const SetError &) {
    return std::nullopt;
  }
}

} // namespace

Evaluated evaluateCase(const Workspace &workspace, const Subject &subject, const SizeCase &sizeCase,
                       std::vector<Span> &trail) {
  Knowledge knowledge(sizeCase);
  const ir::Program &program = subject.program;
  Pass pass{program, knowledge, workspace, givenValues(knowledge, subject)};
  const auto report = llvm::make_scope_exit([&] { trail = pass.trail; });
  const auto theatre = std::make_shared<Theatre>(knowledge);
  try {
    for (const std::uint32_t file : program.outline.files)
      Walker(pass, {theatre}).runFile(program.functions[file]);
  } catch (const Sequential &obstacle) {
    knowledge.doubt(fmt::format("the prover cannot follow code that {}", obstacle.deed));
  } catch (const std::bad_variant_access &) {
    knowledge.doubt("the prover met a value of a kind that it does not know");
  } catch (const std::bad_optional_access &) {
    knowledge.doubt("the prover met a value of a kind that it does not know");
  } catch (const std::system_error &) {
    knowledge.doubt("there are too many branches");
  }
  knowledge.need(theatre->course().started(), "the script has no structure");
  const Course &course = theatre->course();
  return {course.history(), course.record(), amoebotsOf(knowledge, course.history().start)};
}

} // namespace amb::proving
