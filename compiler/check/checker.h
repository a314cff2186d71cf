// The state of the checker, whose methods are spread over this folder by topic.
#pragma once

#include "compiler/check/build.h"
#include "compiler/check/check.h"
#include "compiler/check/conversions.h"

#include <fmt/core.h>

#include <deque>
#include <map>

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
  std::uint32_t slot = 0;
  /// Set for what the top of a file declares, unless it is a `var`.
  std::optional<std::uint32_t> global;
  bool isMutable = false, isPrivate = false;
  /// How many `parallel` and `reverse` blocks are around the declaration.
  unsigned branchDepth = 0;
  std::size_t symbol = 0;
};

/// A `fn`, `move`, `layout`, `action` or `module`.
struct Callable {
  const ast::Stmt *syntax = nullptr;
  std::size_t unit = 0;
  std::uint32_t function = 0;
  std::vector<Type> parameters;
  Type result = Void;
  std::size_t symbol = 0;

  const std::vector<ast::Parameter> &declared() const { return syntax->signature->parameters; }
  std::string_view name() const { return syntax->name.text; }
};

/// What the top of a file declares.
struct FileScope {
  std::multimap<std::string_view, const Callable *> callables;
  std::map<std::string_view, Variable> variables;
};

/// What changes as the checker walks into a block, and is restored afterwards.
struct Surroundings {
  Place place = InFunction;
  /// The keyword of the innermost block that a `return` may not leave.
  std::string_view barrier;
  unsigned branchDepth = 0;
  bool mayRepeat = false;
  /// The block's source, which is the scope of its variables.
  Span extent;
};

/// The function whose body is being checked.
struct Body {
  std::uint32_t function = 0;
  /// Null at the top of a file and in a test.
  const Callable *callable = nullptr;
  bool isFileTop = false;
  std::vector<std::map<std::string_view, Variable>> scopes;
  Surroundings around;
};

class Checker {
public:
  Checker(const Sources &sources, const std::vector<Unit> &units,
          const std::vector<std::string_view> &builtinNames, Diagnostics &diagnostics, Index *index)
      : sources_(sources), units_(units), builtinNames_(builtinNames), diagnostics_(diagnostics),
        index_(index), files_(units.size()) {}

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

  // definitions.cpp: files, and what only their top may hold.
  void checkUnit();
  void declareCallable(const ast::Stmt &stmt);
  void resolveSignature(Callable &callable);
  void checkTop();
  void checkCallable(const Callable &callable);
  void checkTakes(const Callable &callable, ir::Block &out);
  ir::Block moduleBody(const Callable &callable);
  void checkTest(const ast::Stmt &stmt);
  ir::Block testCases(const ast::Stmt &stmt, std::size_t clause, std::vector<ir::Expr> title);
  std::uint32_t addFunction(std::string name);
  void beginBody(std::uint32_t function, Place place, Span extent);

  // names.cpp: scopes and look-up.
  Variable &declare(ast::Name name, Type type, std::string_view keyword);
  std::uint32_t newSlot() { return function().numSlots++; }
  const Variable *findLocal(std::string_view name) const;
  std::vector<std::vector<std::size_t>> searchOrder(ast::Name qualifier) const;
  /// Help for `use`, which could mean a definition in either of two imported files.
  std::string qualifyingHelp(std::string_view use, FileId one, FileId other) const;
  std::vector<std::vector<const Callable *>> findCallables(ast::Name qualifier, ast::Name name);
  ir::Expr variable(ast::Name qualifier, ast::Name name);
  bool isQualifier(std::string_view name) const;
  void reportUnknown(ast::Name qualifier, ast::Name name, bool called);
  bool isDoubtful(std::string_view name) const;
  Type resolveType(const ast::TypeName &name);
  std::string describe(Type type) const;
  const Callable &moduleOf(Type type) const { return *modules_.at(type.module); }

  // indexing.cpp: symbols and references.
  std::size_t addSymbol(Symbol::Kind kind, ast::Name name, std::string signature);
  void addReference(Span span, std::size_t symbol);
  /// A field that could stand at `use`. A built-in one has no `definition`.
  void addField(ast::Name use, std::string_view name, Type type, Span definition = {});
  void markVisibleSymbols();

