// The state of the checker, whose methods are spread over this folder by topic.
#pragma once

#include "compiler/check/build.h"
#include "compiler/check/check.h"
#include "compiler/check/conversions.h"

#include <fmt/core.h>
#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/StringMap.h>

#include <deque>

namespace amb::checking {

using enum Type::Base;

/// Where a statement stands, which decides what it may be. Each is one bit, to form sets.
enum Place : std::uint8_t {
  InFunction = 1,
  InScript = 2, ///< the top of a script, a test, or a `reverse` block: a structure may follow
  InMove = 4,
  InStructure = 8,
  InModule = 16,
  InRound = 32,
  InAutoRound = 64,
};
inline constexpr unsigned kBetweenRounds = InScript | InMove;
inline constexpr unsigned kInAnyRound = InRound | InAutoRound;
inline constexpr unsigned kAnywhere = 127;

struct Variable {
  ast::Name name;
  Type type;
  std::size_t unit = 0;
  std::uint32_t slot = 0;
  /// For a name in the pattern of a loop, what it stands for in the loop's slot.
  std::optional<ir::Expr> part;
  /// Set for what the top of a file declares, unless it is a `var`.
  std::optional<std::uint32_t> global;
  bool isMutable = false, isPrivate = false, isObstacle = false;
  /// How many `parallel` and `reverse` blocks are around the declaration.
  unsigned branchDepth = 0;
  std::size_t symbol = 0;

  ir::Expr read(Span span) const;
};

/// What the warnings know of a variable's value.
struct Hints {
  std::optional<std::int64_t> usualValue;
  bool isPlace = false;
};

/// A `fn`, `move`, `layout`, `action` or `module`.
struct Callable {
  const ast::Stmt *syntax = nullptr;
  std::size_t unit = 0;
  std::uint32_t function = 0;
  std::vector<Type> parameters;
  Type result = Void;
  std::size_t symbol = 0;
  std::optional<Builtin> builtin;
  /// Whether its body is checked, or waits for that.
  bool isReached = false;

  const std::vector<ast::Formal> &declared() const { return syntax->signature->parameters; }
  std::string_view name() const { return syntax->name.text; }
};

/// What the tops of all files declare under one name.
struct Namesakes {
  llvm::SmallVector<Callable *, 2> callables;
  llvm::SmallVector<const Variable *, 1> variables;
};

/// What a file can see: itself, which hides its imports, which hide the prelude.
template <class Item> using Layers = std::array<llvm::SmallVector<Item *, 2>, 3>;

/// The units that a file imports.
struct Imports {
  llvm::SmallDenseSet<std::size_t, 4> unqualified;
  llvm::StringMap<llvm::SmallVector<std::size_t, 1>> byQualifier;
};

/// What changes as the checker walks into a block, and is restored afterwards.
struct Surroundings {
  Place place = InFunction;
  /// The keyword of the innermost block that a `return` may not leave.
  std::string_view barrier;
  unsigned branchDepth = 0;
  bool mayRepeat = false;
  /// Whether there is a loop around, and whether a barrier stands between it and here.
  bool inLoop = false, isLoopBarred = false;
  /// The block's source, which is the scope of its variables.
  Span extent;

  void enclose(Place inside, std::string_view keyword) {
    place = inside;
    barrier = keyword;
    isLoopBarred = true;
  }
};

/// The function whose body is being checked.
struct Body {
  std::uint32_t function = 0;
  /// Null at the top of a file and in a test.
  const Callable *callable = nullptr;
  bool isFileTop = false;
  std::vector<llvm::SmallDenseMap<llvm::StringRef, Variable *>> scopes;
  /// Those declared with `var`, by slot.
  llvm::SmallDenseMap<std::int64_t, const Variable *> mutables{0};
  Surroundings around;
};

class Checker {
public:
  Checker(const Sources &sources, const std::vector<Unit> &units, CheckOutputs outputs)
      : sources_(sources), units_(units), diagnostics_(outputs.errors), warnings_(outputs.warnings),
        index_(outputs.index), imports_(units.size()) {}

  ir::Program run();

private:
  /// Opens a scope for its lifetime, and restores the surroundings.
  class Scope {
  public:
    Scope(Checker &checker, Span extent);
    Scope(const Scope &) = delete;
    ~Scope();

  private:
    Body &body_;
    Surroundings saved_;
  };

  using Binder = llvm::function_ref<void(const ast::Expr &leaf, ir::Expr part)>;

