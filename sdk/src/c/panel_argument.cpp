#include "c/panel_argument.hpp"

#include <filesystem>
#include <string>
#include <string_view>

#include "common/users_settings.hpp"
#include "icelcd/error.hpp"
#include "icelcd/icelcd.h"

#ifdef ICELCD_READS_PROFILES
#include "icelcd/profile/profile.hpp"
#endif

namespace icelcd::c {
namespace {

#ifdef ICELCD_READS_PROFILES

using profile::find;
using profile::load;

#else

constexpr const char* how_to_read_profiles =
    "to read profiles, build icelcd again with toml++ (on Debian, libtomlplusplus-dev) and "
    "ICELCD_BUILD_PROFILE";

Panel find(std::string_view name) {
  try {
    return Panel::named(name);
  } catch (const Error& error) {
    throw Error(error.code(), std::string(error.what()) + "; " + how_to_read_profiles);
  }
}

// To pass over the user's profile would give a wrong picture.
Panel load(const std::filesystem::path& path) {
  throw Error(ErrorCode::file, path.string() + " names your panel; " + how_to_read_profiles);
}

#endif

}  // namespace

std::optional<Panel> panel_called(const char* name) {
  if (name == nullptr) {
    return std::nullopt;
  }
  static_assert(std::string_view(ICELCD_USERS_PANEL).empty());
  if (std::string_view(name).empty()) {
    return panel_in_settings(find, load);
  }
  return find(name);
}

}  // namespace icelcd::c
