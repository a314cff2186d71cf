// Built-ins about the run as a whole: figures, claims, marks, parameters and tests.
#include "compiler/eval/arithmetic.h"
#include "compiler/eval/natives.h"
#include "runtime/stability/meter.h"

#include <fmt/core.h>
#include <llvm/ADT/StringRef.h>

namespace amb::eval {
namespace {

constexpr std::size_t kMaxLabelBytes = 200;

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

void addFigures(Natives &all) {
  provide(all, "rounds()", [](Context &c) { return Int(c.stage.run.verdict().rounds); });
  provide(all, "moves()", [](Context &c) { return Int(c.stage.run.verdict().moves); });
  provide(all, "moved()", [](Context &c) {
    c.budget.spend(c.structure().numAmoebots());
    const auto nearest = [](Fraction f) {
      return divide(f.numerator() + f.denominator() / 2, f.denominator());
    };
    const auto [x, y] = c.stage.run.travel();
    return c.view().ownOffset(bounded({nearest(x), nearest(y)}));
  });
  provide(all, "local_stability()", [](Context &c) { return meterOf(c).local(); });
  provide(all, "global_stability()", [](Context &c) {
    const std::optional<StabilityFigure> figure = meterOf(c).global();
    if (!figure)
      throw Complaint("bad-value", "global stability is undefined for a single node");
    return *figure;
  });
  provide(all, "compare(figure,text,int,int)",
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
  provide(all, "fail expectation(text,text)",
          [](Context &, const Text &message, const Text &detail) {
            fail("expectation", message, detail, false);
          });
  provide(all, "fail requirement(text,text)",
          [](Context &, const Text &message, const Text &detail) {
            fail("requirement", message, detail, true);
          });
  provide(all, "repeat endlessly()", [](Context &c) { c.budget.repeatEndlessly(); });
  provide(all, "check takes(int,int,bool)", [](Context &c, Int declared, Int start, bool atMost) {
    const Int taken = Int(c.stage.run.verdict().rounds) - start;
    if (atMost ? taken > declared : taken != declared)
      throw Complaint("round-count",
                      fmt::format("`{}` declares {}{} rounds, but took {}",
                                  c.evaluation.program.routineAt(c.fiber.next - 1).name,
                                  atMost ? "at most " : "", declared, taken));
  });
}

Text colorCode(const Text &name) {
  constexpr std::pair<std::string_view, std::string_view> colors[] = {{"black", "#000000"},
                                                                      {"blue", "#0072b2"},
                                                                      {"brown", "#8c564b"},
                                                                      {"cyan", "#56b4e9"},
                                                                      {"gray", "#808080"},
                                                                      {"green", "#009e73"},
                                                                      {"grey", "#808080"},
                                                                      {"orange", "#e69f00"},
                                                                      {"pink", "#cc79a7"},
                                                                      {"purple", "#7b3294"},
                                                                      {"red", "#d62728"},
                                                                      {"yellow", "#d9c81e"},
                                                                      {"", ""}};
  for (const auto &[known, code] : colors)
    if (known == name)
      return Text(code);
  if (name.size() == 7 && name[0] == '#' &&
      name.find_first_not_of("0123456789abcdefABCDEF", 1) == Text::npos)
    return llvm::StringRef(name).lower();
  throw Complaint("bad-value", fmt::format("`{}` is no colour", abridged(name)),
                  "write `#rrggbb`, or black, blue, brown, cyan, grey, green, orange, pink, "
                  "purple, red or yellow");
}

/// Inside `structure`, the amoebots on `region` are found once all are placed.
void mark(Context &c, const Region &region, Mark mark) {
  c.stage.markCharge->add(sizeof(Mark) + kMaxLabelBytes + bytesOf(region));
  if (c.stage.blueprint)
    return c.stage.blueprint->marks.push_back({region, std::move(mark)});
  mark.amoebots = amoebotsOn(c, region);
  c.stage.markCharge->add(bytesOf(mark.amoebots));
  c.stage.notes.marks.push_back(std::move(mark));
}

void addMarks(Natives &all) {
  provide(all, "color(region,text)", [](Context &c, const Region &region, const Text &name) {
    mark(c, region, {.color = colorCode(name)});
  });
  provide(all, "label(region,text)", [](Context &c, const Region &region, const Text &text) {
    mark(c, region, {.label = abridged(text, kMaxLabelBytes)});
  });
  provide(all, "caption(text)", [](Context &c, const Text &text) {
    c.stage.notes.label = abridged(text, kMaxLabelBytes);
  });
  provide(all, "print(T)", [](Context &c, const Text &text) {
    c.budget.spend(2000 + text.size());
    if (c.evaluation.print)
      c.evaluation.print(text);
  });
}

void addInvocation(Natives &all) {
  using Purpose = Evaluation::Purpose;
  provide(all, "is defined(int)",
          [](Context &c, Int index) { return c.evaluation.definitions[index].has_value(); });
  provide(all, "definition(int)",
          [](Context &c, Int index) { return *c.evaluation.definitions[index]; });
  provide(all, "testing()", [](Context &c) { return c.evaluation.purpose != Purpose::Script; });
  provide(all, "listing()", [](Context &c) { return c.evaluation.purpose == Purpose::ListTests; });
  provide(all, "list case(text)", [](Context &c, const Text &title) {
    c.budget.take(1000);
    c.evaluation.listedCases.push_back(abridged(title, 400));
  });
  provide(all, "is wanted case()", [](Context &c) { return c.evaluation.casesToSkip-- == 0; });
}

} // namespace

void addRunNatives(Natives &all) {
  addFigures(all);
  addChecks(all);
  addMarks(all);
  addInvocation(all);
}

} // namespace amb::eval
