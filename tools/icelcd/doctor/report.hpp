#pragma once

#include <string>

#include "formats/device_json.hpp"
#include "icelcd/doctor.hpp"

namespace icelcd::cli {

/// What was found and what to do next, for a person.
[[nodiscard]] std::string diagnosis_text(const Diagnosis& diagnosis);
/// `named` is the panel that was named, or else the default.
[[nodiscard]] Json diagnosis_json(const Diagnosis& diagnosis, const Panel& named);

}  // namespace icelcd::cli
