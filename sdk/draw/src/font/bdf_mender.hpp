#pragma once

#include <string>
#include <string_view>

// For BDF fonts that were made by hand or by a quick script, and that FreeType refuses.
namespace icelcd::draw {

[[nodiscard]] bool is_bdf(std::string_view text);

/// The same glyphs as a strict BDF, with all the counts, ends and measures that can be worked out.
/// Throws Error (file), which calls the file `name`, with the line that cannot be mended.
[[nodiscard]] std::string mend_bdf(std::string_view text, const std::string& name);

/// The last two fields of the font's name if that has X11's form, such as "iso8859-2".
[[nodiscard]] std::string set_in_bdf_name(std::string_view text);

}  // namespace icelcd::draw
