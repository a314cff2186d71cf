#include "runtime/plan/plain/beats.h"

namespace amb::planning {

void Beat::reverse() {
  for (Track &track : tracks)
    std::swap(track.from, track.to);
  for (Convoy &convoy : convoys) {
    convoy.first = convoy.first + convoy.by;
    convoy.by = -convoy.by;
  }
  for (Pass &pass : passes)
    std::swap(pass.taker, pass.giver);
}

void Beat::shift(Node offset) {
  for (Track &track : tracks) {
    track.from.node = track.from.node + offset;
    track.to.node = track.to.node + offset;
  }
  for (Convoy &convoy : convoys)
    convoy.first = convoy.first + offset;
  for (Pass &pass : passes)
    pass.node = pass.node + offset;
}

void BeatWriter::add(Track track) {
  if (track.from != track.to)
    movement_.tracks.push_back({basis.toGrid(track.from), basis.toGrid(track.to)});
}

void BeatWriter::add(Convoy convoy) {
  if (convoy.count > 0 && convoy.by != Node{})
    movement_.convoys.push_back({basis.toGrid(convoy.first), basis.toGrid(convoy.by), convoy.count,
                                 basis.toGrid(convoy.along)});
}

void BeatWriter::add(Pass pass) {
  handovers_.passes.push_back(
      {basis.toGrid(pass.node), basis.toGrid(pass.taker), basis.toGrid(pass.giver)});
}

void BeatWriter::endRound() {
  for (Beat *beat : {&movement_, &handovers_}) {
    const std::size_t size = beat->tracks.size() + beat->convoys.size() + beat->passes.size();
    effort.note(size);
    if (size > 0)
      sink_(*beat);
    beat->tracks.clear();
    beat->convoys.clear();
    beat->passes.clear();
  }
}

} // namespace amb::planning
