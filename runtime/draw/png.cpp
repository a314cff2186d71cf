#include "runtime/draw/formats.h"
#include "runtime/draw/raster.h"

#include <png.h>
#include <zlib.h>

namespace amb::picture {
namespace {

/// The signature and the header, which every other chunk follows.
constexpr std::size_t kPngHeadSize = 33;

/// The chunk `pHYs`, which libpng's simple interface does not write.
std::string resolutionChunk(double pixelsPerInch) {
  std::array<png_byte, 21> chunk{0, 0, 0, 9, 'p', 'H', 'Y', 's'};
  for (const std::size_t at : {8, 12})
    png_save_uint_32(&chunk[at], png_uint_32(std::lround(pixelsPerInch / 0.0254)));
  chunk[16] = PNG_RESOLUTION_METER;
  png_save_uint_32(&chunk[17], png_uint_32(crc32(0, &chunk[4], 13)));
  return {chunk.begin(), chunk.end()};
}

} // namespace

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
  if (page.pixelsPerInch > 0)
    bytes.insert(kPngHeadSize, resolutionChunk(page.pixelsPerInch));
  return bytes;
}

} // namespace amb::picture
