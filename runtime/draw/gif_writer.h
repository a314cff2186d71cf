// Images of one size as a GIF that loops. A frame stores only the pixels that change.
#pragma once

#include "runtime/draw/raster.h"

#include <memory>

namespace amb::picture {

class GifWriter {
public:
  /// The colour table holds `colors`, as far as they fit, and their blends with white.
  explicit GifWriter(const std::vector<Color> &colors);
  ~GifWriter();

  /// Shows `image` for `delay` hundredths of a second.
  void add(const Image &image, int delay);
  std::string finish();

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace amb::picture
