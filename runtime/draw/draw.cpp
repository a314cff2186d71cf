#include "runtime/draw/draw.h"

#include "runtime/draw/overlays.h"
#include "runtime/draw/scenery.h"

#include <map>

namespace amb::picture {
namespace {

/// The pixels per grid step below which these are left out.
constexpr double kGridFrom = 9, kBondsFrom = 5;

/// Layers by role and colour, in an order that does not depend on the order of use.
using Layers = std::map<std::pair<Role, Color>, Layer>;

class Painter {
public:
  Painter(const Recording &recording, const Instant &frame, const Moment &moment, const Look &look)
      : recording_(recording), frame_(frame), moment_(moment), look_(look),
        t_(moment.time.value_or(Fraction()).approximate()),
        sites_(recording, frame, look.view, t_) {}

  Scene paint() && {
    const bool tiled = recording_.tileSide > 0, faulty = showsFault(recording_, moment_);
    const bool detailed = !tiled && look_.unit >= kBondsFrom;
    if (look_.grid && !tiled && look_.unit >= kGridFrom)
      drawGrid();
    drawPlaceColors(scene_, recording_, moment_.step, look_);
    if (detailed)
      drawCut(kSizes.halo);
    if (faulty && !tiled)
      drawHighlight(scene_, *recording_.witness, look_);
    if (detailed)
      drawBonds();
    drawObstacles(scene_, recording_, look_);
    drawObjects();
    if (tiled)
      drawTiles();
    else
      drawAmoebots();
    if (!detailed)
      drawCut(kSizes.object);
    drawWeakBonds();
    drawPlaceOutlines(scene_, recording_, moment_.step, look_);
    if (moment_.time == Fraction() && detailed)
      drawExpansionTips(scene_, frame_, look_);
    if (moment_.arrows)
      drawArrows(scene_, frame_, sites_, look_, 3 + 2 * std::size_t(recording_.tileSide));
    if (faulty && tiled)
      drawHighlight(scene_, *recording_.witness, look_);
    if (faulty)
      drawWitness(scene_, *recording_.witness, look_);
    drawLabels();
    scene_.clip(look_.view);
    return std::move(scene_);
  }

private:
  Layer layer(Role role, double width, double dotSize = 0) const {
    return {role, look_.palette[role], width, dotSize};
  }
  Point endOf(std::uint32_t id, std::size_t end) const {
    return toPlane(frame_.pose.amoebots[id][end], frame_.shifts[id][end], t_);
  }
  Color colorOf(std::uint32_t index) const {
    return look_.palette.apartFromActions(recording_.colors[index]);
  }
  Role roleOf(Action action, Role otherwise) const {
    if (!moment_.time || action < Action::Expand)
      return otherwise;
    return action == Action::Expand ? Role::Expanding : Role::Contracting;
  }

  void drawGrid() {
    const PlaneBox &view = look_.view;
    Layer grid = layer(Role::Grid, std::max(0.03, 0.7 / look_.unit));
    const auto south = std::int64_t(std::floor(view.low.y / kRowHeight));
    const auto north = std::int64_t(std::ceil(view.high.y / kRowHeight));
    const double bottom = double(south) * kRowHeight, top = double(north) * kRowHeight;
    for (std::int64_t y = south; y <= north; ++y)
      grid.lines.push_back(
          {{view.low.x, double(y) * kRowHeight}, {view.high.x, double(y) * kRowHeight}});
    const double lean = double(north - south) / 2, offset = south % 2 == 0 ? 0 : 0.5;
    const auto west = std::int64_t(view.low.x - lean) - 1, east = std::int64_t(view.high.x + lean);
    for (std::int64_t x = west; x <= east; ++x)
      for (const double sideways : {lean, -lean})
        grid.lines.push_back({{double(x) + offset, bottom}, {double(x) + offset + sideways, top}});
    scene_.add(std::move(grid));
  }

  void drawCut(double dotSize) {
    const Bottleneck *measure = measureAt(recording_, moment_);
    if (!measure)
      return;
    Layer halo = layer(Role::Cut, 0, dotSize);
    for (const Node node : measure->cut.nodes())
      if (const Site *site = sites_.at(node))
        halo.dots.push_back(toPlane(node, site->shift, t_));
    scene_.add(std::move(halo));
  }

