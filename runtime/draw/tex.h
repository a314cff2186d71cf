// Text for the formats that TeX sets.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace amb::picture {

/// `text` for pdflatex in its default font encoding, with nothing in it that TeX would execute.
std::string texText(std::string_view text);

/// `tex`, which an author wrote, with the characters replaced that pdflatex would refuse.
std::string authoredTex(std::string_view tex);
/// Whether its groups and formulas are closed, and no `%` hides what follows it.
bool isWholeTex(std::string_view tex);

/// An estimate: only TeX knows.
double texWidthOf(std::string_view tex, double size);
/// Lines broken at the spaces outside groups and formulas.
std::vector<std::string> wrappedTex(std::string_view tex, double size, double width);

} // namespace amb::picture
