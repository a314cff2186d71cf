#include "runtime/draw/raster.h"

#include "runtime/draw/font.h"

#include <agg_conv_curve.h>
#include <agg_conv_stroke.h>
#include <agg_path_storage.h>
#include <agg_pixfmt_rgb.h>
#include <agg_rasterizer_scanline_aa.h>
#include <agg_renderer_scanline.h>
#include <agg_scanline_u.h>

namespace amb::picture {
namespace {

/// Paints one shape at a time: the rasteriser drops what exceeds its fixed memory.
class Canvas {
public:
  Canvas(Image &image, const Limits &limits)
      : limits_(limits),
        buffer_(image.bytes.data(), unsigned(image.width), unsigned(image.height), 3 * image.width),
        pixels_(buffer_), renderer_(pixels_) {
    rasterizer_.clip_box(0, 0, image.width, image.height);
  }

  void draw(const Layer &layer) {
    for (const Line &line : layer.lines) {
      path_.remove_all();
      path_.move_to(line.from.x, line.from.y);
      // A line without length would not be drawn.
      path_.line_to(line.to.x + (line.from == line.to ? 0.01 : 0), line.to.y);
      stroke(layer);
    }
    for (const Point dot : layer.dots) {
      traceCircle(dot, layer.dotSize / 2);
      fill(path_, layer.color);
    }
    for (const Ring &ring : layer.rings) {
      traceCircle(ring.middle, ring.radius);
      stroke(layer);
    }
    for (const std::vector<Point> &area : layer.areas) {
      path_.remove_all();
      path_.move_to(area.back().x, area.back().y);
      for (const Point corner : area)
        path_.line_to(corner.x, corner.y);
      fill(path_, layer.color);
    }
  }

  void draw(const Text &text) {
    const Point start{text.middle.x - widthOf(text.text, text.size) / 2,
                      std::round(text.middle.y + kMiddleHeight * text.size)};
    path_.remove_all();
    for (const auto &[kind, to, control] : contoursOf(text.text, text.size, start))
      if (kind == GlyphSegment::Kind::Move)
        path_.move_to(to.x, to.y);
      else if (kind == GlyphSegment::Kind::Line)
        path_.line_to(to.x, to.y);
      else
        path_.curve3(control.x, control.y, to.x, to.y);
    agg::conv_curve<agg::path_storage> glyphs(path_);
    glyphs.approximation_scale(4);
    fill(glyphs, text.color);
  }

private:
  void traceCircle(Point middle, double radius) {
    const int numCorners = int(std::min(10 + 3 * radius, 200.0));
    path_.remove_all();
    path_.move_to(middle.x + radius, middle.y);
    for (int corner = 1; corner < numCorners; ++corner) {
      const double angle = 2 * std::numbers::pi * corner / numCorners;
      path_.line_to(middle.x + radius * std::cos(angle), middle.y + radius * std::sin(angle));
    }
    path_.close_polygon();
  }

  void stroke(const Layer &layer) {
    agg::conv_stroke<agg::path_storage> outline(path_);
    outline.width(layer.width);
    outline.line_cap(agg::round_cap);
    outline.approximation_scale(2);
    fill(outline, layer.color);
  }

  template <typename Path> void fill(Path &path, Color color) {
    if (++numShapes_ % 1024 == 0)
      limits_.poll();
    rasterizer_.reset();
    rasterizer_.add_path(path);
    agg::render_scanlines_aa_solid(
        rasterizer_, scanline_, renderer_,
        agg::rgba8(color.channel(0), color.channel(1), color.channel(2)));
  }

  const Limits &limits_;
  std::size_t numShapes_ = 0;
  agg::rendering_buffer buffer_;
  agg::pixfmt_rgb24 pixels_;
  agg::renderer_base<agg::pixfmt_rgb24> renderer_;
  agg::rasterizer_scanline_aa<> rasterizer_;
  agg::scanline_u8 scanline_;
  agg::path_storage path_;
};

} // namespace

Image rasterize(const Page &page, const Limits &limits) {
  Image image{page.width, page.height};
  image.bytes.assign(std::size_t(3) * page.width * page.height, 0xff);
  Canvas canvas(image, limits);
  for (const Layer &layer : page.scene.layers)
    canvas.draw(layer);
  for (const Text &text : page.scene.texts)
    canvas.draw(text);
  return image;
}

} // namespace amb::picture
