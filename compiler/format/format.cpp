#include "compiler/format/format.h"

#include "compiler/syntax/parse.h"
#include "compiler/syntax/tokens.h"

#include <algorithm>
#include <stdexcept>

namespace amb {
namespace {

constexpr std::size_t kIndent = 2, kContinuation = 4;

std::size_t widthOf(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
}

/// A token that is not a line end, and what stands before it.
struct Word : Token {
  /// The line ends before it: 0, 1, or 2 for a blank line.
  int breaks = 0;
  /// For a comment after code, its distance from the start of that code; 0 to follow closely.
  std::size_t column = 0;

  bool isComment() const { return kind == TokenKind::Comment; }
};

/// Code that holds a picture of several lines has no width to line a comment up by.
std::size_t columnAfter(std::string_view code) {
  return code.find('\n') == std::string_view::npos ? widthOf(code) : 0;
}

std::vector<Word> wordsOf(const std::vector<Token> &tokens, const Sources &sources) {
  std::vector<Word> words;
  int breaks = 0;
  std::uint32_t lineStart = 0;
  for (const Token &token : tokens) {
    if (token.kind == TokenKind::Newline) {
      breaks = std::min(breaks + 1, 2);
      continue;
    }
    Word word{token, words.empty() ? 1 : breaks};
    if (word.breaks > 0)
      lineStart = token.span.begin;
    else if (word.isComment() && token.span.begin > words.back().span.end + 1)
      word.column = columnAfter(sources.text({token.span.file, lineStart, token.span.begin}));
    if (word.isComment())
      word.text = word.text.substr(0, word.text.find_last_not_of(" \t") + 1);
    words.push_back(word);
    breaks = 0;
  }
  return words;
}

/// Puts `{` on the line before it, and closes up an empty block.
void joinBraces(std::vector<Word> &words) {
  for (std::size_t at = 1; at < words.size(); ++at) {
    const Word &before = words[at - 1];
    if ((words[at].is("{") && !before.isComment()) || (words[at].is("}") && before.is("{")))
      words[at].breaks = 0;
  }
}

/// A block stands on one line, or else its statements have lines of their own and an `else` follows
/// its `}`.
void breakBlocks(std::vector<Word> &words) {
  std::vector<std::size_t> open;
  std::size_t lastBreak = 0;
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (words[at].breaks > 0 || words[at].text.find('\n') != std::string_view::npos)
      lastBreak = at;
    if (words[at].is("{"))
      open.push_back(at);
    if (!words[at].is("}"))
      continue;
    if (std::size_t first = open.back() + 1; lastBreak >= first) {
      if (words[first].isComment() && words[first].breaks == 0)
        ++first;
      words[first].breaks = words[at].breaks = 1;
      if (at + 1 < words.size() && words[at + 1].is("else"))
        words[at + 1].breaks = 0;
    }
    open.pop_back();
  }
}

class Printer {
public:
  std::string print(const std::vector<Word> &words) {
    for (std::size_t at = 0; at < words.size(); ++at) {
      const Word &word = words[at];
      if (word.breaks > 0)
        startLine(word);
      else if (at > 0)
        append(std::string(gapBefore(word), ' '));
      append(word.text);
      const Word *next = at + 1 < words.size() ? &words[at + 1] : nullptr;
      note(word, !next || next->breaks > 0 || next->isComment());
    }
    return text_;
  }

private:
  /// The indentation of the lines inside a bracket, and of the line that closes it.
  struct Bracket {
    std::size_t inside, closing;
  };

  void append(std::string_view text) {
    text_ += text;
    const std::size_t lineEnd = text.rfind('\n');
    column_ = (lineEnd == std::string_view::npos ? column_ : 0) + widthOf(text.substr(lineEnd + 1));
  }

  void startLine(const Word &word) {
    indent_ = indentOf(word);
    append(std::string(text_.empty() ? 0 : word.breaks, '\n') + std::string(indent_, ' '));
  }

  std::size_t indentOf(const Word &word) const {
    if (!brackets_.empty())
      return word.closesBracket() ? brackets_.back().closing : brackets_.back().inside;
    if (word.is("}"))
      return (depth_ - 1) * kIndent;
    if (word.is("else") && !previous_.is("}"))
      return (depth_ + 1) * kIndent;
    return depth_ * kIndent + (previous_.continuesLine() ? kContinuation : 0);
  }

  std::size_t gapBefore(const Word &word) const {
    if (word.isComment())
      return std::max(indent_ + word.column, column_ + 1) - column_;
    if (afterSign_ || previous_.opensBracket() || previous_.is(".") || previous_.is(".."))
      return 0;
    if (word.closesBracket() || word.is(",") || word.is(":") || word.is(".") || word.is(".."))
      return 0;
    if (word.opensBracket() && !word.isMapBrace("{"))
      return previous_.endsOperand() ? 0 : 1;
    return word.is("}") && previous_.is("{") ? 0 : 1;
  }

  void note(const Word &word, bool endsLine) {
    if (word.isComment())
      return;
    if (word.opensBracket())
      brackets_.push_back({endsLine ? indent_ + kIndent : column_, indent_});
    else if (word.closesBracket() && !brackets_.empty())
      brackets_.pop_back();
    else if (word.is("{"))
      ++depth_;
    else if (word.is("}"))
      --depth_;
    afterSign_ = word.is("-") && !previous_.endsOperand();
    previous_ = word;
  }

  std::string text_;
  std::size_t column_ = 0, indent_ = 0, depth_ = 0;
  std::vector<Bracket> brackets_;
  /// The last word that is not a comment.
  Word previous_;
  bool afterSign_ = false;
};

/// Whether the parser is given the same tokens for both.
bool readsTheSame(const std::vector<Token> &tokens, const std::string &text) {
  Sources sources;
  const FileId file = sources.add({"", text, false});
  Diagnostics ignored;
  const auto before = joinLines(tokens, ignored);
  const auto after = joinLines(tokenize(sources, {file, 0, std::uint32_t(text.size())}), ignored);
  return before && after && std::ranges::equal(*before, *after, [](const Token &a, const Token &b) {
           return a.kind == b.kind && a.text == b.text;
         });
}

} // namespace

std::optional<std::string> formatScript(const Sources &sources, FileId file,
                                        Diagnostics &diagnostics) {
  const Span whole{file, 0, std::uint32_t(sources[file].text().size())};
  const std::size_t before = diagnostics.size();
  if (!parse(sources, whole, diagnostics) || diagnostics.size() > before)
    return std::nullopt;
  const std::vector<Token> tokens = tokenize(sources, whole);
  std::vector<Word> words = wordsOf(tokens, sources);
  joinBraces(words);
  breakBlocks(words);
  std::string text = words.empty() ? "" : Printer().print(words) + '\n';
  if (text != sources[file].text() && !readsTheSame(tokens, text))
    throw std::logic_error("formatting would change the meaning of " + sources[file].path());
  return text;
}

std::string formatLine(const Sources &sources, FileId file, std::uint32_t line) {
  const std::uint32_t start = sources[file].lineStart(line);
  const Span span{file, start, start + std::uint32_t(sources[file].lineText(line).size())};
  std::vector<Word> words = wordsOf(tokenize(sources, span), sources);
  for (Word &word : words)
    word = {Token(word)};
  return Printer().print(words);
}

} // namespace amb
