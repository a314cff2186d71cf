#include "tools/cli/browser.h"
#include "tools/cli/pictures.h"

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
  std::uint64_t version = 0;
  std::string page = arguments.get("--output").value_or("");

  std::string statusPath() const { return page + ".status.js"; }

  Status update(Console &console) {
    RenderOptions options = renderOptionsOf(arguments, console);
    const Source source = sourceOf(*arguments.get("INPUT"), arguments, console);
    options.format = PictureFormat::Html;
    options.version = version + 1;
    const std::string name = page.empty() ? "player.html" : page.substr(page.find_last_of('/') + 1);
    if (arguments.has("--watch"))
      options.statusFile = name + ".status.js";
    const Rendered rendered =
        page.empty() ? render(source, options) : render(source, page, options);
    const Status status = printProblems(rendered.report, console);
    if (!rendered.bytes)
      return status;
    if (page.empty())
      writeFile(page = makePrivateFolder() + '/' + name, *rendered.bytes);
    ++version;
    if (arguments.has("--watch"))
      writeFile(statusPath(), playerStatus(version, ""));
    if (version == 1)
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
    const std::uint64_t before = version;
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
    if (version == before && before > 0)
      writeFile(statusPath(), playerStatus(before, errors.str()));
    return version != before;
  }
};

/// The input, and the user's own files that it imports.
std::vector<std::string> filesOf(const Arguments &arguments, Console &console) {
  const std::string input = *arguments.get("INPUT");
  try {
    return sourceOf(input, arguments, console).files();
  } catch (const Error &) {
    // Playing it reports that.
    return {input};
  }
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
    throw Error("usage", "`--watch` needs a file that exists", inputOf(input, console).name);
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
  if (arguments.has("--output") && !hasExtension(viewer.page, ".html"))
    throw Error("usage", fmt::format("the player is an .html file, not `{}`", viewer.page), {},
                "`amb render` writes the other formats");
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
      .options = withShapeOptions(std::move(options)),
      .examples = {"amb view examples/rhombus/slide.amb --stability", "amb view worm.amb --watch"},
      .run = runView};
}

} // namespace amb
