// Videos, which `ffmpeg` encodes.
#pragma once

#include "amb/render.h"
#include "runtime/draw/layout.h"

namespace amb {

/// The bytes of an MP4 or WebM file. Throws `missing-program` if there is no `ffmpeg` on the PATH.
std::string toVideo(const picture::Recording &recording, const picture::Style &style,
                    std::optional<Fraction> speed, PictureFormat format);

} // namespace amb
