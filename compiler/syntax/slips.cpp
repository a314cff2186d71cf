#include "compiler/syntax/slips.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

#include <algorithm>

namespace amb {
namespace {

struct NearMiss {
  std::string_view text, what, help;
};

constexpr std::string_view kStraightQuotes = "write strings between straight quotes: \"…\"";
constexpr std::string_view kAsciiMinus = "write the minus sign of the keyboard: `-`";
constexpr std::string_view kNoPower = "there is no power operator: write `x * x`";
constexpr std::string_view kGoesOn =
    "a statement ends with its line; it goes on inside parentheses, so put the value in `( )`";
constexpr std::string_view kBraces =
    "a block stands between braces, `{` and `}`, and indentation means nothing";
constexpr std::string_view kCountingLoop = "a loop counts over a range: `for i in 0..n { … }`";
constexpr NearMiss kNearMisses[] = {
    {"“", "a curly quote", kStraightQuotes},
    {"”", "a curly quote", kStraightQuotes},
    {"„", "a curly quote", kStraightQuotes},
    {"‘", "a curly quote", kStraightQuotes},
    {"’", "a curly quote", kStraightQuotes},
    {"'", "a single quote", kStraightQuotes},
    {"−", "a Unicode minus", kAsciiMinus},
    {"–", "a dash", kAsciiMinus},
    {"—", "a dash", kAsciiMinus},
    {"‐", "a Unicode hyphen", kAsciiMinus},
    {"‑", "a Unicode hyphen", kAsciiMinus},
    {"×", "a multiplication sign", "write `*`"},
    {"·", "a multiplication dot", "write `*`"},
    {"…", "an ellipsis", "write a range with two dots: `0..n`"},
    {"≤", "a Unicode sign", "write `<=`"},
    {"≥", "a Unicode sign", "write `>=`"},
    {"≠", "a Unicode sign", "write `!=`"},
    {"ℓ", "a script letter", "write `l`"},
    {";", "a semicolon", "remove it, and write one statement per line"},
    {"#", "a hash sign", "a comment starts with `//`, and a picture stands between `\"\"\"`"},
    {"!", "an exclamation mark", "write `not`"},
    {"?", "a question mark", "a choice between values is `if condition then a else b`"},
    {"^", "a caret", kNoPower},
    {"$", "a dollar sign", "every string takes values in braces: \"side {l}\""},
    {"\\", "a backslash", kGoesOn},
};

struct Habit {
  /// Separated by spaces.
  llvm::StringRef words;
  std::string_view help;
};

constexpr Habit kStatementHabits[] = {
    {"def function func fun void static public proc",
     "a definition is `fn name(n: int) -> int { … }`, or `move name(…) { … }` if it has rounds"},
    {"int long bool auto const float double string size_t unsigned node dir final val",
     "a variable is `let name = …`, or `var name = …` if it changes; a function is `fn name(n: "
     "int) -> int { … }`"},
    {"elif elseif elsif", "write `} else if condition {`"},
    {"foreach", "write `for x in xs { … }`"},
    {"do loop until", "write `while condition { … }`, or `while true { … }` with a `break`"},
    {"switch match case", "write `if … { … } else if … { … }`"},
    {"class struct enum", "there are no classes: use a tuple or a map, or a `module` for a shape"},
    {"from using include use", "write `import std.rhombus`, which makes all its names usable"},
    {"pass", "an empty block is `{ }`"},
    {"assert", "write `expect condition`"},
    {"raise throw try",
     "`require condition else \"message\"` stops the run, and nothing catches it"},
    {"print", "write `print(value)`"},
    {"del delete", "`map -= [key]` takes an entry out, and `region -= [p]` a node"},
    {"cout", "write `print(\"x is {x}\")`"},
    {"global nonlocal", "a definition cannot change an outer variable; return the new value"},
};

constexpr Habit kNameHabits[] = {
    {"True TRUE", "write `true`"},
    {"False FALSE", "write `false`"},
    {"None null nullptr NULL nil", "there is no null; `get(map, key, otherwise)` gives a default"},
    {"range xrange", "a range is `0..n`, and `n` is excluded"},
    {"enumerate zip", "write `for i in 0..len(xs)`, and then `xs[i]`"},
    {"str string String to_string", "the type is `text`; a string takes values in braces: \"{x}\""},
    {"float double", "all numbers are integers, of the type `int`"},
    {"long Int integer size_t unsigned", "the type is `int`"},
    {"boolean Bool", "the type is `bool`"},
    {"list List vector deque Queue", "a list is `[a, b]`, and its type is like `[int]`"},
    {"dict map Dictionary unordered_map",
     "a map is `{key: value}`, and its type is like `{node: int}`"},
    {"set HashSet", "a set of nodes is a `region`, such as `nodes([p])`; for others use a map"},
    {"tuple pair make_pair", "a tuple is `(a, b)`, and its type is like `(node, dir)`"},
    {"append push push_back", "write `xs += [x]`"},
    {"pop popleft pop_front pop_back", "write `pop_first(xs)` or `pop_last(xs)`"},
    {"sort", "write `xs = sorted(xs)`"},
    {"shuffle rand randint", "write `shuffled(xs, seed)` or `random(below, seed)`"},
    {"printf println puts", "write `print(\"x is {x}\")`"},
    {"assert", "write `expect condition`"},
    {"pow", kNoPower},
    {"void", "leave out the `->` if there is no result"},
};

/// The first `{}` is the owner, and the second the arguments.
constexpr Habit kMethodHabits[] = {
    {"append push push_back emplace_back enqueue", "write `{0} += [{1}]`, or `{0} = {0} + [{1}]`"},
    {"add insert", "write `{0} += [{1}]` for a list, and `{0} |= [{1}]` for a region or a group"},
    {"extend addrange", "write `{0} += {1}`"},
    {"remove discard erase", "write `{0} -= [{1}]` for a region, a group or a map"},
    {"pop pop_back", "write `pop_last({0})`, or `pop_first({0})`"},
    {"popleft pop_front dequeue", "write `pop_first({0})`"},
    {"size length count len", "write `len({0})`"},
    {"empty isempty", "write `len({0}) == 0`"},
    {"contains containskey find has", "write `{1} in {0}`"},
    {"front peek", "write `{0}[0]`"},
    {"back", "write `last({0})`"},
    {"sort", "write `{0} = sorted({0})`"},
    {"reverse", "write `{0} = reversed({0})`"},
    {"copy clone", "values are never shared, so `{0}` itself will do"},
    {"first second item1 item2", "unpack it: `let (a, b) = {0}`"},
    {"keys", "write `keys({0})`"},
    {"values", "write `values({0})`"},
    {"items", "write `items({0})`"},
    {"writeline write println log", "write `print({1})`"},
};

std::string_view helpIn(std::span<const Habit> habits, llvm::StringRef word) {
  for (const Habit &habit : habits)
    if (llvm::is_contained(llvm::split(habit.words, ' '), word))
      return habit.help;
  return {};
}

/// A place in a statement, with the tokens around it.
struct Spot {
  std::span<const Token> statement;
  std::size_t found;

