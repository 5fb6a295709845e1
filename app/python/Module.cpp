#include "app/python/Session.h"
#include "core/base/Platform.h"

// What users call is in fracvisco/__init__.py.
PYBIND11_MODULE(_core, module) {
    namespace py = pybind11;
    using namespace fracvisco;
    using python::Session;
    using python::Solved;
    py::register_exception<InputError>(module, "InputError", PyExc_ValueError);
    py::register_exception<RunError>(module, "RunError", PyExc_RuntimeError);
    py::enum_<Analysis>(module, "Analysis")
        .value("time", Analysis::Time)
        .value("frequency", Analysis::Frequency)
        .value("modes", Analysis::Modes);
    py::class_<Solved>(module, "Solved")
        .def("warnings", &Solved::warnings)
        .def("summary", &Solved::summary)
        .def("tables", &Solved::tables)
        .def("points", &Solved::points)
        .def("cells", &Solved::cells)
        .def("frames", &Solved::frames)
        .def("field", &Solved::field);
    py::class_<Session>(module, "Session")
        .def(py::init<const std::string&, bool>())
        .def("solve", &Session::solve)
        .def("sweep", &Session::sweep)
        .def("calibrate", &Session::calibrate);
    module.def("fit", &python::fit);
    module.def("set_program_folder", [](const std::string& folder) { setProgramFolder(folder); });
}
