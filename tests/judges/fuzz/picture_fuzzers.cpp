// Whatever the file holds, these readers must give dots of the right size, or refuse it.
#include <vector>

#include "c_array/array_decoder.hpp"
#include "decode/bad_picture.hpp"
#include "decode/gif_film.hpp"
#include "readers.hpp"

namespace icelcd::test {
namespace {

// So small that a few bytes suit it.
constexpr draw::Size panel{8, 2};

}  // namespace

void fuzz_c_array(const std::string& input) {
  constexpr std::size_t layout_count = 4;
  std::vector<std::string> notes;
  const auto layout = static_cast<draw::ArrayLayout>(input.size() % layout_count);
  try {
    const draw::InkMap dots =
        draw::decode_c_array(input, {panel, {.layout = layout, .notes = &notes}});
    require(dots.size().area() == panel.area(), "the dots have the size asked");
  } catch (const draw::BadPicture& fault) {
    require_one_line(fault.as_error("file").what());
  }
}

void fuzz_gif(const std::string& input) {
  constexpr std::int64_t most_pixels = 4096;  // More would only be slow.
  std::vector<std::string> notes;
  const draw::Target target{panel, {.notes = &notes}};
  try {
    const draw::Film film = draw::open_gif_film(input, draw::Extent::all_frames, target);
    if (film.canvas.area() <= most_pixels) {
      require(draw::render_film(film, target).size() == film.frame_count, "every frame is played");
    }
  } catch (const draw::BadPicture& fault) {
    require_one_line(fault.as_error("file").what());
  }
}

}  // namespace icelcd::test