  /// Past either end, it is the statement's line end.
  const Token &operator[](int offset) const {
    return found + offset < statement.size() ? statement[found + offset] : statement.back();
  }
  bool pair(std::string_view first, std::string_view second) const {
    return ((*this)[-1].is(first) && (*this)[0].is(second)) ||
           ((*this)[0].is(first) && (*this)[1].is(second));
  }
  /// The innermost bracket that is open here; 0 if there is none.
  char bracket() const {
    int depth = 0;
    for (std::size_t i = found; i-- > 0;) {
      depth += int(statement[i].closesBracket()) - int(statement[i].opensBracket());
      if (depth < 0)
        return statement[i].text[0];
    }
    return 0;
  }
};

std::string operatorHelp(const Spot &at) {
  if (at.pair("&", "&"))
    return "write `and`";
  if (at.pair("|", "|"))
    return "write `or`";
  if (at.pair("+", "+") || at.pair("-", "-") || (at[-1].is("-") && at[-2].is("-")))
    return fmt::format("write `name {}= 1`, as a statement", at[0].is("+") ? '+' : '-');
  if (at.pair("*", "*"))
    return std::string(kNoPower);
  if (at.pair("/", "*") || (at[0].is("/") && !at[-1].endsOperand()))
    return "a comment starts with `//`";
  if (at.pair("<", ">"))
    return "write `!=`";
  if (at.pair("<", "<") || at.pair(">", ">"))
    return "there are no shifts of bits: multiply or divide";
  if (at.pair("=", "+"))
    return "write `+=`";
  if (at.pair(":", "="))
    return "write `let name = …`";
  if (at.pair("=", ">") || at[-1].text == "lambda")
    return "there are no function values; a comprehension maps and filters: `[f(x) for x in xs]`";
  if (at.pair("..", "=") || at.pair("..", "."))
    return "a range is `a..b`, and `b` is excluded";
  if (at[-1].is(".") && at[0].kind == TokenKind::Integer)
    return "all numbers are integers";
  if (at[0].text == "is" || at.pair("==", "="))
    return "compare with `==`";
  if ((at[0].kind == TokenKind::Newline && wantsOperand(at[-1])) ||
      (at.found == 0 && wantsOperand(at[0])))
    return std::string(kGoesOn);
  return {};
}

std::string bracketHelp(const Spot &at) {
  const char bracket = at.bracket();
  const Token &first = at.statement[0];
  const bool defines = first.is("fn") || first.is("move") || first.is("module") ||
                       first.is("layout") || first.is("action");
  if (bracket == '(' && defines && at[-1].kind == TokenKind::Name && at[-2].text != ":")
    return "a parameter has its type after its name: `n: int`";
  if (bracket == '(' && at[0].is("=") && at[-1].kind == TokenKind::Name)
    return first.is("if") || first.is("while")
               ? "compare with `==`"
               : fmt::format("a labelled argument has a colon: `{}: {}`", at[-1].text,
                             at[2].is(")") || at[2].is(",") ? at[1].text : "…");
  if (bracket == '(' && first.is("for"))
    return "write `for x in xs { … }`, without parentheses";
  if (bracket == '(' && at[0].is("for"))
    return "a comprehension has square brackets, also as an argument: `sum([x for x in xs])`";
  if (bracket == '[' && (at[0].is(":") || at[0].is("..") || at[-1].is("..")))
    return "a slice names both ends of a range: `xs[1..len(xs)]`";
  if (bracket == '{' && (at[0].is(",") || at[0].closesBracket() || at[0].is("for")))
    return "braces make a map, `{key: value}`; a list is `[a, b]`, and a set of nodes `nodes([p, "
           "q])`";
  if (bracket == 0 && at[0].is(",") && !first.is("import"))
    return "several values are a tuple, in parentheses: `(a, b)`";
  if (at[-2].is(":") && (at[0].is("<") || at[0].is("[")))
    return "a type is written like `[int]`, `{node: int}` or `(node, dir)`";
  return {};
}

/// For a statement that starts with a name, and goes on as no assignment or call does.
std::string_view startHelp(const Spot &at) {
  if (at.found != 1 || at[-1].kind != TokenKind::Name)
    return {};
  if (at[-1].text == "std" && at[2].text == "cout")
    return helpIn(kStatementHabits, "cout");
  const bool isType =
      (at[-1].text[0] >= 'A' && at[-1].text[0] <= 'Z') || !foreignNameHelp(at[-1].text).empty();
  if (at[-1].text == "std" || (isType && (at[0].is("<") || at[0].kind == TokenKind::Name)))
    return helpIn(kStatementHabits, "int");
  return wantsOperand(at[0]) ? "a value alone is no statement: `return` it, or assign it" : "";
}

} // namespace

Diagnostic strayError(const Token &token, std::span<const Token> before) {
  if (token.text == ";" && before.size() > 1 && before[0].is("for") && before[1].is("("))
    return {.name = "syntax",
            .span = before[0].span,
            .message = "`for` has no form with three parts",
            .help = std::string(kCountingLoop)};
  for (const NearMiss &miss : kNearMisses)
    if (token.text.starts_with(miss.text))
      return {.name = "stray-character",
              .span = token.span,
              .message =
                  fmt::format("`{}` is {}, which the language does not use", miss.text, miss.what),
              .help = std::string(miss.help)};
  const auto byte = static_cast<unsigned char>(token.text[0]);
  if (byte < ' ' || byte == 0x7F)
    return {"stray-character", token.span, fmt::format("stray control character {:#04x}", byte)};
  return {.name = "stray-character",
          .span = token.span,
          .message = fmt::format("stray `{}`", abridged(token.text, 12)),
          .help = byte < 0x80 ? "" : "names have only ASCII letters, digits and `_`"};
}

bool isForeignKeyword(std::string_view word) { return !helpIn(kStatementHabits, word).empty(); }

std::string_view foreignNameHelp(std::string_view name) { return helpIn(kNameHabits, name); }

bool wantsOperand(const Token &token) {
  return token.kind == TokenKind::Symbol &&
         (token.assigns() || token.text.find_first_of("+-*/%<>=") != std::string_view::npos);
}

std::string habitHelp(std::span<const Token> statement, std::size_t found) {
  const Spot at{statement, found};
  const Token &first = statement[0];
  if (first.kind == TokenKind::Name && isForeignKeyword(first.text) && !statement[1].assigns() &&
      !(first.text == "print" && statement[1].is("(")))
    return std::string(helpIn(kStatementHabits, first.text));
  if (isForeignKeyword(at[0].text) && at[-1].is("}"))
    return std::string(helpIn(kStatementHabits, at[0].text));
  for (const auto helper : {operatorHelp, bracketHelp})
    if (std::string help = helper(at); !help.empty())
      return help;
  if (const std::string_view help = startHelp(at); !help.empty())
    return std::string(help);
  if (at[0].is("else") && !first.is("require") && !first.is("expect"))
    return "`else` follows the `}` of an `if`";
  const bool heads = first.is("if") || first.is("for") || first.is("while") || first.is("else");
  if (at[0].is(":") && at[1].kind != TokenKind::Newline && first.is("fn") && at[-1].is(")"))
    return "the type of the result follows an arrow: `-> int`";
  if ((at[0].is(":") && (heads || at[1].kind == TokenKind::Newline)) ||
      (heads && std::ranges::none_of(statement, [](const Token &each) { return each.is("{"); })))
    return std::string(kBraces);
  if (at[0].is("if") && at[-1].endsOperand())
    return "a choice between values is `if condition then a else b`";
  if (at[0].kind == TokenKind::String && at[-1].text == "f")
    return "every string takes values in braces, so leave out the `f`";
  if (at[-1].text == "new")
    return "leave out `new`: a list is `[a, b]`, and a map is `{key: value}`";
  if (at[0].kind == TokenKind::Newline && (first.is("var") || first.is("let")))
    return "a variable needs its first value, as in `var n = 0`";
  return {};
}

std::string methodHelp(std::string_view owner, std::string_view method,
                       std::string_view arguments) {
  const std::string inside = abridged(llvm::StringRef(arguments).substr(1).rsplit(')').first);
  const std::string_view help = helpIn(kMethodHabits, llvm::StringRef(method).lower());
  if (!help.empty())
    return fmt::format(fmt::runtime(help), abridged(owner), inside);
  if (arguments.empty())
    return {};
  if (llvm::StringRef(owner).equals_insensitive("math"))
    return "`abs`, `min`, `max` and `sum` are built in";
  return fmt::format("pass it as an argument: `{}({}{}{})`", method, abridged(owner),
                     inside.empty() ? "" : ", ", inside);
}

bool swallowsBracket(std::string_view comment) {
  const llvm::StringRef text = llvm::StringRef(comment).drop_front(2).trim();
  const auto isArithmetic = [](char c) { return llvm::isAlnum(c) || c == '_'; };
  const llvm::StringRef rest = text.drop_while(isArithmetic).ltrim();
  return rest.size() < text.size() && !rest.empty() &&
         llvm::StringRef("{)],+-*").contains(rest[0]) &&
         rest.find_first_of("{)]") != llvm::StringRef::npos;
}

} // namespace amb
