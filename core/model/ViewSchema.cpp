#include "core/model/ViewSchema.h"

namespace fracvisco {
namespace {

/// Every key of a view may be left out.
ParameterSpec viewKey(const char* key, const char* label, ValueKind kind, const char* help, const char* example,
                      const char* fallback = "", Range range = {}, const char* unit = "") {
    return {.key = key,
            .label = label,
            .unit = unit,
            .help = help,
            .kind = kind,
            .range = range,
            .required = false,
            .fallback = fallback,
            .example = example};
}

ParameterSpec viewFlag(const char* key, const char* label, const char* help, bool usual = false) {
    return viewKey(key, label, ValueKind::Flag, help, usual ? "false" : "true", usual ? "true" : "false");
}

ParameterSpec viewChoice(const char* key, const char* label, const char* help, std::vector<std::string> choices) {
    const std::string first = '"' + choices.front() + '"';
    ParameterSpec spec = viewKey(key, label, ValueKind::Choice, help, first.c_str(), first.c_str());
    spec.choices = std::move(choices);
    return spec;
}

ParameterSpec viewPlace(const char* help) {
    return viewKey("at", "Position", ValueKind::Reals, help, "[0, 0, 0]", "", {}, "m");
}

std::vector<ParameterSpec> planeKeys(const char* normalHelp) {
    ParameterSpec normal = viewKey("normal", "Normal", ValueKind::Reals, normalHelp, "[1, 0, 0]");
    normal.required = true;
    return {normal, viewPlace("A point of the plane, or one number: its distance from the origin along the normal. "
                              "Without it, the plane goes through the middle of the body.")};
}

std::vector<ParameterSpec> viewKeys() {
    using enum ValueKind;
    return {
        viewChoice("field", "Field", "The field that colours the body.",
                   {"displacement", "velocity", "acceleration", "stress", "strain", "von-mises", "divergence", "curl",
                    "error", "pressure", "principal", "principal-strain", "amplitude", "phase", "stress-amplitude",
                    "dissipation", "rms-von-mises", "contact-pressure", "modulus"}),
        viewChoice("component", "Component", "The part of that field. Those from r on are cylindrical, about axis.",
                   {"magnitude", "x",  "y",           "z",           "xx",          "yy",        "zz",     "yz",
                    "xz",        "xy", "largest",     "middle",      "smallest",    "von-mises", "r",      "theta",
                    "axial",     "rr", "theta-theta", "axial-axial", "theta-axial", "r-axial",   "r-theta"}),
        viewKey("deformation", "Deformation", Real, "A factor on the automatic scale of the deformation; 0 for none.",
                "1", "1", Range::nonNegative()),
        viewFlag("true_scale", "True scale", "Whether the deformation is drawn at its true size instead."),
        viewFlag("revolved", "Revolved", "Whether an axisymmetric body is drawn as a solid, in place of its section."),
        viewChoice("colours", "Colours", "The colour map.", {"auto", "viridis", "inferno", "blue-red", "grey"}),
        viewKey("range", "Range", Reals, "The low and high end of a fixed colour range, in the field's unit.",
                "[-1, 1]"),
        viewFlag("full_range", "Full range", "Without a fixed range: whether the colours span rare peaks too."),
        viewKey("hide", "Hide", Names,
                "Materials to leave out. The colour range follows what is shown. One without a name is \"Material 1\", "
                "\"Material 2\" and so on.",
                "[\"steel\"]"),
        viewKey("isosurfaces", "Iso-surfaces", Reals, "In 3D, values of the field whose surfaces are drawn.",
                "[-0.5, 0.5]"),
        viewFlag("volume", "Volume", "In 3D, whether the field is drawn as a translucent cloud, without deformation."),
        viewKey("opacity", "Opacity", Real,
                "In 3D, of the outer surface. Without it, 1; or 0 with slices, iso-surfaces or a volume.", "0.3", "",
                {.low = 0, .high = 1}),
        viewFlag("edges", "Edges", "Whether the edges of the cells are drawn."),
        viewFlag("arrows", "Arrows", "Whether arrows show the motion."),
        viewFlag("extreme", "Extreme", "Whether the value of largest size is marked."),
        viewKey("relative", "Relative to", Text, "A named support. Its translation is taken from every displacement.",
                "\"floor\""),
        viewFlag("millimetres", "Millimetres", "Whether plots count in mm, N/mm and MPa."),
        viewFlag("in_g", "In g", "Whether plots count acceleration in g."),
        viewFlag("decibels", "Decibels", "Whether the size of a response is plotted in dB."),
        viewFlag("show_supports", "Supports", "Whether supports and loads are drawn.", true),
        viewFlag("show_probes", "Probes", "Whether probes are drawn.", true),
        viewKey("show_frequency", "Frequency", Real, "Of a response, the frequency that plays.", "50", "",
                Range::nonNegative(), "Hz"),
        viewKey("show_mode", "Mode", Integer, "Of modes, the one that plays.", "1", "", {.low = 1, .high = 1e6}),
        viewKey("speed", "Speed", Real, "A factor on the speed of playing, and of a movie.", "0.5", "1",
                {.low = 0.01, .high = 100}),
        viewKey("orbit", "Orbit", Real, "How far the camera turns about its up during a movie of a solid.", "90", "0",
                {.low = -3600, .high = 3600}, "°"),
        viewChoice("plot", "Plot", "The plot below the body.",
                   {"probes", "energy", "stress-strain", "line", "space-time", "forces", "loop", "response", "modes",
                    "measured", "spectrum", "waves", "shock"})};
}

} // namespace

std::vector<TableSpec> viewTables() {
    using enum ValueKind;
    return {
        {{"view", "View", "What the window shows at first, and what its movie shows. The solver ignores it.",
          viewKeys()},
         false,
         {"cut", "slices", "camera", "axis"}},
        {{"view.cut", "Cut", "The plane that opens a 3D body.",
          planeKeys("It points to the side that is taken away.")}},
        {{"view.slices", "Slice", "Planes that are drawn within a 3D body.",
          planeKeys("A direction across the plane.")},
         true},
        {{"view.camera",
          "Camera",
          "Where the body is seen from. A bar or a plane body takes only zoom and pan.",
          {viewKey("direction", "Direction", Reals, "From the body to the eye. Without it the view is oblique.",
                   "[1, -2, 1]"),
           viewKey("up", "Up", Reals, "Upwards in the picture. Without it, out of the boundary named top, or along z.",
                   "[0, 0, 1]"),
           viewKey("zoom", "Zoom", Real, "At 1 the body fills the picture.", "1.5", "1", {.low = 1e-3, .high = 1e4}),
           viewKey("pan", "Pan", Reals, "How far the body is moved to the right and up, in lengths of its diagonal.",
                   "[0.1, 0]", "", {.low = -1e4, .high = 1e4}),
           viewFlag("perspective", "Perspective", "Whether what is nearer looks larger.", true)}}},
        {{"view.axis",
          "Axis",
          "The line that cylindrical components turn about.",
          {viewKey("direction", "Direction", Reals, "Along the axis. Without it, and in a plane body, z.", "[0, 0, 1]"),
           viewPlace("A point of the axis. Without it, the origin.")}}}};
}

} // namespace fracvisco
