// The syntax tree. Names are views of the source, which must outlive it.
#pragma once

#include "compiler/source/source.h"

#include <memory>
#include <optional>

namespace amb::ast {

struct Name {
  std::string_view text;
  Span span;
  explicit operator bool() const { return !text.empty(); }
};

/// A type as written: `int`, `rhombus.Rhombus`, `[(node, dir)]`.
struct TypeName {
  /// For a type with parts, `name` is its opening bracket.
  Name qualifier, name;
  std::vector<TypeName> parts;
};

struct Expr {
  enum class Kind : std::uint8_t {
    Invalid,       ///< Already reported; whatever uses it stays silent.
    Integer,       ///< `number`
    Boolean,       ///< `number`
    Direction,     ///< `number` is a `Dir`.
    Text,          ///< `text`
    Format,        ///< The operands, shown one after the other.
    Variable,      ///< `name`
    Tuple,         ///< `(x, y)`
    List,          ///< `[a, b]`
    Comprehension, ///< The element, then its `For` and `Filter` clauses.
    Map,           ///< Made of its operand: a `List` or a `Comprehension` of pairs.
    For,           ///< The clause `for pattern in source`, with the source first.
    Filter,        ///< The clause `if operand`.
    Unary,         ///< `name` is the operator.
    Binary,        ///< `name` is the operator.
    Conditional,   ///< `if a then b else c`
    Field,         ///< `operand.name`
    Index,         ///< `a[b]`
    Call,          ///< `qualifier.name(operands)`
  };
  Kind kind = Kind::Invalid;
  Span span;
  std::int64_t number = 0;
  std::string text;
  Name name, qualifier;
  /// For an argument, the `label:` before it.
  Name label;
  std::vector<Expr> operands;
};

struct Stmt;

struct Block {
  /// From brace to brace.
  Span span;
  std::vector<Stmt> statements;
};

/// A parameter of a definition, as written.
struct Formal {
  Name name;
  TypeName type;
  std::optional<Expr> fallback;
};

/// What follows the name of a `fn`, `move`, `layout`, `action` or `module`.
struct Signature {
  /// From the keyword up to the body.
  Span span;
  std::vector<Formal> parameters;
  std::optional<TypeName> result;
  std::optional<Expr> takes;
  bool atMost = false;
};

/// Operands and blocks are in the order of the source. The body `= value` is a block that returns.
struct Stmt {
  // clang-format off
  enum class Kind : std::uint8_t {
    Invalid,
    Import, Test, Fn, Move, Layout, Action, Module, Param, Let, Var,
    Assign, Call, If, For, Repeat, While, In, Return, Break, Continue,
    Require, Expect, Always, Measure,
    Structure, Round, Sequence, Parallel, Ride, Record, Reverse,
    Amoebot, Object, Obstacle, Place,
    Anchor, Release, Keep, Expand, Contract, Handover, Put, Shift,
  };
  // clang-format on
  Kind kind = Kind::Invalid;
  bool isPrivate = false, isNative = false, isAuto = false;
  /// Up to the first block.
  Span span;
  /// For an assignment, its operator.
  Name keyword;
  /// What is defined. For an import, the path as written; for a test, its title.
  Name name;
  /// What is assigned; or the pattern of a variable or a loop, made of `Variable` and `Tuple`.
  std::unique_ptr<Expr> target;
  std::optional<TypeName> type;
  std::vector<Expr> operands;
  std::vector<Block> blocks;
  std::unique_ptr<Signature> signature;
  /// The error that a test expects, or the name after an import's `as`.
  Name qualifier;
  /// Set at the top of a file of the library, where the blocks are empty: all of it, for
  /// `unpackWhole`.
  std::string_view packed;

  bool isDefinition() const { return kind >= Kind::Fn && kind <= Kind::Module; }
};

struct File {
  FileId id{};
  std::vector<Stmt> statements;
  /// Names in statements that did not parse. They may have been declared there.
  std::vector<std::string_view> doubtfulNames;
};

} // namespace amb::ast
