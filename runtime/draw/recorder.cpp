#include "runtime/draw/recorder.h"

#include "runtime/draw/motion.h"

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
  pose.colors.resize(layout.amoebots.size());
  pose.labels.resize(layout.amoebots.size());
  pose.objects.resize(layout.objects.size());
  return pose;
}

} // namespace

std::vector<Paint> Recorder::paintsOf(const std::vector<Mark> &marks) {
  std::vector<Paint> paints;
  for (const Mark &mark : marks) {
    Paint &paint = paints.emplace_back();
    for (const AmoebotId id : mark.amoebots)
      if (std::size_t(id) < recording_->numAmoebots)
        paint.amoebots.push_back(std::uint32_t(id));
    if (mark.color) {
      const std::optional<Color> color = parseColor(*mark.color);
      paint.color = color ? intern(colorIndices_, *color, recording_->colors, *color) : 0;
    }
    if (mark.label) {
      paint.label = mark.label->empty() ? 0 : std::uint32_t(recording_->labels.size());
      if (paint.label != 0U)
        recording_->labels.push_back(*mark.label);
    }
  }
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
                         .objectNames = notes.objectNames,
                         .numAmoebots = layout.amoebots.size()};
  pose_ = poseOf(layout);
  paint(pose_, paintsOf(notes.marks));
  if (!options_.tiles)
    return;
  if (!options_.tiling && (!notes.tiling || notes.tiling->side < 1))
    throw Error("usage", "this run does not say what its modules are, so it has no tiles", {},
                "name them, as in --tiling rhombus:4 or --tiling hexagon:4");
  const Tiling tiling = options_.tiling ? *options_.tiling : *notes.tiling;
  modules_.emplace(tiling, pose_);
  recording_->tileSide = tiling.side;
}

void Recorder::onRound(const Structure &before, const Round &round, const RoundNotes &notes) {
  pending_ = {};
  if (numValid_ == options_.last)
    storeEnd();
  if (ended_)
    return;
  const std::optional<Movement> movement = movementOf(before, round);
  pending_ = {movement ? movementStep(before, pose_, round, *movement)
                       : attemptStep(before, pose_, round),
              movement.has_value(),
              {.handovers = round.handovers},
              infoOf(notes)};
  pending_.step.paints = paintsOf(notes.marks);
}

void Recorder::onApplied(const Structure &after) {
  recording_->numRounds = ++numValid_;
  if (ended_)
    return;
  const bool handsOver = !pending_.round.handovers.empty();
  if (!handsOver || !pending_.step.movers.empty())
    advance(std::exchange(pending_.step, {}), pending_.info);
  if (!handsOver)
    return;
  Step step = handoverStep(after, pose_, pending_.round);
  step.paints = std::move(pending_.step.paints);
  step.releases.insert(step.releases.end(), pending_.step.releases.begin(),
                       pending_.step.releases.end());
  pending_.info.phase = Phase::Handover;
  advance(std::move(step), pending_.info);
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
    const Fraction time = fault.time.value_or(Fraction(pending_.hasDisplacements ? 1 : 0, 1));
    advance(std::move(pending_.step), pending_.info, pending_.hasDisplacements);
    recording_->witness = Witness{conflict, time};
    ended_ = true;
  }
}

void Recorder::advance(Step step, const StepInfo &info, bool moves) {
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
    modules_->addTiles(pose_, step);
  encoder_.step(step);
  recording_->steps.push_back(info);
  if (encoder_.size() > std::max(kLeastChunkSize, kStepsPerPose * poseSize_))
    closeChunk();
}

void Recorder::storeEnd() {
  if (!ended_ && numValid_ + 1 >= options_.first) {
    Step step{.objects = std::vector<Node>(pose_.objects.size())};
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
  if (recording_) {
    storeEnd();
    closeChunk();
  }
  return std::move(recording_);
}

} // namespace amb::picture
