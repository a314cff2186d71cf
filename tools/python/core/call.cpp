#include "tools/python/core/call.h"

#include "runtime/support/words/words.h"
#include "tools/python/core/values.h"

#include <atomic>
#include <future>

namespace amb::python {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds kSignalInterval{40};

} // namespace

class Call::Signals {
public:
  void begin() {
    due_ = Clock::now() + kSignalInterval;
    caller_ = std::this_thread::get_id();
  }

  /// From any thread, without the GIL.
  bool haveRaised() {
    if (!raised_ && caller_ == std::this_thread::get_id() && Clock::now() >= due_) {
      const py::gil_scoped_acquire gil;
      if (PyErr_CheckSignals() != 0) {
        exception_ = std::make_exception_ptr(py::error_already_set());
        raised_ = true;
      }
      due_ = Clock::now() + kSignalInterval;
    }
    return raised_;
  }

  /// A source may keep the limits of the call that made it, so they ask for nothing after this.
  std::exception_ptr end() {
    caller_ = std::thread::id();
    raised_ = false;
    return std::exchange(exception_, nullptr);
  }

private:
  std::atomic<std::thread::id> caller_;
  std::atomic<bool> raised_ = false;
  Clock::time_point due_;
  std::exception_ptr exception_;
};

Call::Call(py::dict options) : options_(std::move(options)), signals_(std::make_shared<Signals>()) {
  using Sizes = std::map<std::string, std::int64_t>;
  for (const auto &[name, size] : get<Sizes>("limits").value_or(Sizes()))
    setLimit(limits_, name, std::to_string(size));
  limits_.threads = get<std::uint16_t>("threads").value_or(0);
  limits_.cancelled = [signals = signals_] { return signals->haveRaised(); };
}

void Call::refuse(const char *name) const {
  throw py::type_error(py::str("`{}` cannot be {!r:.80}").format(name, options_[name]));
}

void Call::read(const char *name, std::optional<Output> &target) const {
  if (const auto path = get<std::string>(name))
    target = *path;
}

void Call::read(const char *name, Definitions &target) const {
  using Pairs = std::vector<std::pair<std::string, std::string>>;
  for (const auto &[parameter, value] : get<Pairs>(name).value_or(Pairs()))
    target.emplace_back(parameter, value);
}

RunOptions Call::runOptions() const {
  RunOptions options{.limits = limits_};
  if (get<bool>("stability").value_or(false))
    options.stability = Measuring::EachRound;
  read("effort", options.effort);
  read("trace", options.trace);
  read("keep_invalid", options.keepInvalid);
  read("counts", options.counts);
  options.print = [quiet = get<bool>("quiet")](std::string_view line) {
    if (quiet)
      return;
    const py::gil_scoped_acquire gil;
    py::print(toPython(line));
  };
  return options;
}

void Call::perform(const std::function<void()> &work, Where where) const {
  std::exception_ptr thrown;
  signals_->begin();
  try {
    const py::gil_scoped_release released;
    if (where == Where::Here) {
      work();
    } else {
      std::future<void> done = std::async(std::launch::async, work);
      while (done.wait_for(kSignalInterval) != std::future_status::ready)
        signals_->haveRaised();
      done.get();
    }
  } catch (const std::exception &) {
    thrown = std::current_exception();
  }
  if (const std::exception_ptr raised = signals_->end())
    std::rethrow_exception(raised);
  if (thrown)
    std::rethrow_exception(thrown);
}

} // namespace amb::python
