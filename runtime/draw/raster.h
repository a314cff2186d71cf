// A page as pixels.
#pragma once

#include "amb/limits.h"
#include "runtime/draw/scene.h"

namespace amb::picture {

struct Image {
  int width = 0, height = 0;
  /// Red, green and blue of each pixel, row by row from the top.
  std::vector<std::uint8_t> bytes;

  Color at(std::size_t pixel) const {
    return {
        std::uint32_t(bytes[3 * pixel] << 16 | bytes[3 * pixel + 1] << 8 | bytes[3 * pixel + 2])};
  }
};

Image rasterize(const Page &page, const Limits &limits);

} // namespace amb::picture
