#include "runtime/draw/sites.h"

namespace amb::picture {

Sites::Sites(const Recording &recording, const Instant &frame, const PlaneBox &view, double t) {
  const PlaneBox near = view.grown(2);
  const auto add = [&](const Site &site) {
    if (near.contains(toPlane(site.node, site.shift, t)) &&
        indices_.try_emplace(keyOf(site.node), std::uint32_t(sites_.size())).second)
      sites_.push_back(site);
  };
  std::uint32_t body = 0;
  for (const Ends &ends : frame.pose.amoebots) {
    const Ends &shift = frame.shifts[body];
    add({ends[0], body, shift[0], shift[1], frame.carried[body]});
    if (ends[0] != ends[1])
      add({ends[1], body, shift[1]});
    ++body;
  }
  for (std::size_t object = 0; object < recording.objects.size(); ++object, ++body)
    for (const Node node : recording.objects[object])
      add({node + frame.pose.objects[object], body, frame.step.objects[object]});

  const auto release = [&](Node node, Dir dir) {
    if (const auto entry = indices_.find(keyOf(node)); entry != indices_.end())
      sites_[entry->second].released.insert(dir);
  };
  for (const Bond &bond : frame.step.releases) {
    release(bond.node, bond.dir);
    release(bond.node + step(bond.dir), opposite(bond.dir));
  }
}

const Site *Sites::at(Node node) const {
  const auto entry = indices_.find(keyOf(node));
  return entry == indices_.end() ? nullptr : &sites_[entry->second];
}

} // namespace amb::picture
