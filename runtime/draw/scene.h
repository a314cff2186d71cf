// What every back end draws: opaque shapes in layers, and text on top.
#pragma once

#include "runtime/draw/geometry.h"
#include "runtime/draw/palette.h"

#include <vector>

namespace amb::picture {

struct Line {
  Point from, to;
};

struct Ring {
  Point middle;
  double radius = 0;
};

/// Shapes of one colour. Lines have round ends.
struct Layer {
  Role role = Role::Amoebot;
  Color color;
  /// The width of lines and rings, and the diameter of dots.
  double width = 0, dotSize = 0;

  std::vector<Line> lines;
  std::vector<Point> dots;
  std::vector<Ring> rings;
  /// Convex polygons.
  std::vector<std::vector<Point>> areas;

  std::size_t size() const { return lines.size() + dots.size() + rings.size() + areas.size(); }
  /// The head is `headSize` long and ends on `to`.
  void addArrow(Point from, Point to, double headSize);
};

/// One line of text, centred on `middle` both ways.
struct Text {
  Point middle;
  std::string text;
  double size = 0;
  Role role = Role::Caption;
  Color color;
  bool isTex = false;
};

struct Scene {
  /// From the back to the front.
  std::vector<Layer> layers;
  std::vector<Text> texts;

  /// Drops an empty layer.
  void add(Layer layer);
  /// The number of shapes, where each letter is one.
  std::size_t size() const;
  /// Cuts off all that is outside `box`.
  void clip(const PlaneBox &box);
};

/// Where a part of the plane is on a page, and which of the page's layers show it.
struct PanelArea {
  /// The top left corner, in the plane and on the page.
  Point corner, pixel;
  /// Pixels per grid step.
  double unit = 1;
  std::size_t firstLayer = 0, endLayer = 0;

  Point pixelOf(Point point) const {
    return pixel + unit * Point{point.x - corner.x, corner.y - point.y};
  }
};

/// The size of a pixel on paper, at which captions are a little smaller than a paper's text.
inline constexpr double kPointsPerPixel = 0.55;

/// A scene in pixels, from the top left corner, on white.
struct Page {
  int width = 0, height = 0;
  std::string title;
  Scene scene;
  std::vector<PanelArea> panels;
  /// Whether the user gave its width or its scale, so that it may not shrink to fit.
  bool hasChosenSize = false;
  /// Set where the scale is a length on paper.
  double pixelsPerInch = 0;
};

} // namespace amb::picture
