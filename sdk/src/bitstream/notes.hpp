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
  [[nodiscard]] static Notes decode(const firmware::Bytes& bytes);
  [[nodiscard]] firmware::Bytes encode() const;
};

}  // namespace icelcd
