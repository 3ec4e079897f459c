#pragma once

// No other thread may change the environment meanwhile.

#include <cstdlib>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "common/operating_system.hpp"

namespace icelcd {

/// Empty if it is not set.
[[nodiscard]] inline std::string environment_variable(const char* name) {
  const char* const value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): see above.
  return value == nullptr ? "" : value;
}

/// The same for a path.
[[nodiscard]] inline std::filesystem::path environment_path(const char* name) {
#ifdef _WIN32
  // The narrow environment is in a legacy code page, which may not even hold the user's name.
  const wchar_t* const value = _wgetenv(std::filesystem::path(name).c_str());
  return value == nullptr ? L"" : value;
#else
  return environment_variable(name);
#endif
}

/// The variable that leads to the user's files, unless XDG_CONFIG_HOME does.
[[nodiscard]] constexpr const char* home_variable(OperatingSystem system = this_system) {
  return system == OperatingSystem::windows ? "APPDATA" : "HOME";
}

/// Where the user's file of this name belongs. The XDG Base Directory Specification has relative
/// paths ignored.
[[nodiscard]] inline std::optional<std::filesystem::path> config_path(
    std::string_view name, OperatingSystem system = this_system) {
  std::filesystem::path directory = environment_path("XDG_CONFIG_HOME");
  if (!directory.is_absolute()) {
    const std::filesystem::path home = environment_path(home_variable(system));
    directory = system == OperatingSystem::windows ? home : home / ".config";
  }
  return directory.is_absolute() ? std::optional(directory / "icelcd" / name) : std::nullopt;
}

}  // namespace icelcd
