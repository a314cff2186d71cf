#include "runtime/draw/tex.h"

#include "runtime/draw/font.h"

#include <fmt/core.h>

#include <cctype>
#include <optional>
#include <utility>

namespace amb::picture {
namespace {

struct Symbol {
  char32_t character;
  std::string_view tex;
};

// clang-format off
constexpr Symbol kTextSymbols[]{
    {U'-', "-{}"}, {U'#', "\\#"}, {U'%', "\\%"}, {U'&', "\\&"}, {U'$', "{\\char36}"},
    {U'\'', "'{}"}, {U'`', "{\\ttfamily\\char18}"}, {U'…', "\\dots{}"}, {U'–', "{--}"},
    {U'—', "{---}"}, {U'‘', "{`}"}, {U'’', "{'}"}, {U'“', "{``}"}, {U'”', "{''}"}, {U'„', "{,,}"},
    {U'¡', "{!`}"}, {U'¿', "{?`}"}, {U'\u00a0', "~"}, {U'\u2009', "\\,"}, {U'\u202f', "\\,"},
    {U'\u2010', "-{}"}, {U'\u2011', "-{}"}, {U'£', "{\\itshape\\char36}"}};

/// What LaTeX sets in a formula without a package.
constexpr Symbol kMathSymbols[]{
    {U'<', "<"}, {U'>', ">"}, {U'|', "|"}, {U'≤', "\\le"}, {U'≥', "\\ge"}, {U'≠', "\\ne"},
    {U'≈', "\\approx"}, {U'≡', "\\equiv"}, {U'∼', "\\sim"}, {U'≃', "\\simeq"}, {U'≅', "\\cong"},
    {U'≪', "\\ll"}, {U'≫', "\\gg"}, {U'≺', "\\prec"}, {U'≻', "\\succ"}, {U'∝', "\\propto"},
    {U'⩽', "\\le"}, {U'⩾', "\\ge"}, {U'≔', ":="}, {U'∣', "\\mid"}, {U'∥', "\\parallel"},
    {U'‖', "\\|"}, {U'⊥', "\\bot"}, {U'⊤', "\\top"}, {U'⊢', "\\vdash"}, {U'⊨', "\\models"},
    {U'∈', "\\in"}, {U'∉', "\\notin"}, {U'∋', "\\ni"}, {U'⊂', "\\subset"}, {U'⊃', "\\supset"},
    {U'⊆', "\\subseteq"}, {U'⊇', "\\supseteq"}, {U'∪', "\\cup"}, {U'∩', "\\cap"},
    {U'∖', "\\setminus"}, {U'∅', "\\emptyset"}, {U'∀', "\\forall"}, {U'∃', "\\exists"},
    {U'¬', "\\neg"}, {U'∧', "\\wedge"}, {U'∨', "\\vee"}, {U'±', "\\pm"}, {U'∓', "\\mp"},
    {U'−', "-"}, {U'×', "\\times"}, {U'÷', "\\div"}, {U'·', "\\cdot"}, {U'⋅', "\\cdot"},
    {U'∘', "\\circ"}, {U'∗', "*"}, {U'•', "\\bullet"}, {U'⋆', "\\star"}, {U'⊕', "\\oplus"},
    {U'⊗', "\\otimes"}, {U'√', "\\surd"}, {U'∞', "\\infty"}, {U'∑', "\\sum"}, {U'∏', "\\prod"},
    {U'∫', "\\int"}, {U'∂', "\\partial"}, {U'∇', "\\nabla"}, {U'∠', "\\angle"},
    {U'△', "\\triangle"}, {U'◇', "\\diamond"}, {U'⋯', "\\cdots"}, {U'′', "'"}, {U'″', "''"},
    {U'⌊', "\\lfloor"}, {U'⌋', "\\rfloor"}, {U'⌈', "\\lceil"}, {U'⌉', "\\rceil"},
    {U'⟨', "\\langle"}, {U'⟩', "\\rangle"}, {U'→', "\\to"}, {U'←', "\\gets"}, {U'↑', "\\uparrow"},
    {U'↓', "\\downarrow"}, {U'↔', "\\leftrightarrow"}, {U'↕', "\\updownarrow"},
    {U'↗', "\\nearrow"}, {U'↖', "\\nwarrow"}, {U'↘', "\\searrow"}, {U'↙', "\\swarrow"},
    {U'↦', "\\mapsto"}, {U'⇒', "\\Rightarrow"}, {U'⇐', "\\Leftarrow"}, {U'⇔', "\\Leftrightarrow"},
    {U'⟶', "\\longrightarrow"}, {U'°', "^\\circ"}, {U'½', "\\frac12"}, {U'⅓', "\\frac13"},
    {U'⅔', "\\frac23"}, {U'¼', "\\frac14"}, {U'¾', "\\frac34"}, {U'§', "\\mathsection"},
    {U'¶', "\\mathparagraph"}, {U'†', "\\dagger"}, {U'‡', "\\ddagger"}, {U'ℓ', "\\ell"},
    {U'ℵ', "\\aleph"}, {U'ℕ', "\\mathbf{N}"}, {U'ℤ', "\\mathbf{Z}"}, {U'ℚ', "\\mathbf{Q}"},
    {U'ℝ', "\\mathbf{R}"}, {U'𝒪', "\\mathcal{O}"}, {U'µ', "\\mu"}, {U'∆', "\\Delta"},
    {U'Γ', "\\Gamma"}, {U'Δ', "\\Delta"}, {U'Θ', "\\Theta"}, {U'Λ', "\\Lambda"}, {U'Ξ', "\\Xi"},
    {U'Π', "\\Pi"}, {U'Σ', "\\Sigma"}, {U'Υ', "\\Upsilon"}, {U'Φ', "\\Phi"}, {U'Ψ', "\\Psi"},
    {U'Ω', "\\Omega"}, {U'ϑ', "\\vartheta"}, {U'ϕ', "\\phi"}, {U'ϵ', "\\epsilon"}};

constexpr std::string_view kGreekSmall[]{
    "\\alpha", "\\beta", "\\gamma", "\\delta", "\\varepsilon", "\\zeta", "\\eta", "\\theta",
    "\\iota", "\\kappa", "\\lambda", "\\mu", "\\nu", "\\xi", "o", "\\pi", "\\rho", "\\varsigma",
    "\\sigma", "\\tau", "\\upsilon", "\\varphi", "\\chi", "\\psi", "\\omega"};
// clang-format on

/// Characters that TeX writes as ordinary ones after a prefix.
struct Alphabet {
  std::u32string_view characters;
  std::string_view prefix, ordinary;
};
constexpr Alphabet kAlphabets[]{{U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱ", "^", "0123456789+-ni"},
                                {U"₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₘₙ", "_", "0123456789+-ijkmn"},
                                {U"ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "\\mathrm ", "ABEZHIKMNOPTX"}};

/// The accented letters that LaTeX can build without another font encoding.
bool isLatinLetter(char32_t character) {
  constexpr std::u32string_view lacking = U"ÐÞðþ×÷ĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
  return (character >= U'À' && character <= U'ž' && lacking.find(character) == lacking.npos) ||
         (character >= U'Ș' && character <= U'ț');
}

std::optional<std::string> formulaOf(char32_t character) {
  if (const auto *symbol = std::ranges::find(kMathSymbols, character, &Symbol::character);
      symbol != std::end(kMathSymbols))
    return std::string(symbol->tex);
  if (character >= U'α' && character <= U'ω')
    return std::string(kGreekSmall[character - U'α']);
  for (const auto &[characters, prefix, ordinary] : kAlphabets)
    if (const std::size_t index = characters.find(character); index != characters.npos)
      return std::string(prefix) + ordinary[index];
  return std::nullopt;
}

std::string texOf(char32_t character) {
  if (const auto *symbol = std::ranges::find(kTextSymbols, character, &Symbol::character);
      symbol != std::end(kTextSymbols))
    return std::string(symbol->tex);
  if (const std::optional<std::string> formula = formulaOf(character))
    return '$' + *formula + '$';
  if (std::u32string_view(U"\\{}^_~\"").find(character) != std::u32string_view::npos)
    return fmt::format("{{\\ttfamily\\char{}}}", int(character));
  if (character < 0x7f || isLatinLetter(character))
    return toUtf8({&character, 1});
  return fmt::format("[U+{:04X}]", std::uint32_t(character));
}

/// Follows the groups and formulas of a text, one byte at a time.
class Nesting {
public:
  void read(char byte) {
    if (std::exchange(escaped_, false)) {
      depth_ += int(byte == '(') - int(byte == ')');
    } else {
      escaped_ = byte == '\\';
      depth_ += int(byte == '{') - int(byte == '}');
      inFormula_ = inFormula_ != (byte == '$');
      broken_ = broken_ || byte == '%';
    }
    broken_ = broken_ || depth_ < 0;
  }
  bool isOutside() const { return depth_ == 0 && !inFormula_ && !escaped_ && !broken_; }

private:
  int depth_ = 0;
  bool inFormula_ = false, escaped_ = false, broken_ = false;
};

} // namespace

std::string texText(std::string_view text) {
  std::string tex;
  for (const char32_t character : printableCodePoints(text))
    tex += texOf(character);
  return tex;
}

std::string authoredTex(std::string_view tex) {
  std::string out;
  for (const char32_t character : printableCodePoints(tex))
    if (character < 0x7f)
      out += char(character);
    else if (const std::optional<std::string> formula = formulaOf(character))
      out += fmt::format("\\ensuremath{{{}}}", *formula);
    else
      out += texOf(character);
  return out;
}

bool isWholeTex(std::string_view tex) {
  Nesting nesting;
  for (const char byte : tex)
    nesting.read(byte);
  return nesting.isOutside();
}

double texWidthOf(std::string_view tex, double size) {
  std::string shown;
  for (std::size_t at = 0; at < tex.size(); ++at)
    if (tex[at] == '\\') {
      const std::size_t backslash = at;
      while (at + 1 < tex.size() && std::isalpha(std::uint8_t(tex[at + 1])))
        ++at;
      // A command with an argument, such as `\emph`, takes no room of its own.
      if (at > backslash && !tex.substr(at + 1).starts_with('{'))
        shown += 'm';
    } else if (std::string_view("${}^_").find(tex[at]) == std::string_view::npos) {
      shown += tex[at];
    }
  return widthOf(shown, size);
}

std::vector<std::string> wrappedTex(std::string_view tex, double size, double width) {
  std::vector<std::string> lines;
  Nesting nesting;
  for (std::size_t start = 0, at = 0; at <= tex.size(); ++at) {
    if (at < tex.size() && (tex[at] != ' ' || !nesting.isOutside())) {
      nesting.read(tex[at]);
      continue;
    }
    const std::string word(tex.substr(start, at - start));
    if (!lines.empty() && texWidthOf(lines.back() + ' ' + word, size) <= width)
      lines.back() += ' ' + word;
    else
      lines.push_back(word);
    start = at + 1;
  }
  return lines;
}

} // namespace amb::picture
