#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include "common/environment.hpp"
#include "icelcd/error.hpp"
#include "icelcd/panel.hpp"

namespace icelcd {

/// A dangling link counts, so that loading it tells the user what is wrong.
[[nodiscard]] inline bool is_present(const std::filesystem::path& path) {
  std::error_code ignored;
  return exists(std::filesystem::symlink_status(path, ignored));
}

/// The user's file of this name, if there is one.
[[nodiscard]] inline std::optional<std::filesystem::path> present_config(std::string_view name) {
  const std::optional<std::filesystem::path> path = config_path(name);
  return path && is_present(*path) ? path : std::nullopt;
}

/// The panel that the user has set. A build that cannot read profiles passes functions of its own.
[[nodiscard]] inline std::optional<Panel> panel_in_settings(
    Panel (*find)(std::string_view name_or_path), Panel (*load)(const std::filesystem::path&)) {
  constexpr const char* variable = "ICELCD_PANEL";
  if (const std::string choice = environment_variable(variable); !choice.empty()) {
    try {
      return find(choice);
    } catch (const Error& error) {
      throw Error(error.code(), std::string(variable) + ": " + error.what());
    }
  }
  if (const auto path = present_config("panel.toml")) {
    return load(*path);
  }
  return std::nullopt;
}

}  // namespace icelcd
