#include "compiler/eval/sites.h"

#include <fmt/core.h>

#include <algorithm>

namespace amb::eval {
namespace {

/// Of a deeper chain of calls, such as a recursion, only this many links are shown on each side.
constexpr std::size_t kShownLinks = 6;

} // namespace

Sites::Sites(const Program &program, const Sources &sources, Budget &budget)
    : program_(program), sources_(sources), charge_(budget), links_{{Site::None, ~0U}} {}

Site Sites::intern(Site caller, std::uint32_t address) {
  const auto [entry, isNew] =
      known_.try_emplace({std::uint32_t(caller), address}, Site(links_.size()));
  if (isNew) {
    links_.push_back({caller, address});
    charge_.add(64);
  }
  return recent_[address % recent_.size()] = entry->second;
}

Trail Sites::trail(Site site) const {
  Trail trail;
  for (; site != Site::None; site = links_[std::size_t(site)].caller)
    trail.push_back(links_[std::size_t(site)].address);
  std::ranges::reverse(trail);
  return trail;
}

std::size_t Sites::userIndex(const Trail &trail) const {
  std::size_t index = trail.size() - 1;
  while (index > 0 && sources_[program_.spans[trail[index]].file].isLibrary())
    --index;
  return index;
}

Span Sites::userSpan(const Trail &trail) const { return program_.spans[trail[userIndex(trail)]]; }

Diagnostic Sites::diagnose(const Trail &trail, ErrorName name, std::string message) const {
  const std::size_t user = userIndex(trail);
  Diagnostic diagnostic{name, program_.spans[trail[user]], std::move(message)};
  const auto note = [&](std::size_t index, std::string text) {
    const Span span = program_.spans[trail[index]];
    if (span != diagnostic.span && std::ranges::count(diagnostic.notes, span, &Note::span) == 0)
      diagnostic.notes.push_back({span, std::move(text)});
  };
  for (std::size_t i = user + 1; i < trail.size() && i <= user + kShownLinks; ++i)
    note(i, fmt::format("in `{}`", program_.routineAt(trail[i]).name));
  for (std::size_t i = user; i-- > 0 && diagnostic.notes.size() < 2 * kShownLinks;)
    note(i, fmt::format("`{}` is called here", program_.routineAt(trail[i + 1]).name));
  return diagnostic;
}

std::vector<SourceRef> Sites::describe(Site site) const {
  Trail shown = trail(site);
  if (shown.size() > 2 * kShownLinks)
    shown.erase(shown.begin() + kShownLinks, shown.end() - kShownLinks);
  std::vector<SourceRef> chain;
  for (const std::uint32_t address : shown) {
    const Span span = program_.spans[address];
    const SourceFile &file = sources_[span.file];
    const std::uint32_t line = file.position(span.begin).line;
    // The library is formatted as it is.
    const auto quote = program_.quotes.find({span.file, line});
    chain.push_back({file.path(), line, program_.routineAt(address).name,
                     quote != program_.quotes.end()
                         ? quote->second
                         : abridged(llvm::StringRef(file.lineText(line)).trim(), kQuotedBytes)});
  }
  return chain;
}

} // namespace amb::eval
