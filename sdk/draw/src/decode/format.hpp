#pragma once

#include <string>
#include <string_view>

namespace icelcd::draw {

enum class Format { png, jpeg, gif, bmp, webp, tiff, ico, heif, jxl, xpm, c_array, netpbm };

/// Tells the format from the first bytes of a file. Throws BadPicture if it is none of ours, which
/// names it and its converter if it can.
[[nodiscard]] Format recognise_format(std::string_view start);

/// A command that plays a moving picture which we do not.
[[nodiscard]] std::string command_to_stream();

/// Undoes what a Windows editor or shell does to a format that is text: drops a byte-order mark,
/// and narrows UTF-16. Anything with no such mark is returned as it is.
[[nodiscard]] std::string without_text_encoding(std::string bytes);

}  // namespace icelcd::draw
