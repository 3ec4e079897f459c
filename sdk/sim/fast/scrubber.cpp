#include "fast/scrubber.hpp"

#include "icelcd/bus_cycle.hpp"

namespace icelcd::sim::fast {

std::optional<Access> Scrubber::next(const Painter& painter, ChipSet chips, bool can_read) {
  while (active_) {
    if (step_ == Step::begin) {
      step_ = Step::set_page;
      chip_ = 0;
      reads_ = can_read && !mends_;
      members_ = mends_ ? chips & differing_ : chips;
    }
    if (!members_[chip_]) {
      pass_chip();
    } else if (step_ == Step::set_page) {
      return Access::instruction(chip_, ks0108::set_page + page_);
    } else if (step_ == Step::set_column) {
      return Access::instruction(chip_, ks0108::set_column + column_);
    } else {
      return Access{.chip = chip_,
                    .rs = true,
                    .read = reads_,
                    .data = painter.written(chip_, page_, column_)};
    }
  }
  return std::nullopt;
}

bool Scrubber::conclude(const Access& access, std::optional<std::uint8_t> data) {
  if (step_ == Step::begin) {
    return false;  // It was interrupted meanwhile.
  }
  if (!data) {
    members_.reset(chip_);
  } else if (step_ == Step::bytes && access.read && data != access.data) {
    differing_.set(chip_);
  }
  const bool repaired = data && mends_ && at_last_byte();
  pass_chip();
  return repaired;
}

bool Scrubber::at_last_byte() const noexcept {
  return step_ == Step::bytes && column_ == protocol::chip_columns - 1;
}

void Scrubber::pass_chip() noexcept {
  chip_ = (chip_ + 1) % protocol::max_chips;
  if (chip_ != 0) {
    return;
  }
  if (at_last_byte()) {
    end_page();
  } else if (step_ == Step::bytes) {
    ++column_;
  } else if (step_ == Step::set_page) {
    step_ = Step::set_column;
  } else {
    step_ = step_ == Step::set_column && reads_ ? Step::dummy_read : Step::bytes;
  }
}

void Scrubber::end_page() noexcept {
  step_ = Step::begin;
  column_ = 0;
  mends_ = reads_ && differing_.any();
  if (!mends_) {
    active_ = false;
    last_page_differed_ = differing_.any();
    differing_.reset();
    page_ = (page_ + 1) % protocol::chip_pages;
  }
}

}  // namespace icelcd::sim::fast
