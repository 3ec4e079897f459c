#pragma once

#include <optional>

#include "firmware/bytes.hpp"
#include "icelcd/panel.hpp"

namespace icelcd {

struct GudNotes {
  bool inverted = false;
  /// What the request table was made from, and the way back.
  firmware::Bytes native_table;
};

/// What a bitstream's trailer keeps for the next personalisation. The ROMs know how to select the
/// chips, but not where they are on the glass.
struct Notes {
  bool built_in_picture = true;
  std::optional<Panel> panel;
  std::optional<GudNotes> gud;  ///< Only with a panel.

  /// Throws std::out_of_range or Error if the bytes are not what encode() makes.
  [[nodiscard]] static Notes decode(const firmware::Bytes& bytes, std::uint8_t format);
  [[nodiscard]] firmware::Bytes encode(std::uint8_t format) const;
};

/// The reply to GET_PANEL, which is the panel as format 3 notes it. Decoding throws as
/// Notes::decode() does.
[[nodiscard]] firmware::Bytes encode_panel_reply(Panel panel);
[[nodiscard]] Panel decode_panel_reply(std::span<const std::uint8_t> reply);

}  // namespace icelcd
