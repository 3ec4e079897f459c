#pragma once

// Between the SDK's panels and frames, and the two ROMs that the bridge starts from.

#include <optional>

#include "bitstream/notes.hpp"
#include "firmware/bytes.hpp"
#include "icelcd/frame.hpp"
#include "icelcd/panel.hpp"

namespace icelcd {

/// Names the panel, as a host does, and for GUD also lays it out.
/// Throws Error (invalid_argument) for one that is not valid.
[[nodiscard]] firmware::Bytes boot_script_rom(const Panel& panel,
                                              const std::optional<GudNotes>& gud);

/// `picture` must have the panel's size, and `rom` that of the chips' RAM.
[[nodiscard]] firmware::Bytes boot_picture_rom(const Frame& picture, const Panel& panel);
[[nodiscard]] Frame picture_in_rom(const firmware::Bytes& rom, const Panel& panel);

[[nodiscard]] Frame built_in_picture(const Panel& panel);

}  // namespace icelcd
