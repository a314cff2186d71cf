#include "compiler/driver/loader.h"

#include "compiler/driver/library.h"
#include "compiler/syntax/parse.h"
#include "compiler/syntax/tokens.h"
#include "runtime/support/text.h"

#include <fmt/core.h>
#include <llvm/ADT/SmallString.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSet.h>
#include <llvm/Support/Path.h>

#include <algorithm>
#include <map>

namespace amb {
namespace {

constexpr std::string_view kPrelude = "stdlib/prelude.amb";

const EmbeddedFile *libraryFile(std::string_view path) {
  const auto found = std::ranges::find(libraryFiles(), path, &EmbeddedFile::path);
  return found == libraryFiles().end() ? nullptr : &*found;
}

bool isWordCharacter(char c) { return llvm::isAlnum(c) || c == '_'; }

/// Why this is no script, if it is another kind of file that people may pass by mistake.
std::optional<Diagnostic> notAScript(const SourceFile &file, FileId id) {
  const llvm::StringRef text = llvm::StringRef(file.text()).ltrim();
  const auto begin = std::uint32_t(file.text().size() - text.size());
  if (text.startswith("{") && text.drop_front().ltrim().startswith("\""))
    return Diagnostic{.name = "not-a-script",
                      .span = {id, begin, begin + 1},
                      .message = text.contains("amb-trace") ? "this is a trace, not a script"
                                                            : "this is JSON, not a script",
                      .help = "`amb verify` checks a trace, `amb plan` takes shape files, and `amb "
                              "convert` makes a script"};
  if (text.take_front(1024).count('\0') > 1 || text.startswith("(µ/ý"))
    return Diagnostic{.name = "not-a-script",
                      .span = {id, 0, 0},
                      .message = "this is a binary file, not a script",
                      .help = "if it is a compressed trace, check it with `amb verify`"};
  return std::nullopt;
}

std::string normalized(const std::string &path) {
  llvm::SmallString<128> result(path);
  llvm::sys::path::remove_dots(result, true);
  return result.str().str();
}

class Loader {
public:
  Loader(const CompileOptions &options, Compilation &script) : options_(options), script_(script) {
    loaded_.units.emplace_back();
  }

  Loaded run(const std::string &path, std::string_view bytes) {
    add(path, bytes, false);
    addPrelude();
    if (broken_)
      loaded_.units.clear();
    return std::move(loaded_);
  }

private:
  /// The file's unit, once it and its imports are loaded.
  std::optional<std::size_t> add(const std::string &path, std::string_view bytes, bool isLibrary) {
    // Offsets have 32 bits, and decoding can triple a file's size.
    numBytes_ += isLibrary ? 0 : bytes.size();
    if (numBytes_ > std::min<std::uint64_t>(options_.limits.sourceBytes, 1 << 30))
      throw limitError(options_.limits, &Limits::sourceBytes, path);
    const FileId id =
        script_.sources.add({path, isLibrary ? std::string(bytes) : decodeText(bytes), isLibrary});
    const SourceFile &source = script_.sources[id];
    std::optional<ast::File> file;
    if (std::optional<Diagnostic> error = notAScript(source, id))
      script_.diagnostics.push_back(std::move(*error));
    else
      file =
          parse(script_.sources, {id, 0, std::uint32_t(source.text().size())}, script_.diagnostics);
    const Key key{isLibrary, normalized(path)};
    if (!file) {
      broken_ = true;
      return done_[key] = std::nullopt;
    }

    Unit unit{std::move(*file)};
    open_.push_back(key);
    for (const ast::Stmt &stmt : unit.file.statements)
      if (stmt.kind == ast::Stmt::Kind::Import)
        unit.incomplete = !import(stmt.name, path, unit) || unit.incomplete;
    open_.pop_back();
    loaded_.units.push_back(std::move(unit));
    return done_[key] = loaded_.units.size() - 1;
  }

  bool refuse(ErrorName name, Span span, std::string message, std::string help = {}) {
    script_.diagnostics.push_back(
        {.name = name, .span = span, .message = std::move(message), .help = std::move(help)});
    return false;
  }

