#include "compiler/driver/loader.h"

#include "compiler/driver/library.h"
#include "compiler/syntax/packed.h"
#include "compiler/syntax/parse.h"
#include "compiler/syntax/tokens.h"
#include "runtime/support/text.h"

#include <fmt/core.h>
#include <llvm/ADT/SmallString.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/Support/Path.h>

#include <algorithm>
#include <filesystem>

namespace amb {
namespace {

constexpr std::string_view kPrelude = "stdlib/prelude.amb";

const EmbeddedFile *libraryFile(std::string_view path) {
  const auto found = std::ranges::find(libraryFiles(), path, &EmbeddedFile::path);
  return found == libraryFiles().end() ? nullptr : &*found;
}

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

/// The same for every path to one file.
std::string identityOf(const std::string &path, bool isLibrary) {
  if (isLibrary)
    return "std:" + path;
  std::error_code fault;
  const std::string real =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, fault), fault);
  return fault ? normalized(path) : real;
}

/// The library's own source is the library also when it is opened as a file, to check or to edit
/// it.
Unit::Role roleOf(std::string_view text) {
  const auto found = std::ranges::find(libraryFiles(), text, &EmbeddedFile::text);
  return found == libraryFiles().end() ? Unit::Role::Own
         : found->path == kPrelude     ? Unit::Role::Prelude
                                       : Unit::Role::Library;
}

class Loader {
public:
  Loader(const CompileOptions &options, Compilation &script) : options_(options), script_(script) {
    units_.emplace_back();
  }

  std::vector<Unit> run(const std::string &path, std::string_view bytes) {
    add(path, bytes, false);
    addPrelude();
    if (broken_)
      units_.clear();
    return std::move(units_);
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
    std::optional<ast::File> file = parseFile(id);
    const std::string key = identityOf(path, isLibrary);
    if (!file) {
      broken_ = true;
      return done_[key] = std::nullopt;
    }

    Unit unit{std::move(*file), isLibrary ? Unit::Role::Library : roleOf(bytes)};
    open_.emplace_back(key, path);
    for (const ast::Stmt &stmt : unit.file.statements)
      if (stmt.kind == ast::Stmt::Kind::Import)
        unit.incomplete = !import(stmt, path, unit) || unit.incomplete;
    open_.pop_back();
    units_.push_back(std::move(unit));
    return done_[key] = units_.size() - 1;
  }

  bool refuse(ErrorName name, Span span, std::string message, std::string help = {}) {
    script_.diagnostics.push_back(
        {.name = name, .span = span, .message = std::move(message), .help = std::move(help)});
    return false;
  }

  /// Beside the importer, or else in the first of the import folders that has it.
  std::string locate(std::string_view name, const std::string &importer) const {
    std::string beside = importedPath(name, importer);
    std::error_code ignored;
    if (name.starts_with("std.") || options_.importFolders.empty() ||
        std::filesystem::exists(beside, ignored))
      return beside;
    for (const std::string &folder : options_.importFolders)
      if (std::string path = importedPath(name, folder + "/file");
          std::filesystem::exists(path, ignored))
        return path;
    return beside;
  }

  bool import(const ast::Stmt &stmt, const std::string &importer, Unit &unit) {
    const ast::Name name = stmt.name, alias = stmt.qualifier;
    const bool isLibrary = name.text.starts_with("std.");
    const std::string path = locate(name.text, importer), key = identityOf(path, isLibrary);
    if (const auto first = std::ranges::find(open_, key, &OpenFile::first); first != open_.end()) {
      std::string cycle;
      for (auto link = first; link != open_.end(); ++link)
        cycle += link->second + " → ";
      return refuse("import-cycle", name.span, "these files import each other: " + cycle + path);
    }
    if (open_.size() >= kMaxNesting)
      return refuse(
          "limit", name.span,
          fmt::format("more than {} nested imports, which is the limit on nesting", kMaxNesting));
    if (done_.count(key) == 0) {
      const std::optional<std::string> bytes =
          isLibrary ? readLibrary(name, path) : readOwn(name, path);
      if (!bytes)
        return false;
      add(path, *bytes, isLibrary);
    }
    if (const std::optional<std::size_t> index = done_.lookup(key))
      unit.imports.push_back({alias ? std::string(alias.text) : llvm::sys::path::stem(path).str(),
                              *index, bool(alias), name.text});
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
             meantLibrary ? fmt::format("did you mean `std.{}`?", name.text)
             : error.name == "io" && error.help.empty() && !name.text.starts_with('"')
                 ? "an import is found beside this file, or in a folder given with `-I`"
                 : error.help);
      return std::nullopt;
    }
  }

  void addPrelude() {
    const FileId id = script_.sources.add(
        {std::string(kPrelude), std::string(libraryFile(kPrelude)->text), true});
    units_[0] = {*parseFile(id), Unit::Role::Prelude};
  }

  std::optional<ast::File> parseFile(FileId id) {
    const SourceFile &source = script_.sources[id];
    if (source.isLibrary())
      return unpack(packedLibraryFiles()[libraryFile(source.path()) - libraryFiles().data()].text,
                    script_.sources, id);
    if (std::optional<Diagnostic> error = notAScript(source, id)) {
      script_.diagnostics.push_back(std::move(*error));
      return std::nullopt;
    }
    return parse(script_.sources, {id, 0, std::uint32_t(source.text().size())},
                 script_.diagnostics);
  }

  const CompileOptions &options_;
  Compilation &script_;
  std::vector<Unit> units_;
  /// The files whose imports are being loaded, each with its identity and its path.
  using OpenFile = std::pair<std::string, std::string>;
  std::vector<OpenFile> open_;
  llvm::StringMap<std::optional<std::size_t>> done_;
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

std::vector<Unit> load(const std::string &path, std::string_view bytes,
                       const CompileOptions &options, Compilation &script) {
  return Loader(options, script).run(path, bytes);
}

} // namespace amb
