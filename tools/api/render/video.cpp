#include "tools/api/render/video.h"

#include "runtime/draw/film.h"
#include "runtime/draw/font.h"
#include "runtime/draw/formats.h"
#include "runtime/support/descriptor.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

#include <csignal>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace amb {
namespace {

constexpr int kVideoRate = 30;
/// Ten minutes.
constexpr std::size_t kMostVideoFrames = 18'000;
constexpr int kPatienceMilliseconds = 10;

/// Players need even sides and 4:2:0. One thread and no version strings keep the bytes the same.
/// The video goes to standard output by name, since an MP4's index is written by seeking.
std::string ffmpegCommand(const picture::Image &first, PictureFormat format) {
  return fmt::format(
      "ffmpeg -nostdin -loglevel error -y -f rawvideo -pixel_format rgb24 -video_size {}x{} "
      "-framerate {} -i pipe:0 -filter_threads 1 "
      "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white,scale=out_color_matrix=bt709 -pix_fmt yuv420p "
      "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -threads 1 "
      "-fflags +bitexact -flags +bitexact {} /proc/self/fd/1",
      first.width, first.height, kVideoRate,
      format == PictureFormat::Mp4 ? "-crf 18 -movflags +faststart -f mp4"
                                   : "-crf 24 -b:v 0 -cpu-used 5 -f webm");
}

io::Descriptor memoryFile() {
  io::Descriptor file(memfd_create("amb", MFD_CLOEXEC), "ffmpeg");
  if (!file)
    throw io::systemError("make a file for", "ffmpeg");
  return file;
}

std::string contentsOf(const io::Descriptor &file) {
  std::string bytes(std::size_t(lseek(file.number(), 0, SEEK_END)), '\0');
  lseek(file.number(), 0, SEEK_SET);
  for (std::span<char> rest = bytes; !rest.empty();)
    rest = rest.subspan(std::max<std::size_t>(file.read(rest), 1));
  return bytes;
}

/// A running `ffmpeg`, which does not outlive this.
class Ffmpeg {
public:
  Ffmpeg(const std::string &command, const Limits &limits) : limits_(limits) {
    // Unlike a pipe, a socket can be written to without the risk of SIGPIPE.
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
      throw io::systemError("connect to", "ffmpeg");
    frames_ = {ends[0], "ffmpeg"};
    start(command, {ends[1], "ffmpeg"});
  }
  Ffmpeg(const Ffmpeg &) = delete;
  Ffmpeg &operator=(const Ffmpeg &) = delete;
  ~Ffmpeg() {
    if (child_ != 0 && kill(child_, SIGKILL) == 0)
      waitpid(child_, nullptr, 0);
  }

  void send(std::span<const std::uint8_t> bytes) {
    while (!bytes.empty()) {
      limits_.poll();
      pollfd ready{.fd = frames_.number(), .events = POLLOUT};
      poll(&ready, 1, kPatienceMilliseconds);
      const ssize_t count =
          ::send(ready.fd, bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
      if (count < 0 && errno != EAGAIN && errno != EINTR) {
        wait();
        throw failure();
      }
      bytes = bytes.subspan(std::size_t(std::max<ssize_t>(count, 0)));
    }
  }

  std::string finish() {
    if (!wait())
      throw failure();
    std::string video = contentsOf(video_);
    if (video.empty())
      throw failure();
    return video;
  }

private:
  void start(const std::string &command, const io::Descriptor &input) {
    std::vector<std::string> words;
    for (const llvm::StringRef word : llvm::split(command, ' '))
      words.push_back(word.str());
    std::vector<char *> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string &word) { return word.data(); });
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, input.number(), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, video_.number(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&streams, messages_.number(), STDERR_FILENO);
    const int error =
        posix_spawnp(&child_, pointers[0], &streams, nullptr, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&streams);
    if (error == ENOENT || error == EACCES)
      throw Error("missing-program", "a video needs the program `ffmpeg`, which is not on the PATH",
                  {}, "install it, as with `apt install ffmpeg`, or write a .gif or .html file");
    errno = error;
    if (error != 0)
      throw io::systemError("start", "ffmpeg");
  }

  /// Ends its input. False if it failed; a host that reaps all children hides that.
  bool wait() {
    shutdown(frames_.number(), SHUT_WR);
    int status = 0;
    while (waitpid(child_, &status, WNOHANG) == 0) {
      limits_.poll();
      poll(nullptr, 0, kPatienceMilliseconds);
    }
    child_ = 0;
    return status == 0;
  }

  Error failure() const {
    const std::string said = contentsOf(messages_);
    const llvm::StringRef line = llvm::StringRef(said).trim().split('\n').first;
    return {"io",
            fmt::format("`ffmpeg` made no video{}{:.300}", line.empty() ? "" : ": ",
                        picture::printable(line)),
            {},
            "try the other of .mp4 and .webm, or write a .gif file"};
  }

  const Limits &limits_;
  io::Descriptor video_ = memoryFile(), messages_ = memoryFile(), frames_{-1, "ffmpeg"};
  pid_t child_ = 0;
};

} // namespace

std::string toVideo(const picture::Recording &recording, const picture::Style &style,
                    std::optional<Fraction> speed, PictureFormat format) {
  // The speed is kept to a multiple of 1/3600, so that the frames' times have small denominators.
  constexpr std::int64_t kGrain = 3600;
  const double pace = speed ? speed->approximate() : usualSpeedOf(recording);
  picture::Film film(
      recording, style, picture::kVideo,
      {Fraction(std::llround(pace * kGrain), kGrain * kVideoRate), pace, kMostVideoFrames});
  picture::Image image = film.frame(0);
  Ffmpeg ffmpeg(ffmpegCommand(image, format), style.limits);
  for (std::size_t index = 0; index < film.numFrames(); ++index) {
    if (index > 0)
      image = film.frame(index);
    for (int count = std::max(1, film.holdOf(index) * kVideoRate / 100); count > 0; --count)
      ffmpeg.send(image.bytes);
  }
  return ffmpeg.finish();
}

} // namespace amb
