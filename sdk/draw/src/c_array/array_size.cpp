#include "c_array/array_size.hpp"

#include <algorithm>
#include <climits>
#include <iterator>
#include <string>
#include <vector>

namespace icelcd::draw {
namespace {

bool is_possible(Size size) {
  return std::min(size.width, size.height) > 0 && std::max(size.width, size.height) <= limits::side;
}

/// The likeliest first: an XBM's own, and then the nearest.
std::vector<Size> stated_sizes(const CSource& source, const CArray& array) {
  std::vector<Size> sizes;
  if (is_xbm(source, array) && &array == source.arrays.data()) {
    sizes.push_back({source.widths.front(), source.heights.front()});
  }
  const auto later = source.mentioned.begin() + static_cast<std::ptrdiff_t>(array.mentions_so_far);
  sizes.insert(sizes.end(), std::reverse_iterator(later), source.mentioned.rend());
  sizes.insert(sizes.end(), later, source.mentioned.end());
  return sizes;
}

/// A byte for each side, two in either order, or Image2Lcd's two after its two bytes of settings.
void add_leading_sizes(std::span<const std::uint16_t> bytes, std::vector<SizedBytes>& candidates) {
  constexpr std::size_t wide_sides = 4;
  // With fewer, a list of pins such as {2, 3, 4, 5} would pass for a picture.
  constexpr std::size_t fewest_bytes = 8;
  if (bytes.size() >= 2 + fewest_bytes) {
    candidates.push_back({bytes.subspan(2), {bytes[0], bytes[1]}});
  }
  for (const std::size_t settings : {0, 2}) {
    if (bytes.size() >= settings + wide_sides + fewest_bytes) {
      const auto sides = bytes.subspan(settings, wide_sides);
      const auto rest = bytes.subspan(settings + wide_sides);
      const auto join = [&sides](int high, int low) {
        return (sides[high] << CHAR_BIT) | sides[low];
      };
      candidates.push_back({rest, {join(1, 0), join(3, 2)}});
      candidates.push_back({rest, {join(0, 1), join(2, 3)}});
    }
  }
}

/// Marlin states only the width, and counts the rows.
void add_counted_heights(const CSource& source, std::span<const std::uint16_t> bytes,
                         std::vector<SizedBytes>& candidates) {
  for (const int width : source.widths) {
    if (source.heights.empty() && is_possible({width, 1})) {
      const std::size_t row_bytes = bits_of(ArrayLayout::rows).byte_count({width, 1});
      candidates.push_back({bytes, {width, static_cast<int>(bytes.size() / row_bytes)}});
      candidates.push_back({bytes, {width, static_cast<int>(bytes.size() / width) * CHAR_BIT}});
    }
  }
}

std::string describe_need(Size size, ArrayLayout layout) {
  const std::string in_rows = std::to_string(bits_of(ArrayLayout::rows).byte_count(size));
  const std::string in_pages = std::to_string(bits_of(ArrayLayout::pages).byte_count(size));
  if (layout != ArrayLayout::automatic || in_rows == in_pages) {
    return layout == ArrayLayout::pages ? in_pages : in_rows;
  }
  return in_rows + " in rows or " + in_pages + " in pages";
}

}  // namespace

bool is_xbm(const CSource& source, const CArray& array) {
  return array.is_named_as_xbm && !source.widths.empty() && !source.heights.empty();
}

BitLayout bits_of(ArrayLayout layout) {
  return {.is_upright = layout == ArrayLayout::pages,
          .starts_at_highest_bit = layout == ArrayLayout::rows};
}

bool SizedBytes::suit(ArrayLayout layout) const {
  const auto suits = [this](ArrayLayout one) {
    return bits_of(one).byte_count(size) == bytes.size();
  };
  return is_possible(size) &&
         (layout == ArrayLayout::automatic ? suits(ArrayLayout::rows) || suits(ArrayLayout::pages)
                                           : suits(layout));
}

std::optional<SizedBytes> find_size(const CSource& source, const CArray& array, Size panel,
                                    ArrayLayout layout) {
  const std::vector<Size> stated = stated_sizes(source, array);
  std::vector<SizedBytes> candidates;
  std::ranges::transform(stated, std::back_inserter(candidates), [&array](Size size) {
    return SizedBytes{array.values, size};
  });
  // Comments also speak of other things, such as a 5x7 font.
  const auto is_far_too_small = [&array](Size size) {
    return size.area() <= std::ssize(array.values) * CHAR_BIT / 4;
  };
  if (source.widths.empty() && std::ranges::all_of(stated, is_far_too_small)) {
    candidates.push_back({array.values, panel});
  }
  if (!is_xbm(source, array)) {
    add_leading_sizes(array.values, candidates);
  }
  if (stated.empty()) {
    add_counted_heights(source, array.values, candidates);
  }
  const auto found = std::ranges::find_if(
      candidates, [layout](const SizedBytes& candidate) { return candidate.suit(layout); });
  return found == candidates.end() ? std::nullopt : std::optional(*found);
}

BadPicture wrong_count(const CSource& source, const CArray& array, Size panel, ArrayLayout layout) {
  const std::string count = std::to_string(array.values.size());
  const std::vector<Size> stated = stated_sizes(source, array);
  if (stated.empty()) {
    return {"its array has " + count + " values and no size that suits them, and the panel's " +
                panel.text() + " takes " + describe_need(panel, layout),
            "check that it is whole, and put its size in a comment such as // 64x32"};
  }
  const Size size = stated.front();
  check_size(size);
  const bool has_too_few = array.values.size() < bits_of(layout).byte_count(size);
  return {std::string("its array has too ") + (has_too_few ? "few" : "many") + " values for " +
              size.text() + " (" + count + ", where that takes " + describe_need(size, layout) +
              ")",
          "check the size, and that the array is whole and has a bit for each dot"};
}

}  // namespace icelcd::draw
