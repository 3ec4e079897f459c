#include "decode/bad_picture.hpp"

#include <algorithm>

#include "decode/text.hpp"

namespace icelcd::draw {

BadPicture::BadPicture(const std::string& cause, const std::string& remedy)
    : std::runtime_error(cause + "; " + remedy) {}

BadPicture BadPicture::cut_short() {
  return {"the picture is cut short", "check that it was written or copied to its end"};
}

BadPicture BadPicture::damaged(const std::string& detail) {
  return {"the picture is damaged (" + detail + ")", "save it again from its source"};
}

BadPicture BadPicture::too_large(const std::string& detail) {
  return {"the picture is too large (" + detail + ")", "scale it down first"};
}

BadPicture BadPicture::unreadable() {
  return {"the input cannot be read", "check the file, disk or pipe that it comes from"};
}

Error BadPicture::as_error(const std::string& name) const {
  return {ErrorCode::file, with_name(name, what())};
}

std::string with_name(const std::string& name, const std::string& message) {
  return printable(name + ": " + message);
}

void check_size(Size size, std::int64_t max_pixels) {
  if (std::min(size.width, size.height) < 1) {
    throw BadPicture::damaged("its size is " + size.text());
  }
  if (std::max(size.width, size.height) > limits::side || size.area() > max_pixels) {
    throw BadPicture::too_large(size.text() + ", where the limit is " +
                                std::to_string(max_pixels / limits::megapixel) +
                                " megapixels and " + std::to_string(limits::side) + " a side");
  }
}

}  // namespace icelcd::draw
