// From arguments to the library's values, and from its answers to the console.
#pragma once

#include "amb/run.h"
#include "amb/script.h"
#include "amb/values.h"
#include "tools/cli/command.h"

namespace amb {

/// `-D name=value`
Option defineOption();
/// `-I FOLDER`, which `scriptOf` and `sourceOf` read.
Option importOption();
/// Adds that to a command that takes `-D`, and so loads scripts.
Command withImportOption(Command command);
/// `--for NAME=VALUES`, which repeats.
Option forOption();
Option countsOption();
Option stabilityOption();
Option effortOption();
/// `-o`, `--keep-invalid`, `--json`, `--counts`, `--stability` and `--effort`, which `runAndPrint`
/// reads.
std::vector<Option> verdictOptions();
/// `options`, and those that settle an ambiguous shape file, which `sourceOf` reads. For each
/// command that takes a structure.
std::vector<Option> withShapeOptions(std::vector<Option> options);

/// `-` is standard input, and standard output.
Input inputOf(const std::string &path, Console &console);
Output outputOf(const std::string &path, Console &console);

Definitions definitionsOf(const Arguments &arguments);
std::vector<ValueList> valueListsOf(const Arguments &arguments);
/// `--time`
std::optional<double> secondsOf(const Arguments &arguments);
LoadOptions loadOptionsOf(const Arguments &arguments);
Script scriptOf(const std::string &path, const Arguments &arguments, Console &console);
/// The source at `path`, with the parameters of `-D`. Its notes go to `console.err`.
Source sourceOf(const std::string &path, const Arguments &arguments, Console &console,
                SourceKind otherwise = SourceKind::Script);
/// `-D` goes to those that are scripts. If none is, the first refuses it.
std::vector<Source> sourcesOf(const std::vector<std::string> &paths, const Arguments &arguments,
                              Console &console, SourceKind otherwise = SourceKind::Script);
/// `FROM`, and `TO` if it is given.
std::vector<Source> endpointsOf(const Arguments &arguments, Console &console,
                                SourceKind otherwise = SourceKind::Script);
/// The limits, `--stability`, `--effort`, and `print` going to `console.err`.
RunOptions runOptionsOf(const Arguments &arguments, Console &console);

/// Each prints to `console.err`. The status is that of a command which ends with it.
void printError(const Error &error, Console &console);
Status printFailure(const std::optional<Failure> &failure, Console &console);
void printWarnings(const std::vector<Problem> &warnings, Console &console);
Status printProblems(const Report &report, Console &console);

/// Where a summary goes: standard output, unless `--output` takes that.
std::ostream &summaryStream(const Arguments &arguments, Console &console);
/// The problems, and the verdict as text or for `--json`.
Status printReport(const Report &report, const Arguments &arguments, Console &console);

/// Plays the source with a progress bar, writes its trace to `--output`, and prints the verdict.
Status runAndPrint(const Source &source, const Arguments &arguments, Console &console,
                   Measuring unasked = Measuring::Never);

} // namespace amb
