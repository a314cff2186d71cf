// From the checked tree to instructions. Variables keep their slots as registers, and intermediate
// values are stacked above them.
//
// A container changes in place when nothing else holds it. So built-ins borrow their operands, a
// variable is moved at its last use, and a register lets go of its value once that is not needed.
#pragma once

#include "compiler/lower/program.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/Support/SaveAndRestore.h>

namespace amb::lowering {

using ir::Expr;
using ir::Stmt;
using Register = std::uint32_t;
using Registers = llvm::SmallVector<Register, 4>;
/// Addresses of jumps that wait for their target.
using Jumps = llvm::SmallVector<std::uint32_t, 4>;
using Emitter = llvm::function_ref<void()>;

/// A part of a loop's condition that holds for good once `count` is above `bound`.
struct Overrun {
  const Expr *count, *bound;
};

/// The state decides whether a loop ends as soon as all overruns have happened.
struct LoopWatch {
  LoopState state;
  std::vector<Overrun> overruns;
};

/// Empty for a loop without rounds, which the limit on steps ends, and for one that looks at the
/// history of the run in any other way.
std::optional<LoopWatch> watchOf(const Stmt &loop, const ir::Program &tree);

class Lowerer {
public:
  explicit Lowerer(Program &program) : program_(program) {}
  void function(std::uint32_t index);

private:
  /// A loop, or what a jump must undo on its way out of one.
  struct Enclosure {
    Stmt::Kind kind;
    Register outerFrame = 0;
    Jumps breaks, continues;
  };
  /// A variable, and the steps from it to an element, each with the register of its index.
  struct Path {
    Register root;
    llvm::SmallVector<std::pair<const Expr *, Register>, 2> steps;
  };

  // program.cpp
  std::uint32_t here() const { return std::uint32_t(program_.code.size()); }
  std::uint32_t emit(Span span, Op op, std::uint32_t a = 0, std::uint32_t b = 0,
                     std::uint32_t c = 0);
  void emitBuiltin(Span span, Builtin builtin, Register target, llvm::ArrayRef<Register> operands,
                   Type first = {});
  Register perform(Span span, Builtin builtin, llvm::ArrayRef<Register> operands = {});
  Register number(Span span, std::int64_t value);
  void land(const Jumps &jumps);
  Register temporary();
  void moduleBody(std::uint32_t index);
  void testCases();

  // expressions.cpp
  Register fresh(const Expr &expr);
  Register borrow(const Expr &expr);
  void giveBack(const Expr &expr, Register held);
  Register own(const Expr &expr);
  bool isLastUse(const Expr &expr);
  void countUses(const Expr &expr, int weight);
  void transfer(const Expr &expr, Register target, Register source);
  void into(Register target, const Expr &expr);
  void conditional(Register target, const Expr &expr);
  void append(Register list, const Expr &element);
  void clauses(llvm::ArrayRef<Expr> rest, Emitter innermost);
  void call(Register target, const Expr &expr);
  void builtin(Register target, const Expr &expr);
  Jumps jumpWhen(bool outcome, const Expr &condition);
  std::uint32_t jumpOnComparison(bool outcome, const Expr &comparison);

  // updates.cpp
  static bool reusesOperand(const Expr &expr);
  void update(Register target, const Expr &expr, const Path *place);
  Path pathTo(const Expr &place);
  void modify(const Path &path, std::size_t numSteps, llvm::function_ref<void(Register)> change);
  void setElement(const Expr &place, Register container, Register index, Register value);
  void store(const Expr &place, const Expr &value);

  // statements.cpp
  void block(const ir::Block &block, llvm::ArrayRef<Type> parameters = {});
  void statement(const Stmt &stmt, llvm::ArrayRef<Register> dying = {});
  void findLastUses(const Stmt &stmt, llvm::ArrayRef<Register> dying);
  void simpleStatement(const Stmt &stmt);
  void leave(Span span, const Expr *result);
  void jumpOut(const Stmt &stmt);
  void branches(const Stmt &stmt);
  void loop(const Expr &clause, Emitter body);
  void whileLoop(const Stmt &stmt);
  void inFrame(Span span, Register frame, Emitter body);
  void claim(const Stmt &stmt, Builtin failure);
  void aside(Span span, Op op, Register result, Emitter body);
  void composition(const Stmt &stmt);

  Program &program_;
  const ir::Function *function_ = nullptr;
  Register top_ = 0, peak_ = 0;
  /// The declared rounds of a move, and the round that it starts from.
  Registers takes_;
  std::vector<Enclosure> enclosures_;
  /// For each variable that dies in the statement at hand, how many of its uses are still to come.
  llvm::SmallDenseMap<std::int64_t, std::int64_t> usesLeft_;
  /// Whether that statement changes a variable while it computes, so that none can be borrowed.
  bool updates_ = false;
};

} // namespace amb::lowering
