#pragma once

#include <array>
#include <string_view>

namespace icelcd {

/// A signal on the module's header.
enum class PanelWire { db0, db1, db2, db3, db4, db5, db6, db7, rs, rw, e, cs1, cs2, cs3, cs4, rst };

/// In the order of PanelWire.
inline constexpr std::array<std::string_view, 16> panel_wire_names = {
    "db0", "db1", "db2", "db3", "db4", "db5", "db6", "db7",
    "rs",  "rw",  "e",   "cs1", "cs2", "cs3", "cs4", "rst"};

[[nodiscard]] constexpr std::string_view name_of(PanelWire wire) {
  return panel_wire_names.at(static_cast<std::size_t>(wire));
}

}  // namespace icelcd
