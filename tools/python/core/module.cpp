#include "amb/reference.h"
#include "tools/python/core/call.h"
#include "tools/python/core/values.h"

namespace amb::python {
namespace {

/// Others pass through to pybind11, which makes `MemoryError` and the like of them.
void raiseError(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const Error &error) {
    const py::object type = py::module_::import("amb._errors").attr("Error");
    const py::object raised =
        type(toPython(toText(error)), error.name.text(), toPython(error.what()),
             toPython(error.place), toPython(error.help));
    PyErr_SetObject(type.ptr(), raised.ptr());
  }
}

} // namespace
} // namespace amb::python

PYBIND11_MODULE(_core, module) {
  using namespace amb::python;
  py::register_local_exception_translator(raiseError);
  module.attr("version") = amb::version();
  addSources(module);
  addJobs(module);
  addSimulation(module);
}
