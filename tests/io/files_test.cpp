#include "runtime/support/spool.h"
#include "tests/support/folder.h"
#include "tools/api/io/files.h"

#include <catch2/catch.hpp>

#include <csignal>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace amb;
using Catch::Contains;
using Names = std::vector<std::string>;

namespace {

struct Desk {
  test::TemporaryFolder folder;

  static std::string readBack(const Input &input) { return readAll(input, {}, &Limits::lineBytes); }
};

std::string numbers(int count) {
  std::string text;
  for (int number = 0; number < count; ++number)
    text += std::to_string(number * 7919L % 100'003) + ',';
  return text;
}

/// The wait status of a child process that does `work` and exits with 0, or with 2 on an `Error`.
template <typename Work> int statusOf(Work work) {
  const pid_t child = fork();
  if (child == 0) {
    try {
      work();
    } catch (const Error &) {
      _exit(2);
    }
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

} // namespace

TEST_CASE_METHOD(Desk, "a file appears only on commit") {
  const std::string path = folder.write("é x.jsonl", "old");
  {
    OutputFile abandoned(path);
    abandoned.write(numbers(50'000));
  }
  OutputFile file(path);
  file.write("new, ");
  file.write(numbers(50'000));
  CHECK(folder.read("é x.jsonl") == "old");
  file.commit();
  CHECK((folder.read("é x.jsonl") == "new, " + numbers(50'000)));
  CHECK(folder.files() == Names{"é x.jsonl"});
}

TEST_CASE_METHOD(Desk, "a signal harms nothing") {
  const int signal = GENERATE(SIGINT, SIGTERM, SIGKILL);
  folder.write("old", "old");
  const int status = statusOf([&] {
    std::signal(signal, SIG_DFL);
    removeUnfinishedFilesOnSignals();
    OutputFile replacing(folder.path("old")), fresh(folder.path("new"));
    replacing.write(numbers(50'000));
    fresh.write(numbers(50'000));
    raise(signal);
  });
  CHECK(WTERMSIG(status) == signal);
  CHECK(folder.read("old") == "old");
  CHECK_FALSE(folder.has("new"));
  if (signal != SIGKILL)
    CHECK(folder.files() == Names{"old"});
}

TEST_CASE_METHOD(Desk, "a file that runs out of room cannot be committed") {
  const std::string name = GENERATE("out", "out.zst");
  const std::string path = folder.write(name, "old");
  const int status = statusOf([&] {
    std::signal(SIGXFSZ, SIG_IGN);
    rlimit size{1000, RLIM_INFINITY};
    setrlimit(RLIMIT_FSIZE, &size);
    OutputFile file(path);
    try {
      file.write(numbers(200'000));
    } catch (const Error &) {
      size.rlim_cur = RLIM_INFINITY;
      setrlimit(RLIMIT_FSIZE, &size);
    }
    file.commit();
  });
  CHECK(WEXITSTATUS(status) == 2);
  CHECK(folder.read(name) == "old");
  CHECK(folder.files() == Names{name});
}

TEST_CASE_METHOD(Desk, "links and modes survive") {
  struct stat status {};
  chmod(folder.write("deep/real", "old").c_str(), 0640);
  REQUIRE(symlink("deep/real", folder.path("link").c_str()) == 0);
  REQUIRE(symlink("deep/later", folder.path("dangling").c_str()) == 0);
  REQUIRE(symlink("loop", folder.path("loop").c_str()) == 0);
  writeFile(folder.path("link"), "new");
  writeFile(folder.path("dangling"), "made");
  CHECK(folder.read("deep/real") == "new");
  CHECK(folder.read("deep/later") == "made");
  stat(folder.path("deep/real").c_str(), &status);
  CHECK((status.st_mode & 0777) == 0640);
  CHECK_THROWS_WITH(writeFile(folder.path("loop"), ""), Contains("symbolic links"));
  CHECK_THROWS_WITH(refuseToOverwrite(folder.path("deep/real"), folder.path("link")),
                    Contains("would replace the input"));
  CHECK_NOTHROW(refuseToOverwrite(folder.path("deep/real"), folder.path("dangling")));
}

TEST_CASE_METHOD(Desk, "pipes and sinks get the bytes as they come") {
  StringSink sink;
  writeFile({sink, "-"}, "one");
  CHECK(sink.bytes == "one");

  const std::string path = folder.path("pipe");
  REQUIRE(mkfifo(path.c_str(), 0600) == 0);
  const int reader = open(path.c_str(), O_RDONLY | O_NONBLOCK);
  writeFile(path, "abc");
  char received[8]{};
  CHECK(read(reader, received, sizeof received) == 3);
  CHECK(std::string(received) == "abc");
  OutputFile unread(path);
  close(reader);
  std::signal(SIGPIPE, SIG_IGN);
  unread.write("abc");
  CHECK_THROWS_WITH(unread.commit(), Contains("broken pipe"));
}

TEST_CASE_METHOD(Desk, "paths that are no file are refused with the reason") {
  CHECK_THROWS_WITH(OutputFile(folder.root()), Contains("it is a folder"));
  CHECK_THROWS_WITH(OutputFile(folder.path("no/x")), Contains("there is no folder"));
  CHECK_THROWS_WITH(OutputFile(""), Contains("is empty"));
  CHECK_THROWS_WITH(readBack(folder.root()), Contains("it is a folder"));
  CHECK_THROWS_WITH(readBack(folder.path("no")), Contains("no such file"));
  const std::string path = folder.write("four", "1234");
  CHECK(readAll(path, {.sourceBytes = 4}, &Limits::sourceBytes) == "1234");
  CHECK_THROWS_WITH(readAll(path, {.sourceBytes = 3}, &Limits::sourceBytes),
                    Contains("`source-bytes`"));
}

TEST_CASE_METHOD(Desk, "Zstandard goes both ways") {
  const std::string text = numbers(GENERATE(0, 1, 100'000));
  writeFile(folder.path("a.ZST"), text);
  const std::string packed = folder.read("a.ZST");
  CHECK(packed.starts_with("\x28\xB5\x2F\xFD"));
  CHECK((readBack(folder.path("a.ZST")) == text));
  CHECK((readBack(folder.write("twice", packed + packed)) == text + text));
  CHECK((readBack(folder.write("plain.zst", text)) == text));
  CHECK((readBack(Input::ofBytes(packed, "bytes")) == text));
}

TEST_CASE_METHOD(Desk, "damaged Zstandard data is never read as other text") {
  const std::string text = numbers(60);
  writeFile(folder.path("a.zst"), text);
  const std::string packed = folder.read("a.zst");
  CHECK_THROWS_WITH(readBack(folder.write("b", packed + "junk")), Contains("damaged"));
  for (std::size_t at = 4; at < packed.size(); ++at) {
    CHECK_THROWS_WITH(readBack(folder.write("b", packed.substr(0, at))), Contains("cut short"));
    std::string changed = packed;
    changed[at] ^= 0x04;
    try {
      const std::string unpacked = readBack(folder.write("b", changed));
      CHECK(unpacked == text);
    } catch (const Error &error) {
      CHECK(error.name.text() == "io");
    }
  }
}

TEST_CASE("a spool is a stack, in memory and beyond") {
  Spool spool(GENERATE(0, 10, 1 << 20));
  for (int count = 0; count < 40; ++count)
    spool.push(numbers(count % 7 * count));
  for (int count = 39; count >= 0; --count) {
    const std::string expected = numbers(count % 7 * count);
    std::string popped(expected.size(), ' ');
    spool.pop(popped);
    CHECK(popped == expected);
  }
  CHECK(spool.empty());
}
