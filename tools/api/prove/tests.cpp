#include "tools/api/prove/tests.h"

#include "amb/prove.h"
#include "tools/api/failure.h"
#include "tools/api/prove/rewriting.h"
#include "tools/api/script.h"

#include <algorithm>

namespace amb::proving {
namespace {

using StmtKind = ir::Stmt::Kind;

bool isOnward(const ir::Expr &clause) {
  return clause.kind == ir::Expr::Kind::For && clause.operands[0].is(Builtin::Onward);
}

/// Without the values of a case.
std::string titleOf(const ir::Function &test) {
  const ir::Expr *first = test.cases.data();
  while (!first->operands.empty())
    first = first->operands.data();
  return first->text;
}

/// Whether the endless lists are written out, and the other clauses are the same for all of them.
bool clausesAreSeparate(const ir::Function &test) {
  bool separate = true;
  for (const ir::Expr &clause : std::span(test.cases).subspan(1))
    if (isOnward(clause))
      for (const ir::Expr &term : clause.operands[0].operands)
        separate = separate && term.kind == ir::Expr::Kind::Constant;
    else
      ir::forEachExpr(clause, [&](const ir::Expr &expr) {
        separate = separate && (expr.kind != ir::Expr::Kind::Local ||
                                std::ranges::none_of(test.cases, [&](const ir::Expr &other) {
                                  return isOnward(other) && other.number == expr.number;
                                }));
      });
  return separate;
}

/// Makes a script of a test. Each endless clause becomes a parameter, and one more picks among the
/// combinations of the other clauses.
class TestAsScript {
public:
  TestAsScript(ir::Program &tree, std::uint32_t function, std::vector<ValueList> &lists)
      : tree_(tree), function_(function), span_(tree.functions[function].span), lists_(lists) {}

  void rewrite(std::size_t numCombinations) {
    ir::Function &test = tree_.functions[function_];
    const std::uint32_t counter = test.numSlots++;
    ValueList choices{"combination"};
    for (std::size_t i = 1; i <= numCombinations; ++i)
      choices.values.push_back(std::to_string(i));
    const ir::Expr count{ir::Expr::Kind::Local, Type::Base::Int, span_, counter};
    const ir::Expr wanted = numCombinations > 1 ? parameter(choices) : number(1);
    test.body.push_back({StmtKind::Return, span_});
    ir::Block block{
        {StmtKind::Set, span_, counter, {apply(Builtin::Add, Type::Base::Int, count, number(1))}},
        {StmtKind::If,
         span_,
         0,
         {apply(Builtin::Equal, Type::Base::Bool, count, wanted)},
         {test.body}}};
    ir::Block head{{StmtKind::Declare, span_, counter, {number(0)}}};
    for (std::size_t i = test.cases.size(); i-- > 1;)
      if (const ir::Expr &clause = test.cases[i]; isOnward(clause))
        head.push_back(
            {StmtKind::Declare, span_, std::uint32_t(clause.number), {parameter(listOf(clause))}});
      else if (clause.kind == ir::Expr::Kind::For)
        block = {ir::Stmt{StmtKind::For, span_, 0, {clause}, {block}}};
      else
        block = {ir::Stmt{StmtKind::If, span_, 0, {clause.operands[0]}, {block}}};
    head.insert(head.end(), block.begin(), block.end());
    test.body = std::move(head);
    test.cases.clear();
    test.kind = ir::Function::Kind::Move;
    callFromTheTop();
  }

private:
  static ValueList listOf(const ir::Expr &clause) {
    const std::vector<ir::Expr> &terms = clause.operands[0].operands;
    return {clause.text, {std::to_string(terms[0].number), std::to_string(terms[1].number)}, true};
  }
  ir::Expr number(std::int64_t value) const {
    return {ir::Expr::Kind::Constant, Type::Base::Int, span_, value};
  }
  ir::Expr apply(Builtin builtin, Type type, const ir::Expr &a, const ir::Expr &b) const {
    return {ir::Expr::Kind::Builtin, type, span_, 0, {}, {a, b}, builtin};
  }

  ir::Expr parameter(ValueList list) {
    std::vector<ir::Parameter> &parameters = tree_.outline.parameters;
    while (std::ranges::count(parameters, list.name, &ir::Parameter::name) > 0)
      list.name += "'";
    parameters.push_back({list.name, Type::Base::Int});
    lists_.insert(lists_.begin(), std::move(list));
    return {ir::Expr::Kind::Parameter,
            Type::Base::Int,
            span_,
            std::ssize(parameters) - 1,
            {},
            {number(0)}};
  }

  void callFromTheTop() {
    ir::Function &top = tree_.functions[tree_.outline.files.back()];
    top.body.erase(std::ranges::find(top.body, StmtKind::Start, &ir::Stmt::kind), top.body.end());
    const ir::Expr call{ir::Expr::Kind::Call, Type::Base::Void, span_, function_};
    top.body.push_back({StmtKind::Evaluate, span_, 0, {call}});
    top.effects |= tree_.functions[function_].effects;
    tree_.outline.onlyDefines = false;
  }

  ir::Program &tree_;
  std::uint32_t function_;
  Span span_;
  std::vector<ValueList> &lists_;
};

Failure failureOfProof(const Proof &proof, const std::string &place) {
  Failure failure =
      proof.report ? *proof.report->failure
      : proof.gap->text.empty()
          ? failureOf(Error("undecided", proof.gap->reason, place))
          : Failure{"undecided", proof.gap->reason, proof.gap->text, proof.gap->coloredText};
  failure.text += toText(proof);
  failure.coloredText += toText(proof, true);
  return failure;
}

} // namespace

std::optional<TestResult> proveTest(const Script &script, std::size_t index, std::size_t numCases,
                                    const TestOptions &options) {
  const Compilation &compilation = script.state().compilation;
  const ir::Test &entry = compilation.tree->outline.tests[index];
  const ir::Function &test = compilation.tree->functions[entry.function];
  const auto numEndless = std::size_t(std::ranges::count_if(test.cases, isOnward));
  TestResult result{titleOf(test) + ", for all values", compilation.sources.place(entry.span)};
  if (numEndless == 0 || numCases == 0 || result.name.find(options.filter) == std::string::npos)
    return std::nullopt;
  if (!clausesAreSeparate(test) || !entry.fails.empty() || numEndless > 4) {
    result.failure = failureOf(Error(
        "undecided", "this test cannot be proved as it is written", result.place,
        "`onward` takes two written numbers, no other clause may use its variable, and the test "
        "must be one that passes"));
    return result;
  }
  ProveOptions request{
      .definitions = options.definitions, .seconds = 120, .limits = options.limits};
  const Script subject = rewritten(script, [&](ir::Program &tree) {
    TestAsScript(tree, entry.function, request.lists).rewrite(numCases >> numEndless);
  });
  if (const Proof proof = prove(subject, request); !proof.proved())
    result.failure = failureOfProof(proof, result.place);
  return result;
}

} // namespace amb::proving
