#include "tools/cli/browser.h"
#include "tools/cli/dispatch.h"
#include "tools/cli/pictures.h"
#include "tools/io/files.h"

#include <fmt/core.h>

#include <chrono>
#include <sstream>
#include <sys/stat.h>
#include <thread>

namespace amb {
namespace {

constexpr std::chrono::milliseconds kPollInterval{200};

/// The page on disk. It is shown when it is first written.
struct Viewer {
  const Arguments &arguments;
  picture::PlayerOptions options = playerOptionsOf(arguments);
  std::string page = arguments.get("--output").value_or("");

  std::string statusPath() const { return page + ".status.js"; }

  Status update(Console &console) {
    const Recorded recorded = record(arguments, console);
    const Status status = recorded.report(console);
    if (!recorded.recording)
      return status;
    if (page.empty())
      page = makePrivateFolder() + "/player.html";
    picture::PlayerOptions next = options;
    ++next.version;
    if (arguments.has("--watch"))
      next.statusFile = statusPath().substr(page.find_last_of('/') + 1);
    writeFile(page, toHtml(*recorded.recording, next), console);
    options = next;
    if (arguments.has("--watch"))
      writeFile(statusPath(), picture::toStatusScript(options.version, ""), console);
    if (options.version == 1)
      show(console);
    else
      console.out << "updated the page" << std::endl;
    return status;
  }

  void show(Console &console) const {
    const std::string url = fileUrl(page);
    console.out << url << std::endl;
    if (!arguments.has("--no-open") && !openInBrowser(url))
      console.err << "found no browser to start; open this address in one\n";
  }

  /// Whether the page changed. If not, the old one stays and shows why.
  bool tryToUpdate(Console &console) {
    const std::uint64_t before = options.version;
    std::ostringstream errors;
    Console capturing{console.in, console.out, errors};
    try {
      update(capturing);
    } catch (const Error &error) {
      if (before == 0 && (error.name == "usage" || error.name == "io"))
        throw;
      printError(error, capturing);
    }
    console.err << errors.str() << std::flush;
    if (options.version == before && before > 0)
      writeFile(statusPath(), picture::toStatusScript(before, errors.str()), console);
    return options.version != before;
  }
};

/// The input, and the user's own files that it imports.
std::vector<std::string> filesOf(const Arguments &arguments, Console &console) {
  std::vector<std::string> paths{*arguments.get("INPUT")};
  if (isTraceName(paths[0]))
    return paths;
  try {
    const Script script = loadScript(paths[0], arguments.limits, console);
    for (std::size_t file = 1; file < script.sources.size(); ++file)
      if (const SourceFile &source = script.sources[FileId(file)]; !source.isLibrary())
        paths.push_back(source.path());
  } catch (const Error &) {
    // Playing it reports that.
  }
  return paths;
}

/// Differs after any of the files was saved, replaced or removed.
std::string fingerprintOf(const std::vector<std::string> &paths) {
  std::string fingerprint;
  for (const std::string &path : paths)
    if (struct stat status{}; stat(path.c_str(), &status) == 0)
      fingerprint += fmt::format("{} {} {} {};", status.st_ino, status.st_size,
                                 status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
  return fingerprint;
}

[[noreturn]] void watch(Viewer &viewer, Console &console) {
  const std::string input = *viewer.arguments.get("INPUT");
  if (struct stat status{};
      input == "-" || stat(input.c_str(), &status) != 0 || !S_ISREG(status.st_mode))
    throw Error("usage", "`--watch` needs a file that exists", inputName(input));
  for (bool isFirst = true;; isFirst = false) {
    std::vector<std::string> paths = filesOf(viewer.arguments, console);
    const std::string fingerprint = fingerprintOf(paths);
    const bool updated = viewer.tryToUpdate(console);
    if (isFirst)
      console.err << "watching " << input << "; Ctrl-C stops" << std::endl;
    while (fingerprintOf(paths) == fingerprint) {
      std::this_thread::sleep_for(kPollInterval);
      // An import that was missing may have been written since.
      if (!updated)
        paths = filesOf(viewer.arguments, console);
    }
  }
}

Status runView(const Arguments &arguments, Console &console) {
  Viewer viewer{arguments};
  if (arguments.has("--output")) {
    if (!hasExtension(viewer.page, ".html"))
      throw Error("usage", fmt::format("the player is an .html file, not `{}`", viewer.page), {},
                  "`amb render` writes the other formats");
    refuseToOverwrite(*arguments.get("INPUT"), viewer.page);
  }
  if (arguments.has("--watch"))
    watch(viewer, console);
  return viewer.update(console);
}

} // namespace

Command viewCommand() {
  std::vector<Option> options =
      pictureOptions({"INPUT", "-D", "--from", "--to", "--tiles", "--tiling", "--palette",
                      "--speed", "--stability", "--effort"});
  options.insert(options.begin() + 1,
                 {{"--watch", "",
                   "Keep running, and update the page whenever the script or an import changes"},
                  {"-o,--output", "FILE", "Write the page here instead of to a temporary folder"},
                  {"--no-open", "", "Only print the page's address"}});
  return {
      .name = "view",
      .summary = "Open a run in the browser",
      .description = "Writes the player to a file, prints its address, and opens it with "
                     "`$BROWSER` or the desktop's browser. Nothing listens on the network.",
      .options = std::move(options),
      .examples = {"amb view examples/rhombus/slide.amb --stability", "amb view worm.amb --watch"},
      .run = runView};
}

} // namespace amb
