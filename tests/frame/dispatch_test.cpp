#include "tools/cli/dispatch.h"

#include "tests/support/command_line.h"
#include "tools/cli/options.h"

#include <catch2/catch.hpp>
#include <llvm/ADT/StringExtras.h>

#include <sstream>

namespace amb::test {
namespace {

Status echo(const Arguments &arguments, Console &console) {
  if (arguments.get("FILE") == "missing")
    throw Error("io", "cannot read \"it\"", "missing", "look again");
  if (arguments.get("FILE") == "huge")
    throw std::bad_alloc();
  if (arguments.get("FILE") == "bug")
    throw std::logic_error("oops");
  arguments.integer("--count", -1, 9);
  for (const auto &[name, values] : arguments.values)
    console.out << name << ':' << llvm::join(values, "|") << ' ';
  console.out << arguments.limits.rounds;
  return arguments.get("FILE") == "wrong" ? Status::Wrong : Status::Valid;
}

const std::vector<Command> &commands() {
  static const std::vector<Command> list{
      {.name = "echo",
       .summary = "Print the arguments",
       .description = "One.\n\nTwo.",
       .options = {{.names = "FILE", .help = "Files", .required = true, .repeats = true},
                   {.names = "-D", .value = "A=B", .help = "Define", .repeats = true},
                   {.names = "-o,--output", .value = "OUT", .help = "Output"},
                   {.names = "--count", .value = "N", .help = "Count"},
                   {.names = "--side", .value = "S", .help = "Side", .choices = {"up", "down"}},
                   {.names = "--json", .help = "JSON"}},
       .examples = {"amb echo a"},
       .run = echo},
      {.name = "one", .summary = "Take one", .options = {{.names = "FILE"}}, .run = echo}};
  return list;
}

std::vector<std::string> wordsOf(llvm::StringRef line) {
  llvm::SmallVector<llvm::StringRef> words;
  llvm::SplitString(line, words);
  return {words.begin(), words.end()};
}

CommandResult run(const std::string &line, bool color = false, bool canWrite = true) {
  std::stringstream in, out, err;
  if (!canWrite)
    out.setstate(std::ios::badbit);
  Console console(in, out, err);
  console.colorOut = console.colorErr = color;
  const int status = dispatch(commands(), wordsOf(line), console);
  return {status, out.str(), err.str()};
}

} // namespace

TEST_CASE("options and positional arguments mix freely") {
  CHECK(run("echo -D a=1 x -Db=[2,3] - --output=o --count -1 -- -y").out ==
        "--count:-1 --output:o -D:a=1|b=[2,3] FILE:x|-|-y 2000000");
  CHECK(run("echo [a,b] -o - --limit rounds=7").out == "--limit:rounds=7 --output:- FILE:[a,b] 7");
  CHECK(run("one --limit rounds=7 -- --help").out == "--limit:rounds=7 FILE:--help 7");
  CHECK(run("echo wrong").status == 1);
}

TEST_CASE("bad usage is named, with a way out") {
  const std::string usage = "usage: amb echo FILE... [options]";
  const auto [line, message, help] = GENERATE_COPY(table<std::string, std::string, std::string>({
      {"ehco", "there is no command `ehco`", "did you mean `echo`?"},
      {"zzz", "there is no command `zzz`", "`amb --help` lists the commands"},
      {"a.amb", "there is no command `a.amb`", "to run the script, type `amb run a.amb`"},
      {"echo", "`amb echo` needs `FILE...`", usage},
      {"echo a --jsn", "`amb echo` has no option `--jsn`", "did you mean `--json`?"},
      {"echo a -x", "`amb echo` has no option `-x`", "`amb echo --help` lists the options"},
      {"echo a -o", "`-o` needs a value", usage},
      {"echo -o --count a", "`--output` needs a value before `--count`", usage},
      {"echo a -o b -o c", "`--output` is given more than once", usage},
      {"echo a --side left", "`--side` cannot be `left`", "it is one of up, down"},
      {"one a b", "unexpected argument `b`", "usage: amb one [FILE] [options]"},
      {"one --limit round=3", "there is no limit `round`", "did you mean `rounds`?"},
      {"one --limit rounds=-3",
       "the limit `rounds` takes a whole number from 1 to 9223372036854775807, not `-3`",
       "write it as --limit rounds=2000000"},
  }));
  const CommandResult result = run(line);
  CHECK(result.status == 2);
  CHECK(result.out.empty());
  CHECK(result.err == "amb: error: " + message + " [usage]\nhelp: " + help + '\n');
}

TEST_CASE("a parameter without its -D is recognised") {
  CHECK_THAT(runAmb({"run", "a.amb", "l=8"}).err, Catch::EndsWith("write `-D l=8`\n"));
}

TEST_CASE("a number must be whole and in range") {
  const std::string value = GENERATE("10", "-2", "1.5", "1x", "99999999999999999999");
  CHECK(run("echo a --count " + value).err ==
        "amb: error: `--count` takes a whole number from -1 to 9, not `" + value + "` [usage]\n");
}

TEST_CASE("a failure gives status 2, and with --json an invalid verdict") {
  const CommandResult result = run("echo missing --json");
  CHECK(result.status == 2);
  CHECK(result.err == "missing: error: cannot read \"it\" [io]\nhelp: look again\n");
  CHECK(result.out ==
        R"({"valid":false,"error":"io","message":"cannot read \"it\"","place":"missing"})"
        "\n");
  CHECK(run("echo huge --json").out ==
        "{\"valid\":false,\"error\":\"limit\",\"message\":\"out of memory\"}\n");
  CHECK(run("echo bug").err == "amb: error: amb itself failed: oops [internal]\n");
  CHECK_THAT(run("echo missing", true).err, Catch::Contains("\x1b[1;31merror:\x1b[0m"));
}

TEST_CASE("output that cannot be written is a failure") {
  const CommandResult result = run(GENERATE("echo a", "--help", "--version"), false, false);
  CHECK(result.status == 2);
  CHECK(result.err == "amb: error: cannot write to standard output [io]\n");
}

TEST_CASE("help comes from the description") {
  CHECK(run(GENERATE("echo --help", "echo a --bad -h", "help echo")).out == R"(Print the arguments.

Usage: amb echo FILE... [options]

One.

Two.

Arguments:
  FILE...  Files

Options:
  -D A=B              Define
  -o, --output OUT    Output
  --count N           Count
  --side S            Side (one of up, down)
  --json              JSON
  --limit NAME=VALUE  Change a limit on the size of a job
  -j, --jobs N        Keep at most this many cores busy; by default all
  -h, --help          Show the command's help

Examples:
  amb echo a
)");
  CHECK_THAT(run("--help").out, Catch::Contains("  echo  Print the arguments\n"));
  CHECK(run("").err == run("--help").out);
  CHECK(run("").status == 2);
}

TEST_CASE("each real command has examples that it accepts") {
  for (const Command &command : allCommands()) {
    CAPTURE(command.name);
    CHECK(!command.examples.empty());
    CHECK(!command.summary.ends_with('.'));
    for (const std::string &example : command.examples) {
      CAPTURE(example);
      const std::string start = "amb " + command.name;
      const std::size_t at = example.find(start);
      REQUIRE(at != std::string::npos);
      const std::string rest = example.substr(at + start.size());
      CHECK_NOTHROW(parseArguments(command, wordsOf(rest.substr(0, rest.find_first_of("|>")))));
    }
  }
}

} // namespace amb::test
