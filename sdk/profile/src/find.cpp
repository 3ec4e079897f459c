#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "common/users_settings.hpp"
#include "icelcd/error.hpp"
#include "icelcd/profile/profile.hpp"

namespace icelcd::profile {

namespace fs = std::filesystem;

Panel find(std::string_view name_or_path) {
  const std::vector<std::string> names = Panel::names();
  if (std::ranges::find(names, name_or_path) != names.end()) {
    return Panel::named(name_or_path);
  }
  const fs::path path = name_or_path;
  if (path.has_parent_path() || path.has_extension() || is_present(path)) {
    return load(path);
  }
  try {
    return Panel::named(name_or_path);
  } catch (const Error& unknown_name) {
    throw Error(unknown_name.code(), std::string(unknown_name.what()) + ", or a TOML profile");
  }
}

std::optional<fs::path> users_file(std::string_view name) {
  return present_config(name);
}

std::optional<Panel> users_panel() {
  return panel_in_settings(find, load);
}

Panel default_panel() {
  return users_panel().value_or(Panel::named());
}

}  // namespace icelcd::profile
