#include "runtime/draw/recorder.h"

#include "runtime/draw/motion.h"
#include "runtime/draw/tiles.h"

#include <fmt/core.h>

#include <utility>

namespace amb::picture {
namespace {

/// A chunk ends when its steps outweigh its pose by this much, so that seeking stays cheap.
constexpr std::size_t kStepsPerPose = 8, kLeastChunkSize = 1 << 17;
/// Browsers refuse longer texts than twice this.
constexpr std::size_t kMostBytes = std::size_t(1) << 28;

/// The index of `value` in `table`, where it is added if its `key` is new.
template <typename Key, typename Value>
std::uint32_t intern(std::map<Key, std::uint32_t> &indices, const Key &key,
                     std::vector<Value> &table, const Value &value) {
  const auto [entry, isNew] = indices.try_emplace(key, std::uint32_t(table.size()));
  if (isNew)
    table.push_back(value);
  return entry->second;
}

Pose poseOf(const Layout &layout) {
  Pose pose;
  pose.amoebots.reserve(layout.amoebots.size());
  for (const Placement &placement : layout.amoebots)
    pose.amoebots.push_back({placement.node, placement.other()});
  pose.colors.resize(layout.amoebots.size() + layout.objects.size());
  pose.labels.resize(pose.colors.size());
  pose.objects.resize(layout.objects.size());
  return pose;
}

} // namespace

Paint Recorder::paintOf(const Mark &mark) {
  Paint paint;
  const std::size_t numAmoebots = recording_->numAmoebots;
  for (const AmoebotId id : mark.amoebots)
    if (std::size_t(id) < numAmoebots)
      paint.bodies.push_back(std::uint32_t(id));
  for (const ObjectId id : mark.objects)
    if (std::size_t(id) < pose_.objects.size())
      paint.bodies.push_back(std::uint32_t(numAmoebots + std::size_t(id)));
  if (mark.color) {
    const std::optional<Color> color = parseColor(*mark.color);
    paint.color = color ? intern(colorIndices_, *color, recording_->colors, *color) : 0;
  }
  if (mark.label) {
    paint.label = mark.label->empty() ? 0 : std::uint32_t(recording_->labels.size());
    if (paint.label != 0U)
      recording_->labels.push_back(*mark.label);
  }
  return paint;
}

void Recorder::markPlace(const Mark &mark, const Paint &paint) {
  std::vector<Node> nodes = mark.nodes;
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  std::vector<MarkedPlace> &places = recording_->places;
  const std::size_t now = recording_->steps.size();
  const auto [entry, isNew] = placeIndices_.try_emplace(nodes, places.size());
  if (isNew) {
    places.push_back({.nodes = std::move(nodes), .firstStep = now});
  } else if (places[entry->second].firstStep < now) {
    MarkedPlace next = places[entry->second];
    places[std::exchange(entry->second, places.size())].endStep = next.firstStep = now;
    places.push_back(std::move(next));
  }
  MarkedPlace &place = places[entry->second];
  place.color = paint.color.value_or(place.color);
  place.label = paint.label.value_or(place.label);
  place.isOutlined = place.isOutlined || mark.outline;
}

std::vector<Paint> Recorder::take(const std::vector<Mark> &marks) {
  std::vector<Paint> paints;
  for (const Mark &mark : marks) {
    if (!mark.color && !mark.label && !mark.outline)
      continue;
    paints.push_back(paintOf(mark));
    if (!mark.nodes.empty())
      markPlace(mark, paints.back());
  }
  if (modules_ && !options_.tiling)
    modules_->declare(marks, recording_->numAmoebots);
  return paints;
}

StepInfo Recorder::infoOf(const RoundNotes &notes) {
  StepInfo info{.round = numValid_ + 1};
  if (!keeps(info.round))
    return info;
  std::string key;
  for (const SourceRef &line : notes.source)
    key += fmt::format("{:?}{}{:?}{:?}", line.file, line.line, line.within, line.text);
  if (!notes.source.empty())
    info.chain = intern(chainIndices_, key, recording_->chains, notes.source);
  if (!notes.label.empty())
    info.caption = intern(captionIndices_, notes.label, recording_->captions, notes.label);
  return info;
}

bool Recorder::keeps(std::uint64_t round) const {
  return round >= options_.first && round <= options_.last;
}

void Recorder::onLayout(const Layout &layout, const StartNotes &notes) {
  recording_ = Recording{.objects = layout.objects,
                         .obstacles = layout.obstacles,
                         .objectNames = notes.objectNames,
                         .obstacleNames = notes.obstacleNames,
                         .numAmoebots = layout.amoebots.size()};
  pose_ = poseOf(layout);
  const bool listsModules =
      std::ranges::any_of(notes.marks, [](const Mark &mark) { return mark.tile.has_value(); });
  if (options_.tiles && options_.tiling)
    modules_.emplace(*options_.tiling, pose_);
  else if (options_.tiles && !listsModules && notes.tiling && notes.tiling->side > 0)
    modules_.emplace(*notes.tiling, pose_);
  else if (options_.tiles)
    modules_.emplace();
  paint(pose_, take(notes.marks));
}

void Recorder::onRound(const Structure &before, const Round &round, const RoundNotes &notes) {
  pending_ = {};
  if (ended_)
    return;
  // A goal that is outlined for the next round belongs in the picture of this structure.
  if (numValid_ == options_.last) {
    for (const Mark &mark : notes.marks)
      if (!mark.nodes.empty())
        markPlace(mark, paintOf(mark));
    return storeEnd();
  }
  pending_ = {&before, &round, infoOf(notes), take(notes.marks)};
}

void Recorder::onSolved(const SolvedRound &solved) {
  if (!ended_)
    pending_.movement = movementStep(solved.before(), pose_, solved.round(), solved.movement());
}

void Recorder::onApplied(const Structure &after) {
  recording_->numRounds = ++numValid_;
  if (ended_)
    return;
  const std::vector<Handover> &handovers = pending_.round->handovers;
  Step &movement = *pending_.movement;
  if (handovers.empty() || !movement.movers.empty())
    advance(std::exchange(movement, {}));
  if (handovers.empty())
    return;
  Step step = handoverStep(after, pose_, handovers);
  step.releases.insert(step.releases.end(), movement.releases.begin(), movement.releases.end());
  pending_.info.phase = Phase::Handover;
  advance(std::move(step));
}

void Recorder::onLastMarks(const std::vector<Mark> &marks) {
  if (recording_ && !ended_)
    pending_.paints = take(marks);
}

void Recorder::onConflict(const Conflict &conflict) {
  const Fault &fault = conflict.fault;
  if (!recording_ || fault.kind == ConflictKind::Mismatch)
    return;
  recording_->numRounds = fault.round;
  if (fault.round == 0) {
    storeEnd();
    recording_->witness = Witness{conflict};
  } else if (keeps(fault.round)) {
    // With displacements and no collision, the fault is in a handover, after the movement.
    const bool moves = pending_.movement.has_value();
    const Fraction time = fault.time.value_or(Fraction(moves ? 1 : 0, 1));
    advance(moves ? std::move(*pending_.movement)
                  : attemptStep(*pending_.before, pose_, *pending_.round),
            moves);
    recording_->witness = Witness{conflict, time};
    ended_ = true;
  }
}

void Recorder::advance(Step step, bool moves) {
  const StepInfo &info = pending_.info;
  step.paints = std::exchange(pending_.paints, {});
  paint(pose_, step.paints);
  if (keeps(info.round))
    store(step, info);
  if (!moves)
    return;
  move(pose_, step);
  if (keeps(info.round))
    for (const Mover &mover : step.movers)
      for (const Node end : pose_.amoebots[mover.id])
        recording_->bounds.add(toPlane(end));
  if (modules_ && !step.movers.empty())
    modules_->regroup(pose_);
}

void Recorder::store(Step &step, const StepInfo &info) {
  if (recording_->steps.empty())
    recording_->bounds = boundsOf(pose_);
  if (encoder_.size() == 0) {
    firstStep_ = recording_->steps.size();
    encoder_.pose(pose_);
    poseSize_ = encoder_.size();
  }
  if (modules_)
    addTiles(*modules_, pose_, step);
  encoder_.step(step);
  recording_->steps.push_back(info);
  if (encoder_.size() > std::max(kLeastChunkSize, kStepsPerPose * poseSize_))
    closeChunk();
}

void Recorder::storeEnd() {
  if (!ended_ && numValid_ + 1 >= options_.first) {
    Step step{.paints = std::move(pending_.paints),
              .objects = std::vector<Node>(pose_.objects.size())};
    paint(pose_, step.paints);
    store(step, {.round = numValid_ + 1, .phase = Phase::End});
  }
  ended_ = true;
}

void Recorder::closeChunk() {
  const std::size_t size = encoder_.size();
  if (size == 0)
    return;
  recording_->chunks.push_back({firstStep_, size, encoder_.takeDeflated()});
  totalSize_ += recording_->chunks.back().bytes.size();
  if (totalSize_ > kMostBytes)
    throw Error("picture-size",
                fmt::format("the rounds up to {} take more than {} MB, too much for one picture",
                            numValid_, kMostBytes >> 20),
                {}, "choose some of them with --from and --to");
}

std::optional<Recording> Recorder::finish() {
  if (!recording_)
    return std::nullopt;
  if (modules_)
    recording_->tileSide = modules_->side();
  if (modules_ && recording_->tileSide == 0)
    throw Error("usage", "this run does not say what its modules are, so it has no tiles", {},
                "name them, as in --tiling rhombus:4 or --tiling hexagon:4");
  storeEnd();
  closeChunk();
  return std::move(recording_);
}

} // namespace amb::picture
