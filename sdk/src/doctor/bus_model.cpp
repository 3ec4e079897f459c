#include "doctor/bus_model.hpp"

#include <algorithm>
#include <utility>

#include "firmware/protocol.hpp"

namespace icelcd::doctor {
namespace {

using Kind = Hypothesis::Kind;

// Like the data wires, the eight control wires make a byte, which starts with RS.
constexpr unsigned position_of(PanelWire wire) {
  const PanelWire first = is_data_wire(wire) ? PanelWire::db0 : PanelWire::rs;
  return static_cast<unsigned>(wire) - static_cast<unsigned>(first);
}

constexpr unsigned rs_bit = 1U << position_of(PanelWire::rs);
constexpr unsigned rw_bit = 1U << position_of(PanelWire::rw);
constexpr unsigned select_position = position_of(PanelWire::cs1);

constexpr Bits status_in_reset(ks0108::status_in_reset | ks0108::status_off,
                               Bits::all & ~ks0108::status_busy);

/// What the hypothesis makes of the byte that its wire is part of.
Bits damaged(const Hypothesis& hypothesis, Bits sent, Bits charge_at_far_end) {
  const unsigned first = position_of(hypothesis.wire);
  const unsigned second = position_of(hypothesis.other_wire);
  const Bits exchanged = sent.with_bit(first, sent, second).with_bit(second, sent, first);
  switch (hypothesis.kind) {
    case Kind::stuck_low:
      return sent.with_bit(first, Bits(0), first);
    case Kind::stuck_high:
      return sent.with_bit(first, Bits(Bits::all), first);
    case Kind::open:
      return sent.with_bit(first, charge_at_far_end, first);
    case Kind::shorted:
      return sent.against(exchanged);
    case Kind::swapped:
      return exchanged;
    default:
      return sent;
  }
}

void forget(const std::vector<ChipModel*>& chips) {
  std::ranges::for_each(chips, &ChipModel::forget);
}

}  // namespace

BusModel::BusModel(Hypothesis hypothesis)
    : hypothesis_(std::move(hypothesis)), chips_(hypothesis_.decoders.size()) {}

Bits BusModel::run(const BusCycle& cycle) {
  if (!cycle.is_read()) {
    at_bridge_ = Bits(cycle.data);
    at_module_ = across_data_wires(at_bridge_, at_module_);
  }
  access_chips(cycle, arriving(cycle));
  return cycle.is_read() ? across_data_wires(at_module_, at_bridge_) : Bits();
}

BusModel::Access BusModel::arriving(const BusCycle& cycle) const {
  const bool is_data =
      cycle.kind == BusCycle::Kind::write_data || cycle.kind == BusCycle::Kind::read_data;
  unsigned levels = unsigned{cycle.select} << select_position;
  levels |= is_data ? rs_bit : 0;
  levels |= cycle.is_read() ? rw_bit : 0;
  if (!is_data_wire(hypothesis_.wire)) {
    levels = damaged(hypothesis_, Bits(levels), Bits()).value();
  }
  return {
      .rs = (levels & rs_bit) != 0,
      .rw = (levels & rw_bit) != 0,
      .select = static_cast<std::uint8_t>((levels >> select_position) & protocol::max_select_code)};
}

Bits BusModel::across_data_wires(Bits sent, Bits charge_at_far_end) const {
  return is_data_wire(hypothesis_.wire) ? damaged(hypothesis_, sent, charge_at_far_end) : sent;
}

std::vector<ChipModel*> BusModel::selected_chips(std::uint8_t select) {
  std::vector<ChipModel*> selected;
  if (hypothesis_.kind == Kind::no_panel || hypothesis_.wire == PanelWire::e) {
    return selected;
  }
  for (std::size_t number = 0; number < chips_.size(); ++number) {
    const Decoder& decoder = hypothesis_.decoders[number];
    const bool matches = ((select ^ decoder.levels) & decoder.mask) == 0;
    const bool dead = hypothesis_.kind == Kind::dead_chip && hypothesis_.chip == number;
    if (matches && !dead) {
      selected.push_back(&chips_[number]);
    }
  }
  return selected;
}

void BusModel::access_chips(const BusCycle& cycle, Access access) {
  const std::vector<ChipModel*> chips = selected_chips(access.select);
  const bool arrives_as_status_read = access.rw && !access.rs;
  // A status read does not wait, so a chip that sees something else may still be too busy for it.
  const bool may_be_lost = cycle.kind == BusCycle::Kind::read_status && !arrives_as_status_read;

  if (chips.empty()) {
    if (hypothesis_.kind == Kind::sound_where_used) {
      std::ranges::for_each(chips_, &ChipModel::forget);
      at_module_ = Bits();
    }
  } else if (hypothesis_.wire == PanelWire::rst) {
    at_module_ = arrives_as_status_read ? status_in_reset : at_module_;
  } else if (may_be_lost) {
    forget(chips);
    at_module_ = access.rw ? Bits() : at_module_;
  } else if (access.rw) {
    // If the bridge means to write, it drives the lines for longer than the chips do.
    const Bits output = read_chips(access, chips);
    at_module_ = cycle.is_read() ? output : at_module_;
  } else if (cycle.is_read()) {
    forget(chips);  // They take a write, and nothing drives its data.
  } else {
    write_chips(access, chips);
  }
}

Bits BusModel::read_chips(Access access, const std::vector<ChipModel*>& chips) {
  Bits level(Bits::all);
  bool fight = false;
  for (ChipModel* chip : chips) {
    const Bits output = access.rs ? chip->read() : chip->status();
    if (chip != chips.front()) {
      fight = fight || access.rs || output.conflicts_with(chips.front()->status()) != 0;
    }
    level = level.against(output);
  }
  fights_ += fight ? 1 : 0;
  return level;
}

void BusModel::write_chips(Access access, const std::vector<ChipModel*>& chips) {
  for (ChipModel* chip : chips) {
    if (access.rs) {
      chip->write(at_module_);
    } else {
      chip->execute(at_module_);
    }
  }
}

}  // namespace icelcd::doctor
