#pragma once

namespace icelcd {

/// What differs only in words or names takes one of these, so that a test can ask for any system's.
enum class OperatingSystem { gnu_linux, windows, macos, other };

#ifdef __linux__
inline constexpr OperatingSystem this_system = OperatingSystem::gnu_linux;
#elif defined(_WIN32)
inline constexpr OperatingSystem this_system = OperatingSystem::windows;
#elif defined(__APPLE__)
inline constexpr OperatingSystem this_system = OperatingSystem::macos;
#else
inline constexpr OperatingSystem this_system = OperatingSystem::other;
#endif

/// Whether our advice may name the icelcd command.
[[nodiscard]] constexpr bool has_command(OperatingSystem system) {
  return system == OperatingSystem::gnu_linux;
}

}  // namespace icelcd
