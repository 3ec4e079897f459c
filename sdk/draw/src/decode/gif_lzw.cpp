// GIF89a, appendix F.
#include "decode/gif_lzw.hpp"

#include <algorithm>
#include <bit>
#include <climits>
#include <optional>

namespace icelcd::draw {
namespace {

constexpr int longest_code = 12;

class CodeReader {
 public:
  explicit CodeReader(std::string_view bytes) : rest_(bytes) {}

  std::optional<std::size_t> next(int length) {
    for (; bit_count_ < length; bit_count_ += CHAR_BIT) {
      if (rest_.empty()) {
        return std::nullopt;
      }
      bits_ |= std::size_t{static_cast<std::uint8_t>(rest_.front())} << bit_count_;
      rest_.remove_prefix(1);
    }
    const std::size_t code = bits_ & ((std::size_t{1} << length) - 1);
    bits_ >>= length;
    bit_count_ -= length;
    return code;
  }

 private:
  std::string_view rest_;
  std::size_t bits_ = 0;
  int bit_count_ = 0;
};

/// Every string of the table has been decoded before, so it is kept as its place in the output.
struct Stretch {
  std::size_t start = 0;
  std::size_t length = 0;
};

}  // namespace

std::vector<std::uint8_t> decode_gif_lzw(std::string_view codes, int colour_bits,
                                         std::size_t count) {
  std::vector<std::uint8_t> colours;
  if (colour_bits >= longest_code) {
    return colours;
  }
  const std::size_t clear = std::size_t{1} << colour_bits;
  const std::size_t first_string = clear + 2;  // After the code for the end.
  CodeReader reader(codes);
  std::vector<Stretch> table;  // Its last string lacks its last colour until the next code is read.

  while (colours.size() < count) {
    const std::size_t highest_code = first_string + table.size() - 1;
    const int length =
        table.empty() ? colour_bits + 1 : static_cast<int>(std::bit_width(highest_code));
    const std::optional<std::size_t> code = reader.next(std::min(length, longest_code));
    const std::size_t start = colours.size();
    if (code == clear) {
      table.clear();
      continue;
    }
    if (code && *code < clear && *code <= UINT8_MAX) {
      colours.push_back(static_cast<std::uint8_t>(*code));
    } else if (code && *code >= first_string && *code <= highest_code) {
      const Stretch string = table[*code - first_string];
      for (std::size_t index = 0; index < string.length && colours.size() < count; ++index) {
        colours.push_back(colours[string.start + index]);
      }
    } else {
      break;
    }
    if (highest_code < (std::size_t{1} << longest_code) - 1) {
      table.push_back({start, colours.size() - start + 1});
    }
  }
  return colours;
}

}  // namespace icelcd::draw
