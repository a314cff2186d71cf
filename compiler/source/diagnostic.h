// Errors in scripts: what they hold and how they are printed.
#pragma once

#include "amb/error.h"
#include "compiler/source/source.h"
#include "runtime/support/words/words.h"

#include <optional>

namespace amb {

struct Note {
  Span span;
  std::string message;
};

/// Replaces the text of `span`; an empty span inserts.
struct Edit {
  Span span;
  std::string text;
};

struct Diagnostic {
  ErrorName name;
  Span span;
  std::string message;
  std::vector<Note> notes;
  /// Lines of witness and a text picture, printed as they are.
  std::string detail;
  std::string help;
  /// The help as changes to the source, where it can be applied mechanically.
  std::vector<Edit> fix;
  bool isWarning = false;
};

using Diagnostics = std::vector<Diagnostic>;

/// More errors than this are not reported.
inline constexpr std::size_t kMaxErrors = 20;

/// The text for a terminal, with source lines and carets. It ends in a newline.
std::string render(const Diagnostic &diagnostic, const Sources &sources, bool color);

} // namespace amb
