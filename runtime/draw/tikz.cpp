#include "runtime/draw/font.h"
#include "runtime/draw/formats.h"

#include <fmt/core.h>

#include <map>

namespace amb::picture {
namespace {

/// A full page is then about as wide as the text of a paper.
constexpr double kPointsPerPixel = 0.55;
/// Short paths keep TikZ's time linear, and the lines of the file readable.
constexpr std::size_t kShapesPerPath = 8;

constexpr std::string_view kOpening =
    R"(% Made by amb. Run pdflatex on this file, or \input it in a document that loads TikZ.
\ifdefined\tikzpicture
  \def\ambfinish{}%
\else
  \documentclass{article}
  \usepackage{tikz}
  \begin{document}
  \def\ambfinish{\egroup
    \hoffset=-1in \voffset=-1in \pdfpagewidth=\wd0 \pdfpageheight=\dimexpr\ht0+\dp0\relax
    \shipout\box0 \end{document}}
  \setbox0=\hbox\bgroup
\fi
)";

constexpr std::string_view kGreekSmall[]{
    "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
    "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
    "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
    "\\varphi", "\\chi",  "\\psi",   "\\omega"};

struct Symbol {
  char32_t character;
  std::string_view tex;
};
constexpr Symbol kSymbols[]{
    {U'<', "$<$"},           {U'>', "$>$"},        {U'|', "$|$"},
    {U'-', "-{}"},           {U'#', "\\#"},        {U'%', "\\%"},
    {U'&', "\\&"},           {U'$', "{\\char36}"}, {U'…', "\\dots{}"},
    {U'≤', "$\\le$"},        {U'≥', "$\\ge$"},     {U'≠', "$\\ne$"},
    {U'→', "$\\to$"},        {U'←', "$\\gets$"},   {U'↑', "$\\uparrow$"},
    {U'↓', "$\\downarrow$"}, {U'×', "$\\times$"},  {U'·', "$\\cdot$"},
    {U'°', "$^\\circ$"},     {U'−', "$-$"},        {U'–', "{--}"},
    {U'—', "{---}"},         {U'‘', "{`}"},        {U'’', "{'}"},
    {U'“', "{``}"},          {U'”', "{''}"},       {U'ℓ', "$\\ell$"},
    {U'²', "$^2$"},          {U'³', "$^3$"},       {U'₀', "$_0$"},
    {U'₁', "$_1$"},          {U'₂', "$_2$"},       {U'₃', "$_3$"},
    {U'Γ', "$\\Gamma$"},     {U'Δ', "$\\Delta$"},  {U'Θ', "$\\Theta$"},
    {U'Λ', "$\\Lambda$"},    {U'Π', "$\\Pi$"},     {U'Σ', "$\\Sigma$"},
    {U'Φ', "$\\Phi$"},       {U'Ψ', "$\\Psi$"},    {U'Ω', "$\\Omega$"},
    {U'\u00a0', "~"},        {U'\'', "'{}"},       {U'`', "{\\ttfamily\\char18}"}};

/// The accented letters that LaTeX can build without another font encoding.
bool isLatinLetter(char32_t character) {
  constexpr std::u32string_view lacking = U"ÐÞðþ×÷ĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
  return character >= U'À' && character <= U'ž' && lacking.find(character) == lacking.npos;
}

std::string texOf(char32_t character) {
  if (const auto *symbol = std::ranges::find(kSymbols, character, &Symbol::character);
      symbol != std::end(kSymbols))
    return std::string(symbol->tex);
  if (std::u32string_view(U"\\{}^_~\"").find(character) != std::u32string_view::npos)
    return fmt::format("{{\\ttfamily\\char{}}}", int(character));
  if (character < 0x7f || isLatinLetter(character))
    return toUtf8({&character, 1});
  if (character >= U'α' && character <= U'ω')
    return fmt::format("${}$", kGreekSmall[character - U'α']);
  return fmt::format("[U+{:04X}]", std::uint32_t(character));
}

std::string coordinate(Point point) { return fmt::format("({:.2f},{:.2f})", point.x, point.y); }

/// Writes the shapes in paths that start with `command`.
template <typename Shape, typename Format>
void writePaths(std::string &out, const std::string &command, const std::vector<Shape> &shapes,
                Format format) {
  for (std::size_t k = 0; k < shapes.size(); ++k) {
    out += (k % kShapesPerPath == 0 ? command : "") + ' ' + format(shapes[k]);
    if ((k + 1) % kShapesPerPath == 0 || k + 1 == shapes.size())
      out += ";\n";
  }
}

void writeLayer(std::string &out, const Layer &layer, const std::string &color) {
  const auto draw = [&](double width) {
    return fmt::format("\\draw[{},line width={:.2f}pt]", color, width * kPointsPerPixel);
  };
  writePaths(out, draw(layer.width), layer.lines,
             [](const Line &line) { return coordinate(line.from) + "--" + coordinate(line.to); });
  // A line without length is a dot, and takes a fifth of the memory of a circle.
  writePaths(out, draw(layer.dotSize), layer.dots,
             [](Point dot) { return coordinate(dot) + "--+(.01,0)"; });
  writePaths(out, draw(layer.width), layer.rings, [](const Ring &ring) {
    return fmt::format("{} circle[radius={:.2f}]", coordinate(ring.middle), ring.radius);
  });
  for (const std::vector<Point> &area : layer.areas) {
    out += fmt::format("\\fill[{}] ", color);
    for (const Point corner : area)
      out += coordinate(corner) + "--";
    out += "cycle;\n";
  }
}

/// Names each colour after its role, so that an author can change it in one place.
class ColorNames {
public:
  const std::string &of(Role role, Color color) {
    const auto [entry, isNew] = names_.try_emplace({role, color});
    if (isNew) {
      const int count = ++counts_[std::size_t(role)];
      entry->second = fmt::format("amb{}{}", nameOf(role), count > 1 ? std::to_string(count) : "");
      definitions_ +=
          fmt::format("\\definecolor{{{}}}{{HTML}}{{{:06X}}}\n", entry->second, color.rgb);
    }
    return entry->second;
  }
  const std::string &definitions() const { return definitions_; }

private:
  std::map<std::pair<Role, Color>, std::string> names_;
  std::array<int, kNumRoles> counts_{};
  std::string definitions_;
};

} // namespace

std::string texText(std::string_view text) {
  std::string tex;
  for (const char32_t character : printableCodePoints(text))
    tex += texOf(character);
  return tex;
}

std::string toTikz(const Page &page) {
  ColorNames colors;
  std::string body;
  for (const Layer &layer : page.scene.layers)
    writeLayer(body, layer, colors.of(layer.role, layer.color));
  for (const Text &text : page.scene.texts)
    body += fmt::format("\\node[{0},anchor=base,inner sep=0,font=\\fontsize{{8}}{{8}}\\selectfont,"
                        "scale={1:.3f}] at {2} {{{3}}};\n",
                        colors.of(text.role, text.color), text.size * kPointsPerPixel * 1.05 / 8,
                        coordinate(text.middle + Point{0, kMiddleHeight * text.size}),
                        texText(text.text));
  return fmt::format("{0}\\begin{{tikzpicture}}[x={1}pt,y=-{1}pt,line cap=round]\n{2}"
                     "\\useasboundingbox (0,0) rectangle ({3},{4});\n{5}"
                     "\\end{{tikzpicture}}\\ambfinish\n",
                     kOpening, kPointsPerPixel, colors.definitions(), page.width, page.height,
                     body);
}

} // namespace amb::picture
