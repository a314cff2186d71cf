#include "runtime/draw/gif_writer.h"

#include "amb/error.h"

#include <gif_lib.h>

#include <unordered_map>
#include <utility>

namespace amb::picture {
namespace {

constexpr int kTableSize = 256;
/// The entry for a pixel that stays as it was.
constexpr std::uint8_t kUnchanged = kTableSize - 1;

/// Edges are blends of two colours, and one of them is nearly always white.
std::vector<Color> tableFor(std::vector<Color> colors) {
  colors.resize(std::min<std::size_t>(colors.size(), kUnchanged - 1));
  const std::size_t numShades = std::min<std::size_t>(8, (kUnchanged - 1) / colors.size());
  std::vector<Color> table{kWhite};
  for (const Color color : colors)
    for (std::size_t shade = 0; shade < numShades; ++shade)
      table.push_back(mix(color, kWhite, double(shade) / double(numShades)));
  for (std::size_t second = 1; second < colors.size(); ++second)
    for (std::size_t first = 0; first < second && table.size() < kUnchanged; ++first)
      table.push_back(mix(colors[first], colors[second], 0.5));
  return table;
}

void check(int status) {
  if (status != GIF_OK)
    throw Error("io", "cannot encode the GIF");
}

} // namespace

struct GifWriter::State {
  std::vector<Color> table;
  std::unordered_map<std::uint32_t, std::uint8_t> nearest;
  std::string bytes;
  GifFileType *file = nullptr;
  std::vector<std::uint8_t> shown;

  std::uint8_t entryFor(Color color) {
    if (color == kWhite)
      return 0;
    const auto [entry, isNew] = nearest.try_emplace(color.rgb);
    if (isNew)
      entry->second =
          std::uint8_t(std::ranges::min_element(
                           table, {}, [&](Color other) { return squaredDistance(color, other); }) -
                       table.begin());
    return entry->second;
  }

  void open(const Image &image) {
    const auto append = [](GifFileType *to, const GifByteType *data, int size) {
      static_cast<std::string *>(to->UserData)->append(data, data + size);
      return size;
    };
    file = EGifOpen(&bytes, append, nullptr);
    check(file ? GIF_OK : GIF_ERROR);
    EGifSetGifVersion(file, true);
    std::array<GifColorType, kTableSize> entries{};
    for (std::size_t index = 0; index < table.size(); ++index)
      entries[index] = {GifByteType(table[index].channel(0)), GifByteType(table[index].channel(1)),
                        GifByteType(table[index].channel(2))};
    const ColorMapObject map{.ColorCount = kTableSize, .BitsPerPixel = 8, .Colors = entries.data()};
    check(EGifPutScreenDesc(file, image.width, image.height, 8, 0, &map));
    constexpr std::string_view kLoopExtension = "NETSCAPE2.0";
    constexpr std::array<GifByteType, 3> kForever{1, 0, 0};
    check(EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE));
    check(EGifPutExtensionBlock(file, kLoopExtension.size(), kLoopExtension.data()));
    check(EGifPutExtensionBlock(file, kForever.size(), kForever.data()));
    check(EGifPutExtensionTrailer(file));
    shown.assign(std::size_t(image.width) * image.height, kUnchanged);
  }

  void putDelay(int delay) const {
    const GraphicsControlBlock control{
        .DisposalMode = DISPOSE_DO_NOT, .DelayTime = delay, .TransparentColor = kUnchanged};
    std::array<GifByteType, 4> block{};
    const auto size = int(EGifGCBToExtension(&control, block.data()));
    check(EGifPutExtension(file, GRAPHICS_EXT_FUNC_CODE, size, block.data()));
  }
};

GifWriter::GifWriter(const std::vector<Color> &colors) : state_(std::make_unique<State>()) {
  state_->table = tableFor(colors);
}

GifWriter::~GifWriter() {
  if (state_->file)
    EGifCloseFile(state_->file, nullptr);
}

void GifWriter::add(const Image &image, int delay) {
  State &state = *state_;
  if (!state.file)
    state.open(image);
  std::vector<std::uint8_t> changes(state.shown.size(), kUnchanged);
  int left = image.width - 1, right = 0, top = image.height - 1, bottom = 0;
  for (int y = 0; y < image.height; ++y)
    for (int x = 0; x < image.width; ++x) {
      const std::size_t pixel = std::size_t(y) * image.width + x;
      const std::uint8_t entry = state.entryFor(image.at(pixel));
      if (entry == state.shown[pixel])
        continue;
      changes[pixel] = state.shown[pixel] = entry;
      left = std::min(left, x);
      right = std::max(right, x);
      top = std::min(top, y);
      bottom = y;
    }
  const int width = std::max(right - left + 1, 1), height = std::max(bottom - top + 1, 1);
  state.putDelay(delay);
  check(EGifPutImageDesc(state.file, left, top, width, height, false, nullptr));
  for (int y = top; y < top + height; ++y)
    check(EGifPutLine(state.file, &changes[std::size_t(y) * image.width + left], width));
}

std::string GifWriter::finish() {
  check(EGifCloseFile(std::exchange(state_->file, nullptr), nullptr));
  return std::move(state_->bytes);
}

} // namespace amb::picture
