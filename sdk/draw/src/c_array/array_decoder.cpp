#include "c_array/array_decoder.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "c_array/array_size.hpp"
#include "render/renderer.hpp"

namespace icelcd::draw {
namespace {

std::string name_of(ArrayLayout layout) {
  constexpr std::array names = {"auto", "xbm", "rows", "pages"};
  return names.at(static_cast<std::size_t>(layout));
}

struct Reading {
  ArrayLayout layout;
  Bitmap bitmap;
  double disorder;
};

/// Each that the count of bytes allows, from the most coherent.
std::vector<Reading> readings_of(const SizedBytes& sized) {
  std::vector<Reading> readings;
  for (const ArrayLayout layout : {ArrayLayout::xbm, ArrayLayout::rows, ArrayLayout::pages}) {
    if (sized.suit(layout)) {
      const Bitmap bitmap{sized.bytes, bits_of(layout), sized.size};
      readings.push_back({layout, bitmap, disorder_of(bitmap)});
    }
  }
  std::ranges::stable_sort(readings, {}, &Reading::disorder);
  return readings;
}

// Chance alone moves the disorder by about its square root.
bool is_clearly_less(double disorder, double other) {
  return other - disorder > std::sqrt(other);
}

/// Enough to doubt a layout that was likelier to begin with.
bool is_far_less(double disorder, double other) {
  constexpr double spreads = 2.5;
  return other - disorder > spreads * std::sqrt(other);
}

bool have_same_dots(const Bitmap& one, const Bitmap& other) {
  for (int y = 0; y < one.size.height; ++y) {
    for (int x = 0; x < one.size.width; ++x) {
      if (one.is_on(x, y) != other.is_on(x, y)) {
        return false;
      }
    }
  }
  return true;
}

// Converters offer more layouts than we read, and the least bad of ours would be a scramble.
void refuse_other_layouts(const Reading& best) {
  constexpr std::array<BitLayout, 5> others = {{{true, true, false},
                                                {true, false, true},
                                                {true, true, true},
                                                {false, false, true},
                                                {false, true, true}}};
  const Size size = best.bitmap.size;
  for (const BitLayout& layout : others) {
    // Of a square, that would be the right picture on its side, and just as coherent.
    const bool proves_nothing = layout.runs_down && size.width == size.height;
    if (!proves_nothing && layout.byte_count(size) == best.bitmap.bytes.size() &&
        is_far_less(disorder_of({best.bitmap.bytes, layout, size}), best.disorder)) {
      throw BadPicture(
          "its " + std::to_string(best.bitmap.bytes.size()) + " bytes for " + size.text() +
              " seem to run down the picture, or to have the top dot in the highest bit",
          "convert it again with horizontal bytes, or give --layout xbm, rows or pages");
    }
  }
}

const Reading& clear_winner(const std::vector<Reading>& readings, const CArray& array) {
  const Reading& best = readings.front();
  refuse_other_layouts(best);
  // People write in binary to see the picture in the source, where an XBM would look scrambled.
  const bool rules_out_xbm = array.is_in_binary && best.layout == ArrayLayout::rows;
  std::string rivals;
  for (const Reading& other : std::span(readings).subspan(1)) {
    const bool is_ruled_out = (rules_out_xbm && other.layout == ArrayLayout::xbm) ||
                              is_clearly_less(best.disorder, other.disorder);
    if (!is_ruled_out && !have_same_dots(best.bitmap, other.bitmap)) {
      rivals += " or " + name_of(other.layout);
    }
  }
  if (!rivals.empty()) {
    throw BadPicture("it is unclear how its " + std::to_string(best.bitmap.bytes.size()) +
                         " bytes hold " + best.bitmap.size.text() + " dots",
                     "give --layout " + name_of(best.layout) + rivals);
  }
  return best;
}

/// Its name settles the layout, but a converter may have borrowed that name.
Bitmap read_as_xbm(const SizedBytes& sized, const Target& target) {
  const Bitmap bitmap{sized.bytes, bits_of(ArrayLayout::xbm), sized.size};
  if (target.options.notes != nullptr) {
    const Reading best = readings_of(sized).front();
    if (is_far_less(best.disorder, disorder_of(bitmap))) {
      target.note("read as the XBM that it is written as; if that is scrambled, give --layout " +
                  name_of(best.layout));
    }
  }
  return bitmap;
}

Bitmap choose_layout(const SizedBytes& sized, const CSource& source, const CArray& array,
                     const Target& target) {
  if (target.options.layout != ArrayLayout::automatic) {
    return {sized.bytes, bits_of(target.options.layout), sized.size};
  }
  if (is_xbm(source, array) && sized.suit(ArrayLayout::xbm)) {
    return read_as_xbm(sized, target);
  }
  const std::vector<Reading> readings = readings_of(sized);
  const Reading& best = clear_winner(readings, array);
  target.note("read as a " + sized.size.text() + " C array with the layout '" +
              name_of(best.layout) + "'; --layout chooses another");
  return best.bitmap;
}

/// X10, the older form of XBM, fills each row with 16-bit values.
void split_shorts(CArray& array, int width) {
  const std::size_t row_bytes = bits_of(ArrayLayout::xbm).byte_count({width, 1});
  std::vector<std::uint16_t> bytes;
  for (const std::uint16_t value : array.values) {
    bytes.push_back(value & UINT8_MAX);
    if (bytes.size() % row_bytes != 0) {
      bytes.push_back(value >> CHAR_BIT);
    }
  }
  array.values = std::move(bytes);
}

void check_for_bytes(CArray& array) {
  const auto is_wide = [](std::uint16_t value) { return value > UINT8_MAX; };
  // A width that leads the bytes may be 256.
  if (!array.fault && std::any_of(array.values.begin() + 1, array.values.end(), is_wide)) {
    array.fault = BadPicture("its array has values above 255, as a picture in colour does",
                             "convert it again with one bit for each dot");
  }
}

InkMap render_bitmap(const Bitmap& bitmap, const Target& target) {
  const auto read_rows = [&bitmap](const RowSink& sink) {
    std::vector<Pixel> row(bitmap.size.width);
    for (int y = 0; y < bitmap.size.height; ++y) {
      for (int x = 0; x < bitmap.size.width; ++x) {
        row[x] = bitmap.is_on(x, y) ? black_pixel : white_pixel;
      }
      sink(row);
    }
  };
  return render_still({bitmap.size, read_rows}, target);
}

}  // namespace

InkMap decode_c_array(std::string_view text, const Target& target) {
  CSource source = read_c_source(text);
  if (source.arrays.empty()) {
    throw BadPicture("its text is cut short, or has no array of plain numbers",
                     "give the file that holds the picture's bytes");
  }
  const ArrayLayout layout = target.options.layout;
  for (CArray& array : source.arrays) {
    if (is_xbm(source, array) && array.is_of_shorts) {
      check_size({source.widths.front(), source.heights.front()});
      split_shorts(array, source.widths.front());
    }
    check_for_bytes(array);
    const std::optional<SizedBytes> sized =
        array.fault ? std::nullopt : find_size(source, array, target.size, layout);
    if (sized) {
      check_size(sized->size);
      const Bitmap bitmap = choose_layout(*sized, source, array, target);
      if (source.array_count > 1) {
        target.note("showing array " + std::to_string(&array - source.arrays.data() + 1) + " of " +
                    std::to_string(source.array_count) +
                    "; for another, put it in a file by itself");
      }
      return render_bitmap(bitmap, target);
    }
  }

  const auto length = [](const CArray& array) { return array.values.size(); };
  const CArray& longest = *std::ranges::max_element(source.arrays, {}, length);
  throw longest.fault ? BadPicture(*longest.fault)
                      : wrong_count(source, longest, target.size, layout);
}

}  // namespace icelcd::draw