  /// The bonds that hold the weakest cut. Rings point out a few, and more if they are specks.
  void drawWeakBonds() {
    const std::size_t mostRings = look_.unit < kGridFrom ? 8 : 3;
    const Bottleneck *measure = measureAt(recording_, moment_);
    if (!measure)
      return;
    Layer bonds = layer(Role::Weak, std::max(kSizes.weakBond, 2.5 / look_.unit));
    Layer rings = layer(Role::Weak, 1.8 / look_.unit);
    for (const auto &[node, dir] : measure->cut.bonds())
      if (const Site *from = sites_.at(node), *to = sites_.at(node + step(dir)); from && to) {
        const Line line = bondLine(*from, dir, *to);
        const Point inset = 0.3 * (line.to - line.from);
        bonds.lines.push_back({line.from + inset, line.to - inset});
        rings.rings.push_back({0.5 * (line.from + line.to), std::max(0.5, 10 / look_.unit)});
      }
    const double rim = 0.25 * bonds.width;
    addWithRim(scene_, std::move(bonds), rim);
    if (rings.size() <= mostRings)
      addWithRim(scene_, std::move(rings), 0.6 / look_.unit);
  }

  void drawObjects() {
    Layers objects;
    const auto layerOf = [&](const Site &site) -> Layer & {
      const std::uint32_t color = frame_.pose.colors[site.body];
      return layerIn(objects, Role::Object,
                     color == 0 ? look_.palette[Role::Object] : colorOf(color), kSizes.object,
                     kSizes.object);
    };
    for (const Site &site : sites_.all())
      if (site.body >= recording_.numAmoebots)
        layerOf(site).dots.push_back(toPlane(site.node, site.shift, t_));
    sites_.forEachEdge([&](const Site &from, Dir, const Site &to) {
      if (from.body >= recording_.numAmoebots && from.body == to.body)
        layerOf(from).lines.push_back(
            {toPlane(from.node, from.shift, t_), toPlane(to.node, to.shift, t_)});
    });
    add(objects);
  }

  Line bondLine(const Site &from, Dir dir, const Site &to) const {
    return {toPlane(from.node, from.shiftOfBond(dir), t_),
            toPlane(to.node, to.shiftOfBond(opposite(dir)), t_)};
  }

  void drawBonds() {
    Layer bonds = layer(Role::Bond, kSizes.bond);
    sites_.forEachEdge([&](const Site &from, Dir dir, const Site &to) {
      if (from.body != to.body && !(moment_.time && from.released.contains(dir)))
        bonds.lines.push_back(bondLine(from, dir, to));
    });
    scene_.add(std::move(bonds));
  }

  static Layer &layerIn(Layers &layers, Role role, Color color, double width, double dotSize) {
    return layers.try_emplace({role, color}, Layer{role, color, width, dotSize}).first->second;
  }
  void add(Layers &layers) {
    for (auto &[key, layer] : layers)
      scene_.add(std::move(layer));
  }
  void addAmoebot(Layer &layer, std::uint32_t id, bool withBar) const {
    const Point first = endOf(id, 0), second = endOf(id, 1);
    if (!look_.view.grown(1).contains(first))
      return;
    layer.dots.push_back(first);
    if (first == second)
      return;
    layer.dots.push_back(second);
    if (withBar)
      layer.lines.push_back({first, second});
  }

