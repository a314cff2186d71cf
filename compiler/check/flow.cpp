#include "compiler/check/flow.h"

#include <numeric>

namespace amb::checking {
namespace {

/// How control can leave a statement, other than by `return` or `continue`.
struct Exits {
  bool atEnd = true, byBreak = false;
};

bool isWritten(const ast::Expr &expr, bool truth) {
  return expr.kind == ast::Expr::Kind::Boolean && (expr.number != 0) == truth;
}

Exits exitsOf(const ast::Block &block);

Exits exitsOf(const ast::Stmt &stmt) {
  using enum ast::Stmt::Kind;
  switch (stmt.kind) {
  case Invalid:
  case Return:
  case Continue:
    return {false};
  case Break:
    return {false, true};
  case Require:
    return {!isWritten(stmt.operands[0], false)};
  case While:
    return {!isWritten(stmt.operands[0], true) || exitsOf(stmt.blocks[0]).byBreak};
  case In:
  case Sequence:
  case Always:
    return exitsOf(stmt.blocks[0]);
  case If: {
    Exits any{stmt.blocks.size() == stmt.operands.size()};
    for (const ast::Block &block : stmt.blocks) {
      const Exits branch = exitsOf(block);
      any = {any.atEnd || branch.atEnd, any.byBreak || branch.byBreak};
    }
    return any;
  }
  default:
    return {};
  }
}

Exits exitsOf(const ast::Block &block) {
  Exits all;
  for (auto stmt = block.statements.begin(); stmt != block.statements.end() && all.atEnd; ++stmt) {
    const Exits next = exitsOf(*stmt);
    all = {next.atEnd, all.byBreak || next.byBreak};
  }
  return all;
}

} // namespace

bool canReachEnd(const ast::Block &block) { return exitsOf(block).atEnd; }

void findEffects(ir::Program &program) {
  std::vector<ir::Function> &functions = program.functions;
  std::vector<llvm::SmallVector<std::uint32_t, 4>> callers(functions.size());
  for (std::uint32_t index = 0; index < functions.size(); ++index) {
    ir::Function &function = functions[index];
    const auto noteCall = [&](const ir::Expr &expr) {
      if (expr.kind == ir::Expr::Kind::Call)
        callers[expr.number].push_back(index);
    };
    const auto add = [&](const auto &parts) {
      for (const auto &part : parts) {
        function.effects |= program.effectsOf(part);
        ir::forEachExpr(part, noteCall);
      }
    };
    add(function.defaults);
    add(function.cases);
    add(function.body);
    if (function.takes)
      add(llvm::makeArrayRef(*function.takes));
    if (function.kind == ir::Function::Kind::Module)
      function.effects |= Effect::ReadsFrame;
    // A function changes only variables of its own.
    function.effects.bits &= ~Effects(Effect::Updates).bits;
  }

  std::vector<std::uint32_t> changed(functions.size());
  std::iota(changed.begin(), changed.end(), 0);
  while (!changed.empty()) {
    const std::uint32_t callee = changed.back();
    changed.pop_back();
    for (const std::uint32_t caller : callers[callee]) {
      const Effects before = functions[caller].effects;
      functions[caller].effects |= functions[callee].effects;
      if (functions[caller].effects != before)
        changed.push_back(caller);
    }
  }
}

} // namespace amb::checking
