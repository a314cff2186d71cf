#include "runtime/draw/overlays.h"

#include "runtime/draw/font.h"

#include <llvm/ADT/IntEqClasses.h>

namespace amb::picture {
namespace {

constexpr std::size_t kMostArrows = 12;

/// Amoebots and objects that move as one.
struct Part {
  Point sum;
  std::size_t numNodes = 0;
  Node shift;
};

bool rides(const Site &site, const Instant &frame) {
  if (site.body >= frame.shifts.size())
    return site.shift != Node{};
  return actionOf(frame.pose.amoebots[site.body], frame.shifts[site.body]) == Action::Ride;
}

/// The largest first.
std::vector<Part> ridingParts(const Instant &frame, const Sites &sites) {
  const auto indexOf = [&](const Site &site) { return unsigned(&site - sites.all().data()); };
  llvm::IntEqClasses classes(unsigned(sites.all().size()));
  sites.forEachEdge([&](const Site &from, Dir, const Site &to) {
    if (from.shift == to.shift && rides(from, frame) && rides(to, frame))
      classes.join(indexOf(from), indexOf(to));
  });
  classes.compress();
  std::vector<Part> parts(classes.getNumClasses());
  for (const Site &site : sites.all())
    if (rides(site, frame)) {
      Part &part = parts[classes[indexOf(site)]];
      part = {part.sum + toPlane(site.node), part.numNodes + 1, site.shift};
    }
  std::erase_if(parts, [](const Part &part) { return part.numNodes == 0; });
  std::ranges::stable_sort(parts, std::greater{}, &Part::numNodes);
  return parts;
}

} // namespace

void Labelled::add(Point point, bool isColored) {
  sum_ = sum_ + point;
  ++count_;
  box_.add(point);
  isColored_ = isColored_ || isColored;
}

Text Labelled::textFor(const std::string &text, const Look &look) const {
  Point middle = 1 / count_ * sum_;
  if (isColored_ && box_.height() * look.unit < kLineHeight &&
      box_.width() * look.unit < widthOf(text, kTextSize) + kLineHeight &&
      look.view.contains(middle))
    middle.y =
        std::min(box_.high.y + kSizes.object / 2 + kLineHeight / 2 / look.unit, look.view.high.y);
  return {middle, text};
}

void addWithRim(Scene &scene, Layer layer, double rim) {
  Layer backdrop{Role::Backdrop, kWhite, layer.width + 2 * rim, 0, layer.lines, {}, layer.rings};
  Layer heads{Role::Backdrop, kWhite, 2 * rim};
  for (const std::vector<Point> &area : layer.areas)
    for (std::size_t k = 0; k < area.size(); ++k)
      heads.lines.push_back({area[k], area[(k + 1) % area.size()]});
  scene.add(std::move(backdrop));
  scene.add(std::move(heads));
  scene.add(std::move(layer));
}

std::vector<Point> cornersOf(const ModuleTile &tile, double t) {
  constexpr double kTwelfth = std::numbers::pi / 6;
  const double padding = kSizes.tilePadding / std::cos(kTwelfth / 2);
  std::vector<Point> corners;
  for (std::size_t k = 0; k < tile.before.size(); ++k) {
    const double angle = (double(k) + 0.5) * kTwelfth;
    corners.push_back(toPlane(tile.before[k], tile.after[k] - tile.before[k], t) +
                      padding * Point{std::cos(angle), std::sin(angle)});
  }
  return corners;
}

void drawExpansionTips(Scene &scene, const Instant &frame, const Look &look) {
  Layer tips{Role::Expanding, look.palette[Role::Expanding]};
  for (const Mover &mover : frame.step.movers) {
    const Ends &ends = frame.pose.amoebots[mover.id];
    if (actionOf(ends, mover.shift) != Action::Expand || !look.view.contains(toPlane(ends[0])))
      continue;
    const Point from = toPlane(ends[0]), along = toPlane(mover.shift[1] - mover.shift[0]);
    tips.addArrow(from + 0.3 * along, from + 0.66 * along, 0.38);
  }
  scene.add(std::move(tips));
}

void drawArrows(Scene &scene, const Instant &frame, const Sites &sites, const Look &look,
                std::size_t leastNodes) {
  const double width = std::max(0.12, 2.4 / look.unit);
  Layer arrows{Role::Arrow, look.palette[Role::Arrow], width};
  const std::vector<Part> parts = ridingParts(frame, sites);
  for (std::size_t index = 0; index < std::min(parts.size(), kMostArrows); ++index) {
    // Small parts next to large ones, such as the rows of a module that shears, would be clutter.
    const Part &part = parts[index];
    if (part.numNodes < leastNodes || 4 * part.numNodes <= parts[0].numNodes)
      break;
    const Point middle = 1 / double(part.numNodes) * part.sum;
    arrows.addArrow(middle, middle + toPlane(part.shift), 3.8 * width);
  }
  addWithRim(scene, std::move(arrows), 0.45 * width);
}

Point WitnessShapes::focus() const {
  if (!spots.empty())
    return spots[0];
  for (const std::vector<Line> *lines : {&cutBonds, &edges})
    if (!lines->empty())
      return lines->front().from;
  return nodes.empty() ? Point{} : nodes[0];
}

WitnessShapes shapesOf(const Witness &witness) {
  const Conflict &conflict = witness.conflict;
  const ConflictKind kind = conflict.fault.kind;
  const double t = witness.time.approximate();
  WitnessShapes shapes;
  for (const Node node : conflict.nodes)
    shapes.nodes.push_back(toPlane(node));
  for (const MovingEdge &edge : conflict.edges)
    (kind == ConflictKind::Connectivity ? shapes.cutBonds : shapes.edges)
        .push_back({toPlane(edge.from, edge.fromShift, t), toPlane(edge.to, edge.toShift, t)});
  for (const Line &edge : shapes.edges)
    shapes.nodes.insert(shapes.nodes.end(), {edge.from, edge.to});
  if (kind == ConflictKind::Illegal)
    shapes.spots = shapes.nodes;
  if (kind == ConflictKind::Collision)
    shapes.spots = {toPlane(conflict.placeX.approximate(), conflict.placeY.approximate())};
  if (kind == ConflictKind::Structural && !shapes.edges.empty())
    shapes.gaps = {{shapes.edges[0].from, shapes.edges[0].from + toPlane(conflict.gap)}};
  return shapes;
}

void drawHighlight(Scene &scene, const Witness &witness, const Look &look) {
  WitnessShapes shapes = shapesOf(witness);
  scene.add({Role::Highlight, look.palette[Role::Highlight], kSizes.halo, kSizes.halo,
             std::move(shapes.edges), std::move(shapes.nodes)});
}

void drawWitness(Scene &scene, const Witness &witness, const Look &look) {
  const WitnessShapes shapes = shapesOf(witness);
  const double width = std::max(0.075, 1.8 / look.unit);
  Layer marks{Role::Witness, look.palette[Role::Witness], width};
  for (const Line &bond : shapes.cutBonds) {
    const Point middle = 0.5 * (bond.from + bond.to), along = 0.1 * (bond.to - bond.from);
    for (const Point across : {Point{-along.y, along.x}, Point{along.y, -along.x}})
      marks.lines.push_back({middle - along - across, middle + along + across});
  }
  for (const Point spot : shapes.spots)
    marks.rings.push_back({spot, std::max(0.46, 7 / look.unit)});
  Layer gaps{Role::Arrow, marks.color, width};
  for (const Line &gap : shapes.gaps)
    gaps.addArrow(gap.from, gap.to, 4.5 * width);
  addWithRim(scene, std::move(marks), 0.35 * width);
  addWithRim(scene, std::move(gaps), 0.35 * width);
}

} // namespace amb::picture
