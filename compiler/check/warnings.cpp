// Scripts that are valid, and most likely do not say what was meant.
#include "compiler/check/checker.h"
#include "compiler/syntax/slips.h"
#include "runtime/formats/shapes/shape_file.h"

#include <llvm/ADT/StringExtras.h>

namespace amb::checking {
namespace {

bool isWordPart(char c) { return llvm::isAlnum(c) || c == '_'; }

bool dependsOnFrame(const ir::Expr &expr) {
  bool depends = false;
  ir::forEachExpr(expr, [&](const ir::Expr &each) {
    depends = depends || each.kind == ir::Expr::Kind::Direction ||
              each.kind == ir::Expr::Kind::Call ||
              (each.kind == ir::Expr::Kind::Builtin && effectOf(each.builtin) != Effect::Pure);
  });
  return depends;
}

} // namespace

Diagnostic &Checker::warn(ErrorName name, Span span, std::string message) {
  const bool shown = !isLibrary(unit_) && warnings_.size() < kMaxErrors &&
                     std::ranges::count(warnings_, span, &Diagnostic::span) == 0;
  Diagnostic &slot = shown ? warnings_.emplace_back() : overflow_;
  return slot = {.name = name, .span = span, .message = std::move(message), .isWarning = true};
}

Hints Checker::hintsOf(const ir::Expr &expr) const {
  if (expr.kind != ir::Expr::Kind::Local && expr.kind != ir::Expr::Kind::Global)
    return {};
  return hints_.lookup(
      {expr.kind == ir::Expr::Kind::Local ? body_.function : kGlobals, std::uint32_t(expr.number)});
}

/// Of a small number that is written out, or follows from the defaults of the parameters.
std::optional<std::int64_t> Checker::usualValue(const ir::Expr &expr) const {
  constexpr std::int64_t kSmall = 1'000'000'000;
  std::optional<std::int64_t> result = hintsOf(expr).usualValue;
  if (expr.kind == ir::Expr::Kind::Constant)
    result = expr.number;
  if (expr.is(Builtin::Add) || expr.is(Builtin::Subtract) || expr.is(Builtin::Multiply))
    if (const auto a = usualValue(expr.operands[0]), b = usualValue(expr.operands[1]); a && b)
      result = expr.is(Builtin::Add) ? *a + *b : expr.is(Builtin::Subtract) ? *a - *b : *a * *b;
  return result && -kSmall < *result && *result < kSmall ? result : std::nullopt;
}

/// Whether a node is more likely a place than an offset.
bool Checker::isPlace(const ir::Expr &expr) const {
  if (expr.is(Builtin::Pair)) // A written direction has the same span as its two coordinates.
    return expr.span != expr.operands[0].span;
  if (expr.is(Builtin::AddNodes))
    return isPlace(expr.operands[0]);
  return hintsOf(expr).isPlace || expr.is(Builtin::FirstNode) || expr.is(Builtin::AmoebotNode) ||
         expr.is(Builtin::AmoebotOther) || expr.is(Builtin::PopFirst) || expr.is(Builtin::PopLast);
}

/// `region + p` is the usual way to shift, so it is only doubted where it replaces the region.
void Checker::warnOfShift(const ir::Expr &shift, const ir::Expr *replaced) {
  const bool back = shift.is(Builtin::ShiftRegionBack);
  if ((!back && !(shift.is(Builtin::ShiftRegion) && replaced)) || !isPlace(shift.operands[1]))
    return;
  if (!back && sources_.text(replaced->span) != sources_.text(shift.operands[0].span))
    return;
  warn("shifted-region", shift.span,
       fmt::format("`{}` with a node shifts the whole region", back ? '-' : '+'))
      .help = fmt::format(
      "to {} the node, write `{} [{}]`; for a shift, use directions, as in `+ 2 * E`",
      back ? "take out" : "add", back ? '-' : '|', abridged(sources_.text(shift.operands[1].span)));
}

void Checker::warnOfRange(Span span, const ir::Expr &begin, const ir::Expr &end) {
  // `1..n` may well be empty for some `n`, so only a written end counts.
  if (end.kind != ir::Expr::Kind::Constant)
    return;
  const bool lessOne = begin.is(Builtin::Subtract) && usualValue(begin.operands[1]) == 1 &&
                       usualValue(begin.operands[0]).value_or(1) > 0 &&
                       !begin.operands[0].is(Builtin::Subtract) &&
                       begin.operands[0].kind != ir::Expr::Kind::Constant;
  const bool fromSize = lessOne || begin.is(Builtin::Length);
  if ((fromSize && end.number <= 0) || usualValue(begin).value_or(end.number) > end.number)
    warn("empty-range", span,
         fmt::format("`{}` is empty, since a range counts up", abridged(sources_.text(span))))
        .help =
        fmt::format("to count down, write `reversed({}..{})`, which leaves out its upper end",
                    sources_.text(end.span), abridged(sources_.text(begin.span)));
}

void Checker::warnOfFullTurn(const ir::Expr &sixths) {
  const std::int64_t count = usualValue(sixths).value_or(0);
  if (count != 0 && count % 30 == 0)
    warn("full-turn", sixths.span, fmt::format("`turn` counts sixths of a turn, not degrees"))
        .help = count % 60 == 0 ? fmt::format("for {}°, write `{}`", count, count / 60)
                                : "the grid's directions are 60° apart";
}

void Checker::warnOfFinishedValue(const ir::Expr &value, Span at) {
  if (!value.type.isInvalid() && !dependsOnFrame(value))
    warn("no-effect", at,
         fmt::format("`at` has no effect on `{}`, which is a finished value",
                     abridged(sources_.text(value.span))))
        .help =
        value.type.is(Node)
            ? "to take a node from another frame, write `convert(p, frame)`"
            : "put `at` after the expression that makes it, as in `line((0, 0), E, 3) at f`";
}

/// A comment after a number is doubted if it holds nothing but arithmetic on numbers and variables.
void Checker::warnOfDivision(const ir::Expr &number) {
  if (isLibrary(unit_) ||
      !(number.type.is(Int) || (number.type.is(Node) && !number.is(Builtin::Pair))))
    return;
  llvm::StringRef rest = llvm::StringRef(sources_[number.span.file].text()).substr(number.span.end);
  rest.consume_front(" ");
  if (!rest.consume_front("//"))
    return;
  const llvm::StringRef comment = rest.split('\n').first.rtrim();
  bool wantsValue = true;
  for (rest = comment.ltrim(" ("); !rest.empty() && !rest.startswith("//");
       wantsValue = !wantsValue) {
    const llvm::StringRef word = wantsValue ? rest.take_while(isWordPart) : rest.take_front();
    const bool isValue = !word.empty() && (llvm::all_of(word, llvm::isDigit) || isVariable(word));
    if (wantsValue ? !isValue : !llvm::StringRef("+-*/%").contains(word))
      return;
    rest = rest.drop_front(word.size()).ltrim(" ()");
  }
  if (wantsValue)
    return;
  const auto begin = std::uint32_t(comment.data() - 2 - sources_[number.span.file].text().data());
  const Span span{number.span.file, begin, begin + 2 + std::uint32_t(comment.size())};
  Diagnostic &warning =
      warn("comment-division", span,
           fmt::format("`{}` is a comment, and no division", abridged(sources_.text(span))));
  warning.help = kDivisionHelp;
  warning.fix = {{{span.file, begin, begin + 2}, "/"}};
}

void Checker::warnOfGaps(const ast::Expr &text) {
  const std::string_view written = sources_.text(text.span);
  if (isLibrary(unit_) || text.text.find('#') == std::string::npos ||
      text.text.find_first_not_of("#. \t\n") != std::string::npos || !written.starts_with('"') ||
      written.size() - text.text.size() > 6 || written.find('\\') != std::string_view::npos)
    return;
  // What follows the quotes on their line does not start at the margin.
  const std::size_t margin = text.text.find('\n') + 1;
  const auto begin =
      text.span.begin + std::uint32_t((written.size() - text.text.size()) / 2 + margin);
  if (const auto space = misleadingSpace(std::string_view(text.text).substr(margin)))
    warn("picture-gap",
         {text.span.file, begin + std::uint32_t(*space), begin + std::uint32_t(*space) + 1},
         "spaces in a picture are ignored, so this gap closes up")
        .help = "write `.` for each empty place";
}

} // namespace amb::checking
