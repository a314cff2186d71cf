// Walks the checked tree with symbolic parameters. What it cannot follow exactly is a `Doubt`.
#pragma once

#include "compiler/check/ir.h"
#include "compiler/prove/branch.h"
#include "compiler/prove/ports.h"

namespace amb::proving {

/// What all lines of control share in one pass over a script.
struct Pass {
  const ir::Program &program;
  Knowledge &knowledge;
  const Workspace &workspace;
  /// For each parameter, the value that is given for it.
  Terms given;
  Terms globals = Terms(program.outline.globals.size());
  /// By the module and its arguments.
  std::map<Numbers, std::shared_ptr<const Form>> forms;
  /// The statements that the last exception has left, from the innermost on.
  std::vector<Span> trail;
  unsigned numBranches = 0;
};

/// One line of control: the script, a branch of `parallel`, or a rehearsal.
class Walker {
public:
  Walker(Pass &pass, Surroundings here)
      : pass_(pass), knowledge_(pass.knowledge), here_(std::move(here)) {}

  void runFile(const ir::Function &file);
  Term evaluate(const ir::Expr &expr);

private:
  enum class Flow : std::uint8_t { Next, Continue, Break, Return };
  struct Slot {
    Term value;
    /// The loops that were open at its declaration.
    unsigned depth = 0;
  };
  using Slots = std::vector<Slot>;
  /// An `always` whose block is running.
  struct Watch {
    const ir::Stmt *claim;
    Slots *slots;
    Axes frame;
    const Journey *ride;
  };

  // expressions.cpp
  Terms operandsOf(const ir::Expr &expr);
  Term builtin(const ir::Expr &expr);
  Term call(const ir::Expr &expr);
  std::shared_ptr<const Form> formOf(std::size_t module);
  void comprehend(const ir::Expr &expr, std::size_t clause, Terms &out);
  Terms listOf(const ir::Expr &clause);
  /// Sets the clause's variable to each element, and lets `body` add to `out`.
  Flow loop(const ir::Expr &clause, const Terms &list, Terms &out,
            llvm::function_ref<Flow(Terms &)> body);
  bool truthOf(const ir::Expr &expr) { return evaluate(expr).as<bool>(); }

  // statements.cpp
  Flow run(const ir::Block &block);
  Flow run(const ir::Stmt &stmt);
  Flow forLoop(const ir::Stmt &stmt);
  Flow whileLoop(const ir::Stmt &stmt);
  void assign(const ir::Expr &place, Term value);
  void declare(std::size_t slot, Term value);
  Term &changeable(std::size_t slot);
  void claim(const ir::Stmt &stmt);
  /// What the block places or does.
  Terms effectsOf(const ir::Block &block);

  // composition.cpp
  Theatre &stage(const char *whatLoopDoes);
  Flow always(const ir::Stmt &stmt);
  void structure(const ir::Stmt &stmt);
  void round(const ir::Stmt &stmt);
  void parallel(const ir::Stmt &stmt);
  void ride(const ir::Stmt &stmt);
  void record(const ir::Stmt &stmt);
  void reverse(const ir::Stmt &stmt);
  /// Returns once the round is played.
  void awaitRound();

  Pass &pass_;
  Knowledge &knowledge_;
  Surroundings here_;
  Slots *slots_ = nullptr;
  Term result_;
  std::vector<Watch> watches_;
  Branch *branch_ = nullptr;
  /// Of statements and expressions within each other, which bounds the stack.
  unsigned nesting_ = 0;
};

} // namespace amb::proving
