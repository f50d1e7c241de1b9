// The extension tetrascope._native. The package around it has the documented interface.

#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include "Python/MeshDictionaries.h"
#include "tetrascope/Reader.h"
#include "tetrascope/Simplify.h"
#include "tetrascope/Writer.h"

namespace tetrascope::python {
namespace {

/// Runs `job(monitor)` without the GIL. The `listener` is a _calls.Listener. An exception from it,
/// or from a signal's handler, cancels the job and is raised here.
template <class Job>
void monitored(nb::handle listener, Job job) {
  std::exception_ptr raised;
  const auto tell = [&](const auto& call) {
    const nb::gil_scoped_acquire gil;
    try {
      if (raised) return false;
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      call();
    } catch (const nb::python_error&) {
      raised = std::current_exception();
    }
    return !raised;
  };
  const Monitor monitor{
      [&](double fraction) { return tell([&] { listener.attr("progress")(fraction); }); },
      [&](const std::string& text) { tell([&] { listener.attr("warning")(strOf(text)); }); },
      [&](const std::string& text) { tell([&] { listener.attr("note")(strOf(text)); }); }};
  try {
    const nb::gil_scoped_release released;
    job(monitor);
  } catch (const std::runtime_error& error) {
    if (raised) std::rethrow_exception(raised);
    listener.attr("fail")(strOf(error.what()));
  }
  if (raised) std::rethrow_exception(raised);
}

template <class Job>
nb::dict monitoredMesh(nb::handle listener, Job job) {
  MeshData mesh;
  monitored(listener, [&](const Monitor& monitor) { mesh = job(monitor); });
  return dictionaryOf(mesh);
}

ErrorLimits limitsOf(const nb::kwargs& options) {
  ErrorLimits limits{nb::cast<double>(options["error"]), nb::cast<bool>(options["absolute"])};
  for (const auto [name, limit] : nb::cast<nb::dict>(options["errors"]))
    limits.arrayErrors[textOf(name)] = textOf(limit);
  return limits;
}

Regions regionsOf(const nb::kwargs& options) {
  return {textOf(options["regions"]), nb::cast<bool>(options["detect_regions"])};
}

ArraySelection selectionOf(nb::handle names) {
  return names.is_none() ? ArraySelection() : textsOf(names);
}

nb::dict simplify(nb::handle listener, nb::handle dictionary, const nb::kwargs& given) {
  const MeshData mesh = meshOf(dictionary);
  const SimplifyOptions options{textsOf(given["arrays"]), nb::cast<bool>(given["linear"]),
                                nb::cast<bool>(given["keep_patches"]), regionsOf(given)};
  if (given.contains("error")) {
    const TargetError target{limitsOf(given), nb::cast<double>(given["distance"])};
    return monitoredMesh(listener, [&](const Monitor& monitor) {
      return simplifyToError(mesh, target, options, monitor);
    });
  }
  const TargetSize size{nb::cast<std::size_t>(given["cells"]), nb::cast<double>(given["reduction"]),
                        nb::cast<double>(given["volume_change"])};
  return monitoredMesh(listener, [&](const Monitor& monitor) {
    return simplifyToSize(mesh, size, options, monitor);
  });
}

void openWriter(Writer* self, nb::handle listener, nb::handle name, const nb::kwargs& given) {
  const std::string path = textOf(name);
  const WriterOptions options{limitsOf(given), nb::cast<bool>(given["append"]),
                              textsOf(given["arrays"]), regionsOf(given),
                              nb::cast<std::size_t>(given["memory_limit"])};
  std::optional<Writer> writer;
  monitored(listener, [&](const Monitor& /*monitor*/) { writer.emplace(path, options); });
  new (self) Writer(std::move(writer).value());
}

void addStep(Writer& writer, nb::handle listener, nb::handle dictionary,
             std::optional<double> time) {
  const MeshData mesh = meshOf(dictionary);
  monitored(listener, [&](const Monitor& monitor) { writer.add(mesh, time, monitor); });
}

void closeWriter(Writer& writer, nb::handle listener) {
  monitored(listener, [&](const Monitor& monitor) { writer.close(monitor); });
}

void openReader(Reader* self, nb::handle listener, nb::handle name) {
  const std::string path = textOf(name);
  std::optional<Reader> reader;
  monitored(listener, [&](const Monitor& monitor) { reader.emplace(path, monitor); });
  new (self) Reader(std::move(reader).value());
}

nb::list arrayNames(const Reader& reader, nb::handle listener, bool onCells) {
  std::vector<std::string> names;
  monitored(listener, [&](const Monitor& /*monitor*/) {
    names = onCells ? reader.cellArrays() : reader.pointArrays();
  });
  return listOf(names);
}

std::optional<int> originalKind(const Reader& reader, nb::handle listener, std::size_t step) {
  std::optional<MeshKind> kind;
  monitored(listener, [&](const Monitor& /*monitor*/) { kind = reader.originalKind(step); });
  return kind ? std::optional(static_cast<int>(*kind)) : std::nullopt;
}

nb::dict readOriginal(const Reader& reader, nb::handle listener, std::size_t step,
                      const nb::kwargs& given) {
  const ArraySelection arrays = selectionOf(given["arrays"]);
  return monitoredMesh(
      listener, [&](const Monitor& monitor) { return reader.original(step, arrays, monitor); });
}

nb::dict readCut(const Reader& reader, nb::handle listener, std::size_t step,
                 const nb::kwargs& given) {
  const CutOptions options{nb::cast<double>(given["error"]),      nb::cast<bool>(given["absolute"]),
                           nb::cast<std::size_t>(given["cells"]), nb::cast<bool>(given["tighten"]),
                           selectionOf(given["arrays"]),          textsOf(given["bounded"])};
  return monitoredMesh(listener,
                       [&](const Monitor& monitor) { return reader.cut(step, options, monitor); });
}

void define(nb::module_& module) {
  // A host such as ParaView keeps objects until it exits.
  nb::set_leak_warnings(false);
  module.attr("version") = TETRASCOPE_VERSION;
  module.def("simplify", &simplify);
  nb::class_<Writer>(module, "Writer")
      .def("__init__", &openWriter)
      .def("add", &addStep, nb::arg(), nb::arg(), nb::arg().none())
      .def("close", &closeWriter);
  nb::class_<Reader>(module, "Reader")
      .def("__init__", &openReader)
      .def("times", &Reader::times)
      .def("array_names", &arrayNames)
      .def("original_kind", &originalKind)
      .def("original", &readOriginal)
      .def("cut", &readCut);
}

}  // namespace
}  // namespace tetrascope::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): The macro chooses the parameter's type.
NB_MODULE(_native, module) { tetrascope::python::define(module); }
