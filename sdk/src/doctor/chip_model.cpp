#include "doctor/chip_model.hpp"

#include <utility>

#include "icelcd/bus_cycle.hpp"

namespace icelcd::doctor {
namespace {

bool is_in_range(unsigned byte, unsigned first, unsigned count) {
  return byte >= first && byte < first + count;
}

}  // namespace

// The start line cannot be read back, and a byte that is no instruction is taken to do nothing.
void ChipModel::execute(Bits instruction) {
  const unsigned byte = instruction.value();
  if (instruction.known() != Bits::all) {
    forget();
  } else if (byte == ks0108::display_on || byte == ks0108::display_off) {
    on_ = byte == ks0108::display_on;
  } else if (is_in_range(byte, ks0108::set_page, protocol::chip_pages)) {
    page_ = {};
  } else if (is_in_range(byte, ks0108::set_column, protocol::chip_columns)) {
    if (!column_was_set_) {
      page_ = {};
    }
    column_was_set_ = true;
    column_ = byte - ks0108::set_column;
  }
}

void ChipModel::write(Bits byte) {
  page_[column_] = byte;
  advance_column();
}

Bits ChipModel::read() {
  const Bits output = std::exchange(output_latch_, page_[column_]);
  advance_column();
  return output;
}

Bits ChipModel::status() const {
  if (!on_) {
    return Bits(0, Bits::all & ~ks0108::status_off);
  }
  return Bits(*on_ ? 0 : ks0108::status_off);
}

void ChipModel::advance_column() {
  column_ = (column_ + 1) % page_.size();
}

}  // namespace icelcd::doctor