  // definitions.cpp: files, and what only their top may hold.
  void checkUnit();
  void declareCallable(const ast::Stmt &stmt);
  void resolveSignature(Callable &callable);
  void checkTop();
  const ast::Stmt &withBlocks(const ast::Stmt &stmt);
  void reach(Callable &callable);
  void checkCallable(Callable &callable);
  void checkTest(const ast::Stmt &stmt);
  std::uint32_t addFunction(ir::Function::Kind kind, ast::Name name);
  void beginBody(std::uint32_t function, Place place, Span extent);

  // names.cpp: scopes and look-up.
  Variable &declare(ast::Name name, Type type, std::string_view keyword);
  std::uint32_t newSlot() { return function().numSlots++; }
  const Variable *findLocal(std::string_view name) const;
  const Variable *variableIn(std::int64_t slot) const { return body_.mutables.lookup(slot); }
  /// Empty if the names of `unit` cannot be used with this qualifier.
  std::optional<std::size_t> layerOf(std::size_t unit, ast::Name qualifier) const;
  /// Help for `use`, which could mean a definition in either of two imported units.
  std::string qualifyingHelp(std::string_view use, std::size_t one, std::size_t other) const;
  Layers<Callable> findCallables(ast::Name qualifier, ast::Name name) const;
  Layers<const Variable> findVariables(ast::Name qualifier, std::string_view name) const;
  bool isVariable(std::string_view name) const;
  ir::Expr variable(ast::Name qualifier, ast::Name name);
  bool isQualifier(std::string_view name) const;
  std::vector<std::string_view> namesInSight(ast::Name qualifier, bool called) const;
  /// `call` is null for a variable.
  void reportUnknown(ast::Name qualifier, ast::Name name, const ast::Expr *call);
  bool isDoubtful(std::string_view name) const;
  Type resolveType(const ast::TypeName &name);
  /// Says where a module is from if `beside` has the same name.
  std::string describe(Type type, Type beside = {}) const;
  const Callable &moduleOf(Type type) const { return *modules_.lookup(type.module()); }

  // indexing.cpp: symbols and references.
  std::size_t addSymbol(Symbol::Kind kind, ast::Name name, std::string signature);
  void addReference(Span span, std::size_t symbol);
  /// A field that could stand at `use`. A built-in one has no `definition`.
  void addField(ast::Name use, std::string_view name, Type type, Span definition = {});
  void markVisibleSymbols();

  // statements.cpp: blocks and control.
  ir::Block block(const ast::Block &block);
  void statement(const ast::Stmt &stmt, ir::Block &out);
  bool placed(Span span, std::string_view what, unsigned allowed);
  void callStatement(const ast::Stmt &stmt, ir::Block &out);
  void control(const ast::Stmt &stmt, ir::Block &out);
  void returnStatement(const ast::Stmt &stmt, ir::Block &out);
  void loopJump(const ast::Stmt &stmt, ir::Block &out);

  // variables.cpp: declarations, patterns and assignments.
  void unpack(const ast::Expr &pattern, ir::Expr whole, Binder bind);
  ir::Expr kept(ir::Expr value, ir::Block &out);
  void declaration(const ast::Stmt &stmt, ir::Block &out);
  void declareVariable(const ast::Stmt &stmt, ast::Name name, ir::Expr initial, ir::Block &out);
  void publish(const Variable &variable, ir::Block &out);
  bool checkPlace(const ir::Expr &place);
  void fixIndices(ir::Expr &place, ir::Block &out);
  void assign(ir::Expr place, ir::Expr assigned, ir::Block &out);
  void assignment(const ast::Stmt &stmt, ir::Block &out);

  // claims.cpp
  void claim(const ast::Stmt &stmt, ir::Block &out);
  ir::Expr sidesOf(const ir::Expr &condition, const ir::Expr &left, const ir::Expr &right);
  ir::Expr valuesIn(const ast::Expr &condition);
  void measure(const ast::Stmt &stmt, ir::Block &out);

  // composition.cpp: structures, rounds, and the ways to put rounds together.
  void composition(const ast::Stmt &stmt, ir::Block &out);
  ir::Block enclosed(const ast::Stmt &stmt, Place place);
  void structure(const ast::Stmt &stmt, ir::Block &out);
  void declareObjects(const ast::Block &block, ir::Block &out);
  const Variable &declareObject(const ast::Stmt &stmt, ir::Block &out);
  ir::Stmt parallel(const ast::Stmt &stmt);
  ir::Stmt reverse(const ast::Stmt &stmt);

  // actions.cpp: the statements inside a structure or a round.
  void action(const ast::Stmt &stmt, ir::Block &out);
  void object(const ast::Stmt &stmt, ir::Block &out);
  ir::Expr subject(const ast::Expr &expr, std::initializer_list<Type> choices);

