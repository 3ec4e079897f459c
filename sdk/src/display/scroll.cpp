#include "display/scroll.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <span>

namespace icelcd {
namespace {

/// The 64 dots of one column of a chip, with the top one in bit 0.
using Column = std::uint64_t;

struct ColumnPair {
  Column wanted;
  Column held;
};

// Trying all 64 start lines on every column would cost more than the rest of a frame.
constexpr std::size_t sample_size = 24;
// The start line is itself a write to each chip.
constexpr int least_saving = 2 * protocol::max_chips;

Column column_of(const ChipRam& ram, std::size_t x) noexcept {
  Column column = 0;
  for (std::size_t page = 0; page < ram.size(); ++page) {
    column |= Column{ram[page][x]} << (Frame::page_height * page);
  }
  return column;
}

int count_nonzero_bytes(Column column) noexcept {
  constexpr Column every_byte = 0x0101010101010101;
  constexpr Column low_bits = 0x7F * every_byte;
  constexpr int top_bit = 7;
  constexpr int top_byte = 56;
  const Column flags = (((column & low_bits) + low_bits) | column) >> top_bit & every_byte;
  return static_cast<int>(flags * every_byte >> top_byte);
}

int count_writes(std::span<const ColumnPair> columns, int line) noexcept {
  int writes = 0;
  for (const ColumnPair& column : columns) {
    writes += count_nonzero_bytes(std::rotl(column.wanted, line) ^ column.held);
  }
  return writes;
}

// Judges by a sample of the columns that have changed; the others say nothing of a movement.
int likeliest_line(std::span<const ColumnPair> changed) noexcept {
  std::array<ColumnPair, sample_size> sample{};
  for (std::size_t i = 0; i < sample.size(); ++i) {
    sample[i] = changed[i * changed.size() / sample.size()];
  }
  int best_line = 0;
  int fewest_writes = std::numeric_limits<int>::max();
  for (int line = 0; line < protocol::chip_rows; ++line) {
    const int writes = count_writes(sample, line);
    if (writes < fewest_writes) {
      best_line = line;
      fewest_writes = writes;
    }
  }
  return best_line;
}

}  // namespace

RamImage for_start_line(const RamImage& picture, int line, std::size_t chip_count) noexcept {
  if (line == 0) {
    return picture;
  }
  RamImage ram{};
  for (std::size_t chip = 0; chip < chip_count; ++chip) {
    for (std::size_t x = 0; x < protocol::chip_columns; ++x) {
      Column column = std::rotl(column_of(picture[chip], x), line);
      for (RamPage& page : ram[chip]) {
        page[x] = static_cast<std::uint8_t>(column);
        column >>= Frame::page_height;
      }
    }
  }
  return ram;
}

int choose_start_line(const RamImage& picture, const RamImage& ram, int current,
                      std::size_t chip_count) noexcept {
  // Changed columns fill it from the front, and the others from the back.
  std::array<ColumnPair, std::size_t{protocol::max_chips} * protocol::chip_columns> storage;
  const std::span columns = std::span(storage).first(chip_count * protocol::chip_columns);
  std::size_t changed = 0;
  std::size_t back = columns.size();
  for (std::size_t chip = 0; chip < chip_count; ++chip) {
    for (std::size_t x = 0; x < protocol::chip_columns; ++x) {
      const ColumnPair column = {column_of(picture[chip], x), column_of(ram[chip], x)};
      const bool same = std::rotl(column.wanted, current) == column.held;
      columns[same ? --back : changed++] = column;
    }
  }

  const int plain_writes = count_writes(columns.first(changed), current);
  if (plain_writes <= least_saving) {
    return current;
  }
  // The start line changes after the writes, so the glass is displaced while they are made.
  const int half_of_all = static_cast<int>(columns.size()) * protocol::chip_pages / 2;
  const int line = likeliest_line(columns.first(changed));
  if (count_writes(columns, line) <= std::min(plain_writes - least_saving, half_of_all)) {
    return line;
  }
  // Off the page boundaries, a line of text costs two pages. A new picture is the chance to return.
  if (current % Frame::page_height == 0 || plain_writes <= half_of_all) {
    return current;
  }
  return count_writes(columns, 0) <= plain_writes + plain_writes / 8 ? 0 : current;
}

}  // namespace icelcd
