#include "compiler/format/format.h"

#include "amb/script.h"
#include "runtime/support/text.h"
#include "tools/api/failure.h"
#include "tools/api/io/files.h"

#include <llvm/Support/ConvertUTF.h>

namespace amb {
namespace {

std::optional<std::string> formatText(const std::string &name, std::string text,
                                      Formatted &result) {
  Sources sources;
  const FileId file = sources.add({name, std::move(text), false});
  Diagnostics diagnostics;
  std::optional<std::string> formatted = formatScript(sources, file, diagnostics);
  if (!diagnostics.empty())
    result.failure = failureOf(diagnostics, sources);
  return formatted;
}

bool isInCodePage(std::string_view bytes) {
  if (takeEncoding(bytes) != Encoding::Bytes)
    return false;
  const auto *start = reinterpret_cast<const llvm::UTF8 *>(bytes.data());
  return !llvm::isLegalUTF8String(&start, start + bytes.size());
}

/// A file does not say which code page it is in, and a wrong guess would garble its comments for
/// good. So each byte goes through the formatter as the character of that number, and back.
std::optional<std::string> formatInCodePage(const std::string &name, std::string_view bytes,
                                            Formatted &result) {
  takeEncoding(bytes);
  std::string widened, narrowed;
  for (const char byte : bytes)
    appendUtf8(widened, static_cast<unsigned char>(byte));
  const std::optional<std::string> text = formatText(name, decodeText(widened), result);
  if (!text)
    return std::nullopt;
  for (std::string_view rest = *text; !rest.empty();)
    narrowed += char(takeCharacter(rest));
  return narrowed;
}

} // namespace

Formatted format(const Input &script, const Limits &limits) {
  const std::string bytes = readAll(script, limits, &Limits::sourceBytes);
  Formatted result;
  std::optional<std::string> text = formatText(script.name, decodeText(bytes), result);
  if (text && isInCodePage(bytes))
    text = formatInCodePage(script.name, bytes, result);
  result.changed = text && *text != bytes;
  result.bytes = text.value_or("");
  return result;
}

} // namespace amb
