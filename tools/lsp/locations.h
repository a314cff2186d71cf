// Between the compiler's paths and byte offsets, and the protocol's URIs and UTF-16 positions.
#pragma once

#include "compiler/source/source.h"
#include "tools/lsp/channel.h"

namespace amb::lsp {

/// A URI that is no `file:` URI, such as that of an unsaved buffer, is its own path.
std::string pathOf(std::string_view uri);
std::string uriOf(std::string_view path);
/// Whether they are equal but for `.` and `..`.
bool isSamePath(std::string_view first, std::string_view second);

/// A position past the end of its line or of the file means that end.
std::uint32_t offsetOf(const SourceFile &file, const Json &position);
Json rangeOf(const Sources &sources, Span span);

} // namespace amb::lsp
