#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

#include "decode/limits.hpp"
#include "icelcd/error.hpp"
#include "render/size.hpp"

namespace icelcd::draw {

/// What a decoder throws. The public functions, which know the input's name, turn it into an Error.
class BadPicture : public std::runtime_error {
 public:
  BadPicture(const std::string& cause, const std::string& remedy);

  [[nodiscard]] static BadPicture cut_short();
  [[nodiscard]] static BadPicture damaged(const std::string& detail);
  [[nodiscard]] static BadPicture too_large(const std::string& detail);
  [[nodiscard]] static BadPicture unreadable();

  [[nodiscard]] Error as_error(const std::string& name) const;
};

/// As one line of plain text.
[[nodiscard]] std::string with_name(const std::string& name, const std::string& message);

/// Throws BadPicture if a picture of this size is empty or past the limits.
void check_size(Size size, std::int64_t max_pixels = limits::pixels);

}  // namespace icelcd::draw
