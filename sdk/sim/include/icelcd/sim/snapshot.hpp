#pragma once

#include <filesystem>

#include "icelcd/frame.hpp"
#include "icelcd/sim/shades.hpp"

namespace icelcd::sim {

/// Saves a picture of the glass in the format that the extension names, in either case:
/// `.pbm` holds the exact dots (raw P4, 1 = on), and `.png` is drawn like a yellow-green STN LCD.
/// Throws Error for another extension (invalid_argument), or if writing fails (file).
void save_snapshot(const Frame& glass, const std::filesystem::path& path);

/// The same, but a `.png` shows `shades` in place of the glass that has settled on its dots.
void save_snapshot(const Frame& glass, const Shades& shades, const std::filesystem::path& path);

/// Whether the extension names `.png`. Throws as save_snapshot would for a wrong one.
[[nodiscard]] bool snapshot_shows_shades(const std::filesystem::path& path);

/// Throws as save_snapshot would for a wrong extension or a missing directory, but writes nothing.
/// Call it before a long simulation.
void check_snapshot_path(const std::filesystem::path& path);

}  // namespace icelcd::sim
