#include "decode/netpbm_decoder.hpp"

#include <algorithm>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <span>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "decode/bad_picture.hpp"
#include "decode/netpbm_header.hpp"
#include "decode/netpbm_scanner.hpp"

namespace icelcd::draw {
namespace {

class RowReader {
 public:
  RowReader(NetpbmScanner& scanner, const NetpbmHeader& header)
      : scanner_(&scanner),
        header_(header),
        samples_(static_cast<std::size_t>(header.size.width) * header.channels),
        pixels_(header.size.width) {}

  /// Valid until the next call.
  std::span<const Pixel> next_row() {
    if (header_.plain) {
      read_plain_samples();
    } else if (header_.bitmap) {
      read_packed_bits();
    } else if (header_.max_value <= UINT8_MAX) {
      read_narrow_samples();
    } else {
      read_wide_samples();
    }
    check_samples();
    convert_samples();
    return pixels_;
  }

 private:
  void read_plain_samples() {
    for (int& sample : samples_) {
      sample = header_.bitmap ? sample_for_bit(scanner_->read_bit())
                              : scanner_->read_sample(header_.max_value);
    }
  }

  void read_packed_bits() {
    constexpr unsigned leftmost_bit = 0x80;
    read_bytes((samples_.size() + CHAR_BIT - 1) / CHAR_BIT);
    for (std::size_t x = 0; x < samples_.size(); ++x) {
      samples_[x] = sample_for_bit((byte(x / CHAR_BIT) & (leftmost_bit >> (x % CHAR_BIT))) != 0);
    }
  }

  void read_narrow_samples() {
    read_bytes(samples_.size());
    for (std::size_t index = 0; index < samples_.size(); ++index) {
      samples_[index] = byte(index);
    }
  }

  void read_wide_samples() {
    read_bytes(2 * samples_.size());
    for (std::size_t index = 0; index < samples_.size(); ++index) {
      samples_[index] = (byte(2 * index) << CHAR_BIT) | byte(2 * index + 1);
    }
  }

  void check_samples() const {
    if (const int highest = std::ranges::max(samples_); highest > header_.max_value) {
      throw BadPicture::damaged("a sample is " + std::to_string(highest) +
                                ", above the maximum value of " +
                                std::to_string(header_.max_value));
    }
  }

  void convert_samples() {
    const int channels = header_.channels;
    const bool has_colour = channels >= 3;
    const bool has_alpha = channels % 2 == 0;
    const auto full_scale = static_cast<float>(header_.max_value);
    for (std::size_t x = 0; x < pixels_.size(); ++x) {
      const auto channel = [&](int index) {
        return static_cast<float>(samples_[x * channels + index]);
      };
      const float opacity = has_alpha ? channel(channels - 1) / full_scale : 1;
      pixels_[x] = has_colour ? pixel_of(channel(0), channel(1), channel(2), full_scale, opacity)
                              : Pixel{channel(0) / full_scale, opacity};
    }
  }

  void read_bytes(std::size_t count) {
    bytes_.resize(count);
    scanner_->read_bytes(bytes_);
  }

  [[nodiscard]] int byte(std::size_t index) const {
    return static_cast<std::uint8_t>(bytes_[index]);
  }

  static int sample_for_bit(bool black) { return black ? 0 : 1; }

  NetpbmScanner* scanner_;
  NetpbmHeader header_;
  std::vector<char> bytes_;
  std::vector<int> samples_;
  std::vector<Pixel> pixels_;
};

void read_netpbm_rows(NetpbmScanner& scanner, const NetpbmHeader& header, const RowSink& sink) {
  RowReader rows(scanner, header);
  for (int y = 0; y < header.size.height; ++y) {
    sink(rows.next_row());
  }
}

}  // namespace

InkMap decode_netpbm_still(std::string file, const Target& target) {
  std::stringbuf buffer(std::move(file), std::ios::in);
  NetpbmScanner scanner(buffer);
  const auto read_first_header = [&] {
    buffer.pubseekpos(0);
    static_cast<void>(scanner.find_frame());
    return read_netpbm_header(scanner);
  };
  const auto read_rows = [&](const RowSink& sink) {
    read_netpbm_rows(scanner, read_first_header(), sink);
  };
  return render_still({read_first_header().size, read_rows}, target);
}

std::optional<InkMap> decode_netpbm_frame(std::streambuf& input, const Target& target) {
  NetpbmScanner scanner(input);
  if (!scanner.find_frame()) {
    return std::nullopt;
  }
  const NetpbmHeader header = read_netpbm_header(scanner);
  const Size size = header.size;
  const auto read_rows = [&](const RowSink& sink) { read_netpbm_rows(scanner, header, sink); };
  // A frame that is made for the panel is worth holding, to be looked at first. Video is not.
  constexpr int most_zoom = 4;
  if (header.bitmap || size.area() > target.size.area() * most_zoom * most_zoom) {
    return render_as({size, read_rows}, target, {.enlarges_by_whole_numbers = header.bitmap});
  }

  std::vector<Pixel> pixels;
  pixels.reserve(size.area());
  read_rows(
      [&](std::span<const Pixel> row) { pixels.insert(pixels.end(), row.begin(), row.end()); });
  const auto read_held_rows = [&](const RowSink& sink) {
    for (std::size_t start = 0; start < pixels.size(); start += size.width) {
      sink(std::span(pixels).subspan(start, size.width));
    }
  };
  return render_frame({size, read_held_rows}, target, {});
}

}  // namespace icelcd::draw
