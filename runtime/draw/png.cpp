#include "runtime/draw/formats.h"
#include "runtime/draw/raster.h"

#include <png.h>

namespace amb::picture {

std::string toPng(const Page &page, const Limits &limits) {
  const Image image = rasterize(page, limits);
  png_image header{.version = PNG_IMAGE_VERSION,
                   .width = png_uint_32(image.width),
                   .height = png_uint_32(image.height),
                   .format = PNG_FORMAT_RGB};
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(header);
  std::string bytes(size, '\0');
  if (!png_image_write_to_memory(&header, bytes.data(), &size, 0, image.bytes.data(), 0, nullptr))
    throw Error("io", std::string("cannot encode the PNG: ") + header.message);
  bytes.resize(size);
  return bytes;
}

} // namespace amb::picture
