#include "tools/cli/progress.h"

#include <fmt/core.h>

#include <ostream>

namespace amb {

std::function<void(std::uint64_t)> ProgressBar::following(std::uint64_t total) {
  total_ = total;
  return [this](std::uint64_t rounds) {
    rounds_ = rounds;
    draw();
  };
}

void ProgressBar::show(std::string_view status) { draw(status); }

void ProgressBar::draw(std::string_view status) {
  constexpr std::uint64_t kWidth = 24, kBlock = 4, kSweep = kWidth - kBlock;
  if (!console_.interactive)
    return;
  const Clock::time_point now = Clock::now();
  if (now < due_)
    return;
  due_ = now + std::chrono::milliseconds(100);
  const std::uint64_t phase = frames_++ % (2 * kSweep);
  const std::string bar =
      total_ > 0 ? std::string(std::min(kWidth, kWidth * rounds_ / total_), '=')
                 : std::string(std::min(phase, 2 * kSweep - phase), ' ') + std::string(kBlock, '=');
  const std::string rounds =
      fmt::format("round {}{}", rounds_, total_ > 0 ? fmt::format(" of {}", total_) : "");
  console_.err << fmt::format(
                      "\r[{:{}}] {}, {} s\x1b[K", bar, kWidth, status.empty() ? rounds : status,
                      std::chrono::duration_cast<std::chrono::seconds>(now - start_).count())
               << std::flush;
}

void ProgressBar::erase() {
  if (frames_ > 0)
    console_.err << "\r\x1b[K" << std::flush;
  frames_ = 0;
}

} // namespace amb