  // expressions.cpp
  ir::Expr expression(const ast::Expr &expr);
  ir::Expr value(const ast::Expr &expr);
  ir::Expr value(const ast::Expr &expr, Type wanted) { return coerce(value(expr), wanted); }
  ir::Expr coerce(ir::Expr value, Type wanted);
  ir::Expr mismatch(const ir::Expr &found, const std::string &wanted, std::string_view help = {});
  bool unify(std::vector<ir::Expr> &values, std::size_t first = 0);
  void indexFields(ast::Name use, Type owner);
  ir::Expr field(const ast::Expr &expr);

  // containers.cpp: lists, tuples and maps.
  ir::Expr list(const ast::Expr &expr);
  ir::Expr tuple(const ast::Expr &expr);
  Type mapType(Type key, Type value, Span span);
  ir::Expr map(const ast::Expr &expr);
  ir::Expr clause(const ast::Expr &syntax);
  ir::Expr comprehension(const ast::Expr &expr);
  ir::Expr inOrder(ir::Expr items);
  ir::Expr loopClause(const ast::Expr &pattern, const ast::Expr &source);
  ir::Expr index(const ast::Expr &expr);

  // operators.cpp
  ir::Expr unary(const ast::Expr &expr);
  ir::Expr binary(const ast::Expr &expr);
  ir::Expr combine(ast::Name op, Span span, ir::Expr left, ir::Expr right);
  ir::Expr compareFigure(ast::Name written, Span span, ir::Expr left, ir::Expr right);

  // calls.cpp
  ir::Expr call(const ast::Expr &expr);
  struct Match;
  static std::optional<Diagnostic> assignArguments(Match &match, const ast::Expr &expr);
  Match match(Callable &callable, const ast::Expr &expr, llvm::ArrayRef<ir::Expr> given);
  ir::Expr invoke(const Match &match, const ast::Expr &expr, std::vector<ir::Expr> given);
  ir::Expr builtinCall(Callable &callable, ir::Expr call);
  bool bindBuiltin(Callable &callable);
  void reportNoMatch(const ast::Expr &expr, std::vector<Match> matches,
                     llvm::ArrayRef<ir::Expr> given);

  // warnings.cpp
  Diagnostic &warn(ErrorName name, Span span, std::string message);
  Hints hintsOf(const ir::Expr &expr) const;
  std::optional<std::int64_t> usualValue(const ir::Expr &expr) const;
  bool isPlace(const ir::Expr &expr) const;
  void warnOfShift(const ir::Expr &shift, const ir::Expr *replaced);
  void warnOfRange(Span span, const ir::Expr &begin, const ir::Expr &end);
  void warnOfFullTurn(const ir::Expr &sixths);
  void warnOfFinishedValue(const ir::Expr &value, Span at);
  void warnOfDivision(const ir::Expr &number);
  void warnOfGaps(const ast::Expr &text);

  /// The result is only valid until the next report.
  Diagnostic &report(ErrorName name, Span span, std::string message);
  ir::Function &function() { return program_.functions[body_.function]; }
  TypeTable &types() { return program_.types; }
  bool isLibrary(std::size_t unit) const { return units_[unit].role != Unit::Role::Own; }
  bool inPrelude() const { return units_[unit_].role == Unit::Role::Prelude; }
  bool inScriptFile() const { return unit_ + 1 == units_.size(); }

  const Sources &sources_;
  const std::vector<Unit> &units_;
  Diagnostics &diagnostics_, &warnings_;
  Index *index_;
  ir::Program program_;
  std::vector<Imports> imports_;
  std::deque<Callable> callables_;
  std::deque<Variable> variables_;
  std::deque<ast::Stmt> unpacked_;
  llvm::DenseMap<llvm::StringRef, Namesakes> declared_;
  llvm::DenseMap<std::uint32_t, const Callable *> modules_;
  /// Those whose bodies are still to check.
  std::deque<Callable *> reached_;
  /// By function and slot; a global's function is `kGlobals`.
  llvm::DenseMap<std::pair<std::uint32_t, std::uint32_t>, Hints> hints_;
  static constexpr std::uint32_t kGlobals = 1U << 31;
  std::size_t unit_ = 0;
  Body body_;
  /// Names already reported as unknown in this file: one misspelt declaration is one mistake.
  std::vector<std::string_view> unknown_;
  /// Takes the reports beyond the limit.
  Diagnostic overflow_;
};

bool isComparison(std::string_view op);

} // namespace amb::checking