  bool import(ast::Name name, const std::string &importer, Unit &unit) {
    const Key key{name.text.starts_with("std."), importedPath(name.text, importer)};
    const auto &[isLibrary, path] = key;
    if (const auto first = std::ranges::find(open_, key); first != open_.end()) {
      std::string cycle;
      for (auto link = first; link != open_.end(); ++link)
        cycle += link->second + " → ";
      return refuse("import-cycle", name.span, "these files import each other: " + cycle + path);
    }
    if (open_.size() >= kMaxNesting)
      return refuse(
          "limit", name.span,
          fmt::format("more than {} nested imports, which is the limit on nesting", kMaxNesting));
    if (!done_.contains(key)) {
      const std::optional<std::string> bytes =
          isLibrary ? readLibrary(name, path) : readOwn(name, path);
      if (!bytes)
        return false;
      add(path, *bytes, isLibrary);
    }
    if (const std::optional<std::size_t> index = done_.at(key))
      unit.imports.push_back({llvm::sys::path::stem(path).str(), *index});
    return true;
  }

  std::optional<std::string> readLibrary(ast::Name name, const std::string &path) {
    if (const EmbeddedFile *file = path == kPrelude ? nullptr : libraryFile(path))
      return std::string(file->text);
    std::string known;
    for (const EmbeddedFile &file : libraryFiles())
      if (file.path != kPrelude)
        known += fmt::format("{}std.{}", known.empty() ? "" : ", ",
                             llvm::sys::path::stem(file.path).str());
    refuse("import", name.span, fmt::format("the library has no `{}`", abridged(name.text)),
           "it has " + known);
    return std::nullopt;
  }

  std::optional<std::string> readOwn(ast::Name name, const std::string &path) {
    try {
      if (!options_.readFile)
        throw Error("io", "files cannot be read here");
      return options_.readFile(path);
    } catch (const Error &error) {
      const bool meantLibrary = libraryFile(fmt::format("stdlib/{}.amb", name.text)) != nullptr;
      refuse("import", name.span,
             fmt::format("cannot import {}: {}", abridged(path, 200), error.what()),
             meantLibrary ? fmt::format("did you mean `std.{}`?", name.text) : error.help);
      return std::nullopt;
    }
  }

  llvm::StringSet<> wordsInSources() const {
    llvm::StringSet<> words;
    for (std::uint32_t id = 0; id < script_.sources.size(); ++id)
      for (llvm::StringRef rest = script_.sources[FileId(id)].text(); !rest.empty();) {
        rest = rest.drop_until(llvm::isAlpha);
        const llvm::StringRef word = rest.take_while(isWordCharacter);
        words.insert(word);
        rest = rest.drop_front(word.size());
      }
    return words;
  }

  /// Each declaration of the prelude is one line that needs no other. Only those whose name occurs
  /// somewhere are parsed, which saves a small script most of its time.
  void addPrelude() {
    const llvm::StringSet<> words = wordsInSources();
    const std::string_view text = libraryFile(kPrelude)->text;
    const FileId id = script_.sources.add({std::string(kPrelude), std::string(text), true});
    ast::File &prelude = loaded_.units[0].file;
    prelude.id = id;
    for (llvm::StringRef rest = text; !rest.empty(); rest = rest.split('\n').second) {
      const llvm::StringRef line = rest.split('\n').first;
      if (line.empty() || line.startswith("//"))
        continue;
      const llvm::StringRef name =
          line.take_front(line.find_first_of("(=")).rtrim().rsplit(' ').second;
      if (line.startswith("native"))
        loaded_.builtinNames.push_back(name);
      if (!options_.index && !words.contains(name))
        continue;
      const auto begin = std::uint32_t(line.data() - text.data());
      if (auto parsed = parse(script_.sources, {id, begin, begin + std::uint32_t(line.size())},
                              script_.diagnostics))
        std::ranges::move(parsed->statements, std::back_inserter(prelude.statements));
    }
  }

  /// Whether a file is in the library, and its path.
  using Key = std::pair<bool, std::string>;

  const CompileOptions &options_;
  Compilation &script_;
  Loaded loaded_;
  std::vector<Key> open_;
  std::map<Key, std::optional<std::size_t>> done_;
  std::uint64_t numBytes_ = 0;
  bool broken_ = false;
};

} // namespace

std::string importedPath(std::string_view name, const std::string &importer) {
  llvm::StringRef written = name;
  if (written.consume_front("std."))
    return fmt::format("stdlib/{}.amb", std::string_view(written));
  std::string relative = written.trim('"').str();
  if (!written.startswith("\"")) {
    std::ranges::replace(relative, '.', '/');
    relative += ".amb";
  }
  llvm::SmallString<128> path(relative.starts_with('/') ? ""
                                                        : llvm::sys::path::parent_path(importer));
  llvm::sys::path::append(path, relative);
  return normalized(path.str().str());
}

Loaded load(const std::string &path, std::string_view bytes, const CompileOptions &options,
            Compilation &script) {
  return Loader(options, script).run(path, bytes);
}

} // namespace amb
