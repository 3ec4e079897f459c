#include "icelcd/draw/netpbm.hpp"

#include <istream>
#include <utility>

#include "decode/bad_picture.hpp"
#include "decode/netpbm_decoder.hpp"

namespace icelcd::draw {
namespace {

std::optional<Frame> read_frame(std::istream& input, const Target& target) {
  if (input.fail()) {
    throw BadPicture::unreadable();
  }
  try {
    const std::optional<InkMap> levels = decode_netpbm_frame(*input.rdbuf(), target);
    return levels ? std::optional(to_frame(*levels)) : std::nullopt;
  } catch (const std::ios_base::failure&) {
    throw BadPicture::unreadable();
  }
}

}  // namespace

NetpbmReader::NetpbmReader(std::istream& input, std::string name, int width, int height,
                           const PictureOptions& options)
    : input_(&input), name_(std::move(name)), width_(width), height_(height), options_(options) {
  Target{{width, height}, options}.check();
}

std::optional<Frame> NetpbmReader::next() {
  try {
    const Target target{.size = {width_, height_}, .options = options_, .is_video = true};
    auto frame = read_frame(*input_, target);
    if (frame) {
      ++frames_read_;
    }
    return frame;
  } catch (const BadPicture& fault) {
    throw fault.as_error(name_ + ", frame " + std::to_string(frames_read_ + 1));
  }
}

}  // namespace icelcd::draw