  /// An amoebot has its own colour as a core while it changes its shape, and always if that colour
  /// could be taken for an action.
  void drawAmoebots() {
    Layers bodies, cores;
    const bool coarse = look_.unit < kBondsFrom;
    const double bar = coarse ? 0.6 : kSizes.bar, node = coarse ? 0.6 : kSizes.node;
    for (std::uint32_t id = 0; id < recording_.numAmoebots; ++id) {
      const Role role =
          roleOf(actionOf(frame_.pose.amoebots[id], frame_.shifts[id]), Role::Amoebot);
      const std::uint32_t index = frame_.pose.colors[id];
      const Color own = recording_.colors[index];
      const bool hasCore =
          index != 0 && !coarse && (role != Role::Amoebot || colorOf(index) != own);
      const bool isOwn = index != 0 && role == Role::Amoebot && !hasCore;
      addAmoebot(layerIn(bodies, role, isOwn ? colorOf(index) : look_.palette[role], bar, node), id,
                 true);
      if (hasCore)
        addAmoebot(layerIn(cores, role, own, 0, kSizes.core), id, false);
    }
    add(bodies);
    add(cores);
  }

  Color tileColor(Action action, std::uint32_t color) const {
    const Role role = roleOf(action, Role::ModuleTile);
    return mix(role == Role::ModuleTile && color != 0 ? colorOf(color) : look_.palette[role],
               kWhite, kSizes.tileTint);
  }

  void drawTiles() {
    Layers fills, loose;
    Layer outlines = layer(Role::Outline, std::max(0.05, 1 / look_.unit));
    // The pieces of a module cover the inner half of each other's rims, and all that is inside.
    Layer rims = layer(Role::Outline, 2 * outlines.width);
    for (const ModuleTile &tile : frame_.step.overviewAt(t_).tiles) {
      std::vector<Point> corners = cornersOf(tile, t_);
      for (std::size_t k = 0; k < corners.size(); ++k)
        (tile.isPiece ? rims : outlines)
            .lines.push_back({corners[k], corners[(k + 1) % corners.size()]});
      layerIn(fills, roleOf(tile.action, Role::ModuleTile), tileColor(tile.action, tile.color), 0,
              0)
          .areas.push_back(std::move(corners));
    }
    const double width = 2 * kSizes.tilePadding;
    for (const std::uint32_t id : frame_.step.overviewAt(t_).loose) {
      const Action action = actionOf(frame_.pose.amoebots[id], frame_.shifts[id]);
      const Color color = tileColor(action, frame_.pose.colors[id]);
      addAmoebot(layerIn(loose, roleOf(action, Role::ModuleTile), color, width, width), id, true);
    }
    scene_.add(std::move(rims));
    add(fills);
    scene_.add(std::move(outlines));
    add(loose);
  }

  void drawLabels() {
    std::map<std::uint32_t, Labelled> labelled;
    const auto add = [&](std::uint32_t body, Point point) {
      if (const std::uint32_t label = frame_.pose.labels[body])
        labelled[label].add(point, frame_.pose.colors[body] != 0);
    };
    for (std::uint32_t id = 0; id < recording_.numAmoebots; ++id)
      for (const std::size_t end : {0, 1})
        add(id, endOf(id, end));
    for (const Site &site : sites_.all())
      if (site.body >= recording_.numAmoebots)
        add(site.body, toPlane(site.node, site.shift, t_));
    for (const auto &[label, points] : labelled)
      scene_.texts.push_back(points.textFor(recording_.labels[label], look_));
  }

  const Recording &recording_;
  const Instant &frame_;
  const Moment &moment_;
  const Look &look_;
  double t_;
  Sites sites_;
  Scene scene_;
};

} // namespace

bool showsFault(const Recording &recording, const Moment &moment) {
  return recording.witness && moment.step + 1 == recording.steps.size() &&
         (moment.time == recording.witness->time || recording.witness->conflict.fault.round == 0);
}

const Bottleneck *measureAt(const Recording &recording, const Moment &moment) {
  const std::uint64_t index = recording.steps[moment.step].round - 1;
  // Cuts name nodes by where they are between rounds, so they do not fit the middle of one.
  if (moment.step > 0 && recording.steps[moment.step - 1].round == index + 1)
    return nullptr;
  if (!moment.time)
    return index < recording.global.size() && recording.global[index] ? &*recording.global[index]
                                                                      : nullptr;
  return index < recording.local.size() ? &recording.local[index] : nullptr;
}

Scene draw(const Recording &recording, const Instant &frame, const Moment &moment,
           const Look &look) {
  return Painter(recording, frame, moment, look).paint();
}

} // namespace amb::picture