  // statements.cpp: variables, control and claims.
  ir::Block block(const ast::Block &block);
  void statement(const ast::Stmt &stmt, ir::Block &out);
  bool placed(Span span, std::string_view what, unsigned allowed);
  void declaration(const ast::Stmt &stmt, ir::Block &out);
  void publish(const Variable &variable, ir::Block &out);
  void assignment(const ast::Stmt &stmt, ir::Block &out);
  void callStatement(const ast::Stmt &stmt, ir::Block &out);
  void control(const ast::Stmt &stmt, ir::Block &out);
  void returnStatement(const ast::Stmt &stmt, ir::Block &out);
  void claim(const ast::Stmt &stmt, ir::Block &out);

  // composition.cpp: structures, rounds, and the ways to put rounds together.
  void composition(const ast::Stmt &stmt, ir::Block &out);
  ir::Block enclosed(const ast::Stmt &stmt, Place place);
  void structure(const ast::Stmt &stmt, ir::Block &out);
  void declareObjects(const ast::Block &block, ir::Block &out);
  void parallel(const ast::Stmt &stmt, ir::Block &out);
  void reverse(const ast::Stmt &stmt, ir::Block &out);

  // actions.cpp: the statements inside a structure or a round.
  void action(const ast::Stmt &stmt, ir::Block &out);
  void object(const ast::Stmt &stmt, ir::Block &out);
  ir::Expr subject(const ast::Expr &expr, std::initializer_list<Type> choices);

  // expressions.cpp
  ir::Expr expression(const ast::Expr &expr);
  ir::Expr value(const ast::Expr &expr);
  ir::Expr value(const ast::Expr &expr, Type wanted) { return coerce(value(expr), wanted); }
  ir::Expr coerce(ir::Expr value, Type wanted);
  ir::Expr mismatch(const ir::Expr &found, const std::string &wanted);
  bool unify(std::vector<ir::Expr> &values, std::size_t first = 0);
  ir::Expr list(const ast::Expr &expr);
  ir::Expr comprehension(const ast::Expr &expr);
  ir::Expr loopClause(ast::Name name, const ast::Expr &source);
  void indexFields(ast::Name use, Type owner);
  ir::Expr field(const ast::Expr &expr);

  // operators.cpp
  ir::Expr unary(const ast::Expr &expr);
  ir::Expr binary(const ast::Expr &expr);
  ir::Expr combine(const ast::Expr &expr, ir::Expr left, ir::Expr right);
  ir::Expr compareFigure(const ast::Expr &expr, ir::Expr left, ir::Expr right);

  // calls.cpp
  ir::Expr call(const ast::Expr &expr);
  struct Match;
  Match match(const Callable &callable, const ast::Expr &expr, const std::vector<ir::Expr> &given);
  ir::Expr invoke(const Match &match, const ast::Expr &expr, std::vector<ir::Expr> given);
  void reportNoMatch(const ast::Expr &expr, std::vector<Match> matches,
                     const std::vector<ir::Expr> &given);

  /// The result is only valid until the next report.
  Diagnostic &report(ErrorName name, Span span, std::string message);
  ir::Function &function() { return program_.functions[body_.function]; }
  /// These go by the path, so that they also hold for the library's sources in an editor or a test.
  bool inLibrary() const { return path().find("stdlib/") != std::string::npos; }
  bool inPrelude() const { return path().ends_with("stdlib/prelude.amb"); }
  const std::string &path() const { return sources_[units_[unit_].file.id].path(); }
  bool inScriptFile() const { return unit_ + 1 == units_.size(); }

  const Sources &sources_;
  const std::vector<Unit> &units_;
  const std::vector<std::string_view> &builtinNames_;
  Diagnostics &diagnostics_;
  Index *index_;
  ir::Program program_;
  std::vector<FileScope> files_;
  std::deque<Callable> callables_;
  std::map<std::uint32_t, const Callable *> modules_;
  std::size_t unit_ = 0;
  Body body_;
  /// Names already reported as unknown in this file: one misspelt declaration is one mistake.
  std::vector<std::string_view> unknown_;
  /// Takes the reports beyond the limit.
  Diagnostic overflow_;
};

/// A direction as its step; any other value as it is.
ir::Expr asVector(ir::Expr value);

} // namespace amb::checking
