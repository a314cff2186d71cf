// One call from Python into the library: its options, and running it without the GIL.
#pragma once

#include "amb/run.h"

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace amb::python {

namespace py = pybind11;

class Call {
public:
  /// An option that is absent or `None` has its default.
  explicit Call(py::dict options);

  template <class Value> std::optional<Value> get(const char *name) const {
    if (!options_.contains(name) || options_[name].is_none())
      return std::nullopt;
    try {
      return options_[name].cast<Value>();
    } catch (const py::cast_error &) {
      refuse(name);
    }
  }
  template <class Value> void read(const char *name, Value &target) const {
    target = get<Value>(name).value_or(target);
  }
  template <class Value> void read(const char *name, std::optional<Value> &target) const {
    target = get<Value>(name);
  }
  void read(const char *name, std::optional<Output> &target) const;
  void read(const char *name, Definitions &target) const;

  /// With `limits` and `threads`. They ask for an end once a signal handler of Python has raised.
  const Limits &limits() const { return limits_; }
  /// With `stability`, `effort`, `trace`, `keep_invalid` and `counts`; `print` goes to Python's,
  /// unless `quiet`.
  RunOptions runOptions() const;

  /// Only the main thread can run signal handlers, so work that leaves its own thread waiting for
  /// others is done `Apart` from it.
  enum class Where : std::uint8_t { Here, Apart };

  /// Does `work` without the GIL. Raises what a signal handler raised meanwhile.
  template <class Work> auto operator()(Work work, Where where = Where::Here) const {
    std::optional<decltype(work())> result;
    perform([&] { result.emplace(work()); }, where);
    return std::move(*result);
  }

private:
  class Signals;

  [[noreturn]] void refuse(const char *name) const;
  void perform(const std::function<void()> &work, Where where) const;

  py::dict options_;
  std::shared_ptr<Signals> signals_;
  Limits limits_;
};

/// Marks an object as in use while the GIL is released, and refuses a second use meanwhile.
class InUse {
public:
  explicit InUse(bool &flag) : flag_(flag) {
    if (std::exchange(flag, true))
      throw Error("usage", "another thread is using this object");
  }
  InUse(const InUse &) = delete;
  InUse &operator=(const InUse &) = delete;
  ~InUse() { flag_ = false; }

private:
  bool &flag_;
};

/// Each adds its part to the module.
void addSources(py::module_ &module);
void addJobs(py::module_ &module);
void addSimulation(py::module_ &module);

} // namespace amb::python
