#pragma once

// What the files that declare the tables of a case share.

#include "core/model/Schema.h"

namespace fracvisco {

ParameterSpec optionalKey(ParameterSpec spec);
ParameterSpec textKey(const char* key, const char* label, const char* help, const char* example);
/// Its example is the first choice, which is also its default unless it is `required`.
ParameterSpec choiceKey(const char* key, const char* label, const char* help, std::vector<std::string> choices,
                        bool required);
ParameterSpec vectorKey(const char* key, const char* label, const char* symbol, const char* unit, const char* help);
ParameterSpec pointKey(const char* key, const char* label, const char* help);
ParameterSpec lengthKey(const char* key, const char* label, const char* symbol, const char* help, const char* example);
ParameterSpec whereKey(const char* help);
ParameterSpec carrierKey(const char* help);
ParameterSpec amplitudeKey();
ParameterSpec temperatureKey(const char* help);

/// Each in the order of a tidy file.
std::vector<TableSpec> geometryTables();
std::vector<TableSpec> materialTables();
std::vector<TableSpec> loadTables();
std::vector<TableSpec> analysisTables();

} // namespace fracvisco
