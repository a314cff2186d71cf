// Checks the options of a picture, and translates them for the drawing code.
#pragma once

#include "runtime/draw/formats.h"
#include "runtime/draw/recorder.h"
#include "tools/api/render/choices.h"

namespace amb {

/// Whether the format shows panels on a page.
bool isFigure(PictureFormat format);

Error badPictureOption(std::string_view option, std::string_view wanted, std::string_view given);
/// Throws a usage `Error`.
void requireSense(const RenderOptions &options, PictureFormat format, std::size_t numSources);

bool isAroundWeakest(const RenderOptions &options);
picture::Style styleOf(const RenderOptions &options);
/// For one source, and the choices that are its own.
picture::RecordOptions recordOptionsOf(const RenderOptions &options,
                                       const std::vector<RoundChoice> &choices);

} // namespace amb
