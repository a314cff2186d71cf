// Built-ins about the run as a whole: figures, claims, measures, parameters and tests.
#include "compiler/eval/arithmetic.h"
#include "compiler/eval/natives.h"
#include "compiler/eval/show.h"
#include "runtime/stability/meter.h"

#include <fmt/core.h>
#include <llvm/ADT/StringRef.h>

#include <numeric>

namespace amb::eval {
namespace {

/// Whether `figure op threshold` holds for every value within the bounds.
bool decide(const StabilityFigure &figure, std::string_view op, Fraction threshold) {
  const auto holdsAt = [&](Fraction value) {
    return value < threshold   ? op[0] == '<' || op == "!="
           : value > threshold ? op[0] == '>' || op == "!="
                               : op.back() == '=' && op != "!=";
  };
  const bool inside = figure.lower < threshold && threshold < figure.upper;
  if (inside || holdsAt(figure.lower) != holdsAt(figure.upper))
    throw Complaint(
        "undecided",
        fmt::format(
            "the figure is only known to lie between {} and {}, which does not decide `{} {}`",
            figure.lower.text(), figure.upper.text(), op, threshold.text()),
        "run with `--stability` and a higher `--effort`, or claim it at a smaller size");
  return holdsAt(figure.lower);
}

const StabilityMeter &meterOf(Context &c) {
  c.stage.requireStructure();
  if (!c.stage.meter)
    throw Complaint("misplaced", "stability is not measured inside a `reverse` block");
  return *c.stage.meter;
}

StabilityFigure defined(const std::optional<StabilityFigure> &global) {
  if (!global)
    throw Complaint("bad-value", "global stability is undefined for a single node");
  return *global;
}

/// Rounded in the current frame, so that a turned move gives the turned result.
Vec moved(Context &c) {
  c.budget.spend(c.structure().numAmoebots());
  const auto [x, y] = c.stage.run.travel();
  const Int under = std::lcm(x.denominator(), y.denominator());
  const Int east = multiply(x.numerator(), under / x.denominator()),
            north = multiply(y.numerator(), under / y.denominator());
  const Vec a = c.view().ownOffset({1, 0}), b = c.view().ownOffset({0, 1});
  return {divide(add(east * a.x, north * b.x) + under / 2, under),
          divide(add(east * a.y, north * b.y) + under / 2, under)};
}

void addFigures(Natives &all) {
  provide(all, Builtin::Rounds, [](Context &c) { return Int(c.stage.run.verdict().rounds); });
  provide(all, Builtin::Moves, [](Context &c) { return Int(c.stage.run.verdict().moves); });
  provide(all, Builtin::Moved, [](Context &c) { return moved(c); });
  provide(all, Builtin::LocalStability, [](Context &c) { return meterOf(c).local(); });
  provide(all, Builtin::GlobalStability, [](Context &c) { return defined(meterOf(c).global()); });
  provide(all, Builtin::LocalStabilityOf,
          [](Context &c, const Value &part) { return meterOf(c).local(part.x, part.y); });
  provide(all, Builtin::GlobalStabilityOf,
          [](Context &c, const Value &part) { return defined(meterOf(c).global(part.x, part.y)); });
  provide(all, Builtin::CompareFigure,
          [](Context &, const StabilityFigure &figure, const Text &op, Int over, Int under) {
            if (under == 0)
              refuseDivision(over);
            // A fraction is normalised by negation, which must not overflow.
            return decide(figure, op, Fraction(subtract(0, over), subtract(0, under)));
          });
}

[[noreturn]] void fail(ErrorName name, const Text &message, const Text &detail, bool blamesCaller) {
  Complaint complaint(name, abridged(message, 400));
  complaint.blamesCaller = blamesCaller;
  for (llvm::StringRef rest = detail; !rest.empty(); rest = rest.split('\n').second)
    complaint.detail += "  " + abridged(rest.split('\n').first, 400) + "\n";
  throw Complaint(complaint);
}

void addChecks(Natives &all) {
  provide(all, Builtin::FailExpectation, [](Context &, const Text &message, const Text &detail) {
    fail("expectation", message, detail, false);
  });
  provide(all, Builtin::FailRequirement, [](Context &, const Text &message, const Text &detail) {
    fail("requirement", message, detail, true);
  });
  provide(all, Builtin::FailInvariant, [](Context &c, const Text &message, const Text &detail) {
    const std::uint64_t rounds = c.stage.run.verdict().rounds;
    fail("invariant",
         rounds == 0 ? message + " at the start"
                     : fmt::format("{} after round {}", message, rounds),
         detail, false);
  });
  provide(all, Builtin::CheckTakes, [](Context &c, Int declared, Int start, bool atMost) {
    const Int taken = Int(c.stage.run.verdict().rounds) - start;
    const bool wasHeldUp =
        Int(c.stage.lastWait) > start &&
        c.evaluation.sources[c.evaluation.program.spans[c.fiber.next - 1].file].isLibrary();
    if (!wasHeldUp && (atMost ? taken > declared : taken != declared))
      throw Complaint("round-count",
                      fmt::format("`{}` declares {}{} rounds, but took {}",
                                  c.evaluation.program.routineAt(c.fiber.next - 1).name,
                                  atMost ? "at most " : "", declared, taken));
  });
}

void addReports(Natives &all) {
  provide(all, Builtin::Measure, [](Context &c, const Text &name, Int value) {
    auto &measures = c.evaluation.measures;
    const auto known =
        llvm::find_if(measures, [&](const auto &each) { return each.first == name; });
    (known == measures.end() ? measures.emplace_back(name, 0) : *known).second = value;
  });
  provide(all, Builtin::Print, [](Context &c, const Text &text) {
    c.budget.spend(2000 + text.size());
    if (c.evaluation.print)
      c.evaluation.print(text);
  });
}

void addInvocation(Natives &all) {
  using Purpose = Evaluation::Purpose;
  provide(all, Builtin::IsDefined,
          [](Context &c, Int index) { return c.evaluation.definitions[index].has_value(); });
  provide(all, Builtin::Definition, [](Context &c, Int index, const Value &usual) {
    Value value = c.evaluation.definitions[index].value_or(usual);
    const Type type = c.operandType();
    c.evaluation.parameters.push_back({c.evaluation.program.outline.parameters[index].name,
                                       show(value, type, c, !type.is(Type::Base::Text))});
    return value;
  });
  provide(all, Builtin::Testing,
          [](Context &c) { return c.evaluation.purpose != Purpose::Script; });
  provide(all, Builtin::Listing,
          [](Context &c) { return c.evaluation.purpose == Purpose::ListTests; });
  provide(all, Builtin::ListCase, [](Context &c, const Text &title, const Value &values) {
    c.budget.take(1000);
    c.evaluation.listedCases.push_back({abridged(title, 400), values});
  });
  provide(all, Builtin::CaseValue,
          [](Context &c, Int index) { return c.evaluation.caseValues.as<List>()[index]; });
}

} // namespace

void addRunNatives(Natives &all) {
  addFigures(all);
  addChecks(all);
  addReports(all);
  addInvocation(all);
}

} // namespace amb::eval
