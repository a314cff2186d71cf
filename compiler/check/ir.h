// A checked program: typed, with every name resolved and every conversion spelled out. `lower`
// turns it into instructions, and the prover walks it as it is.
#pragma once

#include "compiler/check/builtins.h"
#include "compiler/check/types.h"
#include "compiler/source/source.h"

namespace amb::ir {

/// Operands are evaluated in their order.
struct Expr {
  enum class Kind : std::uint8_t {
    Invalid,
    Constant,      ///< `number`: an integer, a truth value, or 0 for no object
    Direction,     ///< `number`, as seen in the current frame
    Text,          ///< `text`
    Local,         ///< `number` is the slot.
    Global,        ///< `number` is the index.
    Parameter,     ///< The value given for parameter `number` of the script, or else the operand.
    And,           ///< The second operand is evaluated only if it is needed.
    Or,            ///< likewise
    Conditional,   ///< condition, then, else
    List,          ///< the elements of a list, or the parts of a tuple
    Comprehension, ///< the element, then `For` and `Filter` clauses
    For,           ///< `number` is the slot, and `text` its name; a list, or the ends of a range.
    Filter,        ///< the condition
    At,            ///< frame, value
    Builtin,       ///< `builtin`, with the operands of its signature
    Call,          ///< `number` is the function; one operand for each parameter.
    Default,       ///< An argument that was left out.
  };
  Kind kind = Kind::Invalid;
  Type type;
  Span span;
  std::int64_t number = 0;
  std::string text;
  std::vector<Expr> operands;
  Builtin builtin{};

  bool is(Builtin wanted) const { return kind == Kind::Builtin && builtin == wanted; }
};

struct Stmt;
using Block = std::vector<Stmt>;

struct Stmt {
  enum class Kind : std::uint8_t {
    Evaluate, ///< the operand, for its effect
    Declare,  ///< `slot` = the operand; the slot is used only in the rest of this block
    Set,      ///< `slot` = the operand, for a slot that is declared already
    Store,    ///< place, value. A place is an `Index` or a `Lookup` in a `Local` or in a place.
    Publish,  ///< global `slot` = the operand
    If,       ///< a condition for each block, but for a last `else`
    For,      ///< the operand is a `For` clause
    While,
    Break, ///< Both leave only `If`, `In` and `Always` on their way.
    Continue,
    In,     ///< the operand is the frame
    Return, ///< with or without an operand
    // Claims: condition, message, detail. The two texts are evaluated only for a failure.
    Require,
    Expect,
    Always, ///< holds at the start of the block, and after each round until it ends
    Structure,
    Round,    ///< `slot` is its index in `Outline::rounds`, which says whether it is `auto`
    Parallel, ///< each block is a branch; with a `For` clause, the one block for each element
    Ride,     ///< the operand is the group
    Record,   ///< declares `slot` as the recording of the block
    Reverse,  ///< undoes the operand, or else the block, which is rehearsed off stage
    /// The end of the declarations at the top of a script. Before a test, the file returns here.
    Start,
  };
  Kind kind = Kind::Evaluate;
  Span span;
  std::uint32_t slot = 0;
  std::vector<Expr> operands;
  std::vector<Block> blocks;
  /// For `Parallel` without a clause, the statement of each block.
  std::vector<Span> branches;
};

struct Function {
  /// A module's body runs once for each tuple of arguments, in the grid's own frame, and gives its
  /// shape. A call's result is that shape in the caller's frame.
  enum class Kind : std::uint8_t { File, Test, Fn, Move, Layout, Action, Module };
  Kind kind = Kind::File;
  std::string name;
  Span span;
  /// The parameters take the first slots. A default is `Invalid` for one that has none.
  std::vector<Type> parameters;
  std::vector<Expr> defaults;
  std::uint32_t numSlots = 0;
  /// A move's rounds, evaluated after the defaults and checked at each return.
  std::optional<Expr> takes;
  bool takesAtMost = false;
  /// A test's title as text, and then its `For` and `Filter` clauses.
  std::vector<Expr> cases;
  /// Empty for a definition of the library that the script cannot reach.
  Block body;
  /// Of all that it runs, calls included.
  Effects effects;
};

struct Parameter {
  std::string name;
  Type type;
};

struct Test {
  std::uint32_t function = 0;
  Span span;
  std::string fails;
};

/// A `round` statement, for help that adds a line to it.
struct RoundStatement {
  Span keyword, block;
  bool isAuto = false;
  /// Whether it is outside of every loop and definition, and so runs at most once.
  bool runsOnce = false;
};

/// What the evaluator needs to know of a program besides its code.
struct Outline {
  /// The top of each file, imports before their users; the script's own is the last.
  std::vector<std::uint32_t> files;
  std::vector<std::string> globals;
  std::vector<Parameter> parameters;
  std::vector<Test> tests;
  std::vector<RoundStatement> rounds;
  /// The names of the script's `measure` statements, each once.
  std::vector<std::string> measures;
  /// Whether the script has definitions or tests, and no statements to run.
  bool onlyDefines = false;
};

struct Program {
  TypeTable types;
  std::vector<Function> functions;
  Outline outline;

  /// Of evaluating it once. The functions' own effects must be known.
  Effects effectsOf(const Expr &expr) const;
  Effects effectsOf(const Stmt &stmt) const;
};

/// Calls `visit` with `expr` and with every expression in it.
template <class Visit> void forEachExpr(const Expr &expr, const Visit &visit) {
  visit(expr);
  for (const Expr &operand : expr.operands)
    forEachExpr(operand, visit);
}

/// Calls `visit` with `stmt` and with every statement in it.
template <class Visit> void forEachStmt(const Stmt &stmt, const Visit &visit) {
  visit(stmt);
  for (const Block &block : stmt.blocks)
    for (const Stmt &inner : block)
      forEachStmt(inner, visit);
}

template <class Visit> void forEachExpr(const Stmt &stmt, const Visit &visit) {
  forEachStmt(stmt, [&](const Stmt &each) {
    for (const Expr &operand : each.operands)
      forEachExpr(operand, visit);
  });
}

/// Whether evaluating it changes a variable.
inline bool hasUpdate(const Expr &expr) {
  return (expr.kind == Expr::Kind::Builtin && effectOf(expr.builtin) == Effect::Updates) ||
         llvm::any_of(expr.operands, hasUpdate);
}

/// The variable that a place is in.
inline const Expr &rootOf(const Expr &place) {
  return place.kind == Expr::Kind::Builtin ? rootOf(place.operands[0]) : place;
}

} // namespace amb::ir
