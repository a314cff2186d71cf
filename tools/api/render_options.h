// Checks the options of a picture, and translates them for the drawing code.
#pragma once

#include "amb/render.h"
#include "runtime/draw/formats.h"
#include "runtime/draw/recorder.h"

namespace amb {

/// Each throws a usage `Error`.
PictureFormat pictureFormatOf(const std::string &path);
void requireSense(const RenderOptions &options, PictureFormat format);

picture::Style styleOf(const RenderOptions &options);
picture::RecordOptions recordOptionsOf(const RenderOptions &options);

} // namespace amb
