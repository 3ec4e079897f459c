#pragma once

#include <string>
#include <string_view>

namespace icelcd::draw {

/// The largest picture of a Windows icon file, as a file that GraphicsMagick reads well: a PNG, a
/// BMP, or an icon file with that one alone. Throws BadPicture.
[[nodiscard]] std::string largest_icon(std::string_view file);

}  // namespace icelcd::draw
