#pragma once

#include <string>

#include "formats/device_json.hpp"
#include "icelcd/doctor.hpp"

namespace icelcd::cli {

/// What was found and what to do next, for a person.
[[nodiscard]] std::string diagnosis_text(const Diagnosis& diagnosis, const Panel& panel);
[[nodiscard]] Json diagnosis_json(const Diagnosis& diagnosis);

}  // namespace icelcd::cli
