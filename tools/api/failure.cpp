#include "tools/api/failure.h"

#include "compiler/explain/explain.h"

#include <fmt/core.h>

#include <system_error>

namespace amb {

namespace {

std::vector<Quote> quotesOf(const Diagnostic &diagnostic, const Sources &sources) {
  std::vector<Quote> quotes;
  const auto add = [&](Span span, const std::string &note) {
    const SourceFile &file = sources[span.file];
    const std::uint32_t line = file.position(span.begin).line;
    std::string_view text = file.lineText(line);
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    quotes.push_back({file.path(), line, abridged(text, 200), note});
  };
  add(diagnostic.span, {});
  for (const Note &note : diagnostic.notes)
    add(note.span, note.message);
  return quotes;
}

} // namespace

Problem problemOf(const Diagnostic &diagnostic, const Sources &sources) {
  const SourceFile &file = sources[diagnostic.span.file];
  const auto [line, column] = file.position(diagnostic.span.begin);
  return {diagnostic.name,
          diagnostic.message,
          file.path(),
          std::uint32_t(line),
          std::uint32_t(column),
          diagnostic.help,
          render(diagnostic, sources, false),
          render(diagnostic, sources, true),
          quotesOf(diagnostic, sources)};
}

Failure failureOf(const Diagnostics &diagnostics, const Sources &sources) {
  Failure failure{diagnostics[0].name, diagnostics[0].message};
  for (const Diagnostic &diagnostic : diagnostics) {
    const char *gap = failure.problems.empty() ? "" : "\n";
    const Problem &problem = failure.problems.emplace_back(problemOf(diagnostic, sources));
    failure.text += gap + problem.text;
    failure.coloredText += gap + problem.coloredText;
  }
  return failure;
}

Failure failureOf(const Error &error, const std::string &more) {
  return {error.name, error.what(), toText(error) + more, toText(error, true) + more};
}

Failure conflictOf(const Run &run, const std::string &place) {
  const Conflict conflict = run.conflictWithRepair();
  const std::string repair = describeRepair(conflict);
  return failureOf({conflict.fault.kind, headline(conflict.fault), place},
                   (run.started() ? explainWitness(conflict, run.structure()) : "") +
                       (repair.empty() ? "" : "help: " + repair + "\n"));
}

Error errorOf(const Failure &failure, const std::string &source) {
  if (failure.problems.empty())
    return {failure.name, failure.message, source};
  const Problem &first = failure.problems.front();
  return {first.name, first.message, fmt::format("{}:{}:{}", first.file, first.line, first.column),
          first.help};
}

void requireRange(std::string_view option, std::optional<std::int64_t> value, std::int64_t least,
                  std::int64_t most) {
  if (value && (*value < least || *value > most))
    throw Error("usage", fmt::format("`{}` takes a whole number from {} to {}, not `{}`", option,
                                     least, most, *value));
}

std::string toText(const Error &error, bool color) {
  const auto styled = [&](std::string_view code, const std::string &text) {
    return color ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : text;
  };
  std::string text =
      fmt::format("{} {} {} [{}]\n", styled("1", (error.place.empty() ? "amb" : error.place) + ':'),
                  styled("1;31", "error:"), error.what(), error.name.text());
  if (!error.help.empty())
    text += fmt::format("{} {}\n", styled("1;32", "help:"), error.help);
  return text;
}

Error currentError() {
  try {
    throw;
  } catch (const Error &error) {
    return error;
  } catch (const std::bad_alloc &) {
    return {"limit", "out of memory", {}, "make the job smaller, or allow it more memory"};
  } catch (const std::system_error &error) {
    if (error.code() == std::errc::resource_unavailable_try_again ||
        error.code() == std::errc::not_enough_memory)
      return {"limit", "out of memory, or of threads", {}, "allow the job more memory"};
    return {"io", error.what()};
  } catch (const std::exception &error) {
    return {"internal", fmt::format("amb itself failed: {}", error.what())};
  }
}

} // namespace amb
