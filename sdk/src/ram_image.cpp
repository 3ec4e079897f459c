#include "ram_image.hpp"

#include <algorithm>

namespace icelcd {

RamImage ram_image(const Frame& frame, const Panel& panel) noexcept {
  RamImage image{};
  const auto width = static_cast<std::size_t>(frame.width());
  for (std::size_t number = 0; number < panel.chips.size(); ++number) {
    const Panel::Chip& chip = panel.chips[number];
    const int columns = std::min(protocol::chip_columns, frame.width() - chip.x);
    std::size_t offset = chip.y / Frame::page_height * width + chip.x;
    for (RamPage& page : image[number]) {
      if (offset < frame.bytes().size()) {
        std::ranges::copy(frame.bytes().subspan(offset, columns), page.begin());
      }
      offset += width;
    }
  }
  return image;
}

}  // namespace icelcd
