#include "tools/api/search/inquiry.h"

#include "runtime/support/text.h"
#include "tools/api/failure.h"
#include "tools/api/playing.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::searching {
namespace {

constexpr std::int64_t kMostRounds = 1000;

bool covers(const RestArea &area, Node node) {
  const auto between = [](int value, int a, int b) {
    return std::min(a, b) <= value && value <= std::max(a, b);
  };
  return between(node.x, area.corner.x, area.opposite.x) &&
         between(node.y, area.corner.y, area.opposite.y);
}

/// By identity.
std::vector<bool> restingIn(const Layout &start, const SearchOptions &options,
                            const std::string &place) {
  std::vector<bool> rests(start.amoebots.size());
  for (const RestArea &area : options.resting) {
    bool any = false;
    for (std::size_t index = 0; index < rests.size(); ++index)
      if (covers(area, start.amoebots[index].node) || covers(area, start.amoebots[index].other()))
        any = rests[index] = true;
    if (!any)
      throw Error("usage",
                  fmt::format("no amoebot of the start lies {} to be kept at rest",
                              area.corner == area.opposite ? "on " + toText(area.corner)
                                                           : "between " + toText(area.corner) +
                                                                 " and " + toText(area.opposite)),
                  place);
  }
  return rests;
}

Question questionFrom(Layout start, const std::vector<bool> &rests, const SearchOptions &options,
                      const std::string &place) {
  Question question{.start = std::move(start), .handovers = options.handovers};
  for (std::size_t index = 0; index < rests.size(); ++index)
    if (rests[index])
      question.resting.push_back(question.start.amoebots[index]);
  const char *help = "keep an amoebot at rest with `--rest X,Y`, or add an object";
  if (options.fixed && !question.fixed())
    throw Error("usage", "`--fixed` needs something that rests, and nothing does", place, help);
  if (!question.start.obstacles.empty() && !question.fixed())
    throw Error("usage", "a search among obstacles needs an object or an amoebot that rests", place,
                help);
  return question;
}

std::vector<std::vector<Node>> inOrder(std::vector<std::vector<Node>> bodies) {
  for (std::vector<Node> &nodes : bodies)
    std::sort(nodes.begin(), nodes.end());
  std::sort(bodies.begin(), bodies.end());
  return bodies;
}

void setGoal(Question &question, Layout goal, const Limits &limits, const std::string &place) {
  const Layout &start = question.start;
  if (goal.amoebots.size() != start.amoebots.size())
    throw Error("usage",
                fmt::format("the start has {} and the goal has {}",
                            counted(start.amoebots.size(), "amoebot"), goal.amoebots.size()),
                place);
  for (const auto &[bodies, noun] :
       {std::pair(&Layout::objects, "objects"), std::pair(&Layout::obstacles, "obstacles")}) {
    if (!(goal.*bodies).empty() && inOrder(goal.*bodies) != inOrder(start.*bodies))
      throw Error("usage",
                  fmt::format("the goal's {0} are not where the start has them, and in a search "
                              "all {0} stay",
                              noun),
                  place);
    goal.*bodies = start.*bodies;
  }
  question.goal = goal.amoebots;
  Run run(limits);
  if (!run.start(std::move(goal)))
    throw Error("usage",
                "the goal is not valid among the start's objects and obstacles: " +
                    run.verdict().fault->message,
                place);
  for (const Placement &amoebot : question.resting)
    if (const Body body = run.structure().bodyAt(amoebot.node);
        !body.isAmoebot() || run.structure().placement(AmoebotId(body.index)) != amoebot)
      throw Error("usage",
                  fmt::format("the amoebot on {} rests, but the goal does not have it there",
                              toText(amoebot.node)),
                  place);
}

/// Keeps a run's rounds, and notes whether a search could have found them.
struct GivenRun : Observer {
  explicit GivenRun(const SearchOptions &options) : options(options) {}

  void onRound(const Structure &, const Round &round, const RoundNotes &) override {
    fits = fits && (options.handovers || round.handovers.empty());
    if (std::int64_t(rounds.size()) < options.maxRounds)
      rounds.push_back(round);
  }
  void onChanged(const Structure &after, const Changed &changed) override {
    for (const engine::Changes *changes : {&changed.byMovement, &changed.byHandovers}) {
      for (const auto &amoebot : changes->amoebots)
        fits = fits && !rests[amoebot.index];
      for (const auto &object : changes->objects)
        fits = fits && after.objectShift(ObjectId(object.index)) == Node{};
    }
  }

  const SearchOptions &options;
  std::vector<bool> rests;
  std::vector<Round> rounds;
  bool fits = true;
};

} // namespace

void requireValid(const SearchOptions &options) {
  requireRange("--max-rounds", options.maxRounds, 0, kMostRounds);
  requireRange("--effort", options.effort, 0, 100);
  if (!(options.seconds >= 0))
    throw Error("usage", "`--time` takes a number of seconds that is not negative");
  if (options.output)
    requireFittingName(*options.output, "a trace or a script", {".jsonl", ".amb"});
  if (const std::optional<RefutationFiles> &files = options.refutation) {
    refuseSameFile(files->dimacs, files->drat);
    if (options.output)
      for (const Output &file : {files->dimacs, files->drat})
        refuseSameFile(*options.output, file);
  }
}

Inquiry inquiryOf(const Source &from, const Source &to, const SearchOptions &options) {
  Layout start = startOf(from, options.limits);
  const std::vector<bool> rests = restingIn(start, options, from.name());
  Inquiry inquiry{questionFrom(std::move(start), rests, options, from.name())};
  setGoal(inquiry.question, targetOf(to, options.limits), options.limits, to.name());
  return inquiry;
}

Inquiry inquiryOf(const Source &source, const SearchOptions &options) {
  if (source.kind() == SourceKind::Shape)
    throw Error("usage", "this is one structure, and a search needs two", source.name(),
                "name the goal too: amb search FROM TO");
  GivenRun given(options);
  Playing playing(source, {.limits = options.limits}, {&given});
  Inquiry inquiry;
  if (playing.run().started()) {
    Layout start = playing.run().structure().layout();
    given.rests = restingIn(start, options, source.name());
    inquiry.question = questionFrom(std::move(start), given.rests, options, source.name());
  }
  const Report report = playing.finish();
  if (!report.valid())
    throw errorOf(*report.failure, source.name());
  setGoal(inquiry.question, playing.run().structure().layout(), options.limits, source.name());
  inquiry.givenRounds = report.verdict.rounds;
  inquiry.givenFits = given.fits;
  if (given.fits && given.rounds.size() == report.verdict.rounds)
    inquiry.given = std::move(given.rounds);
  return inquiry;
}

} // namespace amb::searching
