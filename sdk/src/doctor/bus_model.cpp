#include "doctor/bus_model.hpp"

#include <optional>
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
Bits damaged(const Hypothesis& hypothesis, Bits sent, Bits undriven_far_end) {
  const unsigned first = position_of(hypothesis.wire);
  const unsigned second = position_of(hypothesis.other_wire);
  const Bits exchanged = sent.with_bit(first, sent, second).with_bit(second, sent, first);
  switch (hypothesis.kind) {
    case Kind::stuck_low:
      return sent.with_bit(first, Bits(0), first);
    case Kind::stuck_high:
      return sent.with_bit(first, Bits(Bits::all), first);
    case Kind::open:
      return sent.with_bit(first, undriven_far_end, first);
    case Kind::shorted:
      return hypothesis.is_loose ? sent.or_else(exchanged)
                                 : sent.against(exchanged, hypothesis.high_wins);
    case Kind::swapped:
      return exchanged;
    default:
      return sent;
  }
}

}  // namespace

BusModel::BusModel(Hypothesis hypothesis)
    : hypothesis_(std::move(hypothesis)), chips_(hypothesis_.wiring.size()) {}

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
  const bool spoils_data = is_data_wire(hypothesis_.wire);
  return spoils_data ? damaged(hypothesis_, sent, undriven(charge_at_far_end)) : sent;
}

Bits BusModel::undriven(Bits charge) const {
  switch (hypothesis_.floating) {
    case Hypothesis::Floating::charge:
      return charge;
    case Hypothesis::Floating::high:
      return Bits(Bits::all);
    case Hypothesis::Floating::low:
      return Bits(0);
    case Hypothesis::Floating::anything:
      break;
  }
  return {};
}

BusModel::ChipSet BusModel::selected_chips(std::uint8_t select) const {
  ChipSet selected;
  if (hypothesis_.kind == Kind::no_panel || hypothesis_.wire == PanelWire::e) {
    return selected;
  }
  for (std::size_t number = 0; number < chips_.size(); ++number) {
    const bool dead = hypothesis_.kind == Kind::dead_chip && hypothesis_.chip == number;
    selected[number] = hypothesis_.wiring[number].is_selected_by(select) && !dead;
  }
  return selected;
}

void BusModel::access_chips(const BusCycle& cycle, Access access) {
  const ChipSet chips = selected_chips(access.select);
  const bool arrives_as_status_read = access.rw && !access.rs;
  // Status reads follow one another at once, so a chip that sees something else is too busy.
  const bool may_be_lost = cycle.kind == BusCycle::Kind::read_status && !arrives_as_status_read;
  const bool in_reset = hypothesis_.wire == PanelWire::rst;

  // If the bridge means to write, it drives the lines for longer than any chip does.
  const Bits written = cycle.is_read() ? Bits() : at_module_;
  Bits output = undriven(at_module_);
  unanswered_ = chips.none() || !access.rw;
  if (in_reset) {
    output = chips.any() && arrives_as_status_read ? status_in_reset : output;
  } else if (may_be_lost) {
    forget(chips);
  } else if (!access.rw) {
    write_chips(access, chips, written);
  } else if (chips.any()) {
    output = read_chips(access, chips);
  }
  at_module_ = cycle.is_read() ? output : written;
}

Bits BusModel::read_chips(Access access, ChipSet chips) {
  std::optional<Bits> level;
  bool fight = false;
  for (std::size_t number = 0; number < chips_.size(); ++number) {
    if (chips[number]) {
      const Bits output = access.rs ? chips_[number].read() : chips_[number].status();
      fight = fight || (level && (access.rs || output.conflicts_with(*level) != 0));
      level = level.value_or(output).against(output, hypothesis_.high_wins);
    }
  }
  fights_ += fight ? 1 : 0;
  return level.value_or(Bits());
}

void BusModel::write_chips(Access access, ChipSet chips, Bits byte) {
  for (std::size_t number = 0; number < chips_.size(); ++number) {
    if (chips[number] && access.rs) {
      chips_[number].write(byte);
    } else if (chips[number]) {
      chips_[number].execute(byte);
    }
  }
}

void BusModel::forget(ChipSet chips) {
  for (std::size_t number = 0; number < chips_.size(); ++number) {
    if (chips[number]) {
      chips_[number].forget();
    }
  }
}

}  // namespace icelcd::doctor
