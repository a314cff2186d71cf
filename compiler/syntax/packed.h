// Syntax trees as bytes, so that the build can parse the library once and for all.
#pragma once

#include "compiler/syntax/ast.h"

namespace amb {

std::string pack(const ast::File &file, const SourceFile &source);

/// `bytes` are those of `pack` for the same text, and must outlive the result. Its definitions and
/// tests come with empty blocks.
ast::File unpack(std::string_view bytes, const Sources &sources, FileId file);

/// One of those, with its block.
ast::Stmt unpackWhole(const ast::Stmt &stmt, const Sources &sources);

} // namespace amb
