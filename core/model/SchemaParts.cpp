#include "core/model/SchemaParts.h"
#include "core/material/TemperatureShift.h"

namespace fracvisco {

ParameterSpec optionalKey(ParameterSpec spec) {
    spec.required = false;
    return spec;
}

ParameterSpec textKey(const char* key, const char* label, const char* help, const char* example) {
    return {.key = key, .label = label, .help = help, .kind = ValueKind::Text, .required = false, .example = example};
}

ParameterSpec choiceKey(const char* key, const char* label, const char* help, std::vector<std::string> choices,
                        bool required) {
    const std::string first = '"' + choices.front() + '"';
    return {.key = key,
            .label = label,
            .help = help,
            .kind = ValueKind::Choice,
            .required = required,
            .fallback = required ? "" : first,
            .example = first,
            .choices = std::move(choices)};
}

ParameterSpec vectorKey(const char* key, const char* label, const char* symbol, const char* unit, const char* help) {
    return {.key = key,
            .label = label,
            .symbol = symbol,
            .unit = unit,
            .help = help,
            .kind = ValueKind::FieldVector,
            .example = "[0, 0]"};
}

ParameterSpec pointKey(const char* key, const char* label, const char* help) {
    return {.key = key, .label = label, .unit = "m", .help = help, .kind = ValueKind::Reals, .example = "[0.5, 0.5]"};
}

ParameterSpec lengthKey(const char* key, const char* label, const char* symbol, const char* help, const char* example) {
    return {.key = key,
            .label = label,
            .symbol = symbol,
            .unit = "m",
            .help = help,
            .range = Range::positive(),
            .example = example};
}

ParameterSpec whereKey(const char* help) {
    return {.key = "where",
            .label = "Where",
            .help = help,
            .kind = ValueKind::Field,
            .required = false,
            .example = "\"x < 0.5\""};
}

ParameterSpec amplitudeKey() {
    return {.key = "amplitude",
            .label = "Amplitude",
            .symbol = "a(t)",
            .help =
                "A factor in time: a formula in t, or a file with columns of time and value, which is interpolated "
                "linearly and held beyond its ends. With { file, column } it is a column of a measured record, in SI "
                "units, from the record's time `start`.",
            .kind = ValueKind::Amplitude,
            .required = false,
            .fallback = "1",
            .example = "\"ramp(t/0.1)\""};
}

ParameterSpec temperatureKey(const char* help) {
    return {.key = "temperature",
            .label = "Temperature",
            .symbol = "T",
            .unit = "°C",
            .help = help,
            .range = {.low = absoluteZero, .lowOpen = true},
            .required = false,
            .example = "20",
            .slider = SliderSpan{-20, 80}};
}

ParameterSpec carrierKey(const char* help) {
    return textKey("on", "On", help, "\"machine\"");
}

} // namespace fracvisco
