#include "panel/harness.hpp"

#include <algorithm>

namespace icelcd::sim {
namespace {

constexpr unsigned wire_count = panel_wire_names.size();
constexpr std::uint32_t data_wires = 0x00FF;
constexpr std::uint32_t control_wires = 0xFF00;
constexpr std::uint32_t select_code_mask = 0x0F;
constexpr auto first_select_wire = static_cast<unsigned>(PanelWire::cs1);

constexpr std::uint32_t bit_of(PanelWire wire) {
  return 1U << static_cast<unsigned>(wire);
}

constexpr std::uint32_t at_module(std::uint32_t wires) {
  return wires << wire_count;
}

std::uint32_t pack(const ConnectorPins& pins) {
  std::uint32_t levels = pins.db | (std::uint32_t{pins.cs} << first_select_wire);
  levels |= pins.rs ? bit_of(PanelWire::rs) : 0;
  levels |= pins.rw ? bit_of(PanelWire::rw) : 0;
  levels |= pins.e ? bit_of(PanelWire::e) : 0;
  levels |= pins.rst_n ? bit_of(PanelWire::rst) : 0;
  return levels;
}

ConnectorPins unpack(std::uint32_t levels, DataDrive db_drive) {
  return {.e = (levels & bit_of(PanelWire::e)) != 0,
          .rs = (levels & bit_of(PanelWire::rs)) != 0,
          .rw = (levels & bit_of(PanelWire::rw)) != 0,
          .rst_n = (levels & bit_of(PanelWire::rst)) != 0,
          .cs = static_cast<std::uint8_t>((levels >> first_select_wire) & select_code_mask),
          .db = static_cast<std::uint8_t>(levels),
          .db_drive = db_drive};
}

}  // namespace

Harness::Harness(const LineLevels& lines) : lines_(lines) {
  mend();
}

void Harness::mend() {
  grounded_ = 0;
  supplied_ = 0;
  damaged_ = false;
  nets_.clear();
  for (unsigned number = 0; number < wire_count; ++number) {
    const Ends end = bit_of(static_cast<PanelWire>(number));
    nets_.push_back(end | at_module(end));
  }
}

void Harness::tie(PanelWire wire, bool high) {
  (high ? supplied_ : grounded_) |= at_module(bit_of(wire));
  damaged_ = true;
}

void Harness::cut(PanelWire wire) {
  const Ends end = at_module(bit_of(wire));
  net_of(end) &= ~end;
  nets_.push_back(end);
  damaged_ = true;
}

void Harness::join(PanelWire first, PanelWire second) {
  Ends& first_net = net_of(at_module(bit_of(first)));
  Ends& second_net = net_of(at_module(bit_of(second)));
  const Ends joined = first_net | second_net;
  second_net = 0;
  first_net = joined;
  damaged_ = true;
}

void Harness::cross(PanelWire first, PanelWire second) {
  const Ends both = at_module(bit_of(first) | bit_of(second));
  Ends& first_net = net_of(at_module(bit_of(first)));
  Ends& second_net = net_of(at_module(bit_of(second)));
  first_net ^= both;
  second_net ^= both;
  damaged_ = true;
}

ConnectorPins Harness::carry_out(const ConnectorPins& sent) {
  sent_ = pack(sent);
  if (!damaged_) {
    return sent;
  }
  driven_by_buffers_ = control_wires | (sent.db_drive == DataDrive::released ? 0 : data_wires);
  settle(sent_, 0);
  return unpack(levels_ >> wire_count, sent.db_drive);
}

Harness::DataLevels Harness::carry_back(std::uint8_t module_db) {
  if (damaged_) {
    settle(sent_ | at_module(module_db), at_module(data_wires));
  } else {
    const Ends levels = (sent_ & control_wires) | module_db;
    levels_ = levels | at_module(levels);
  }
  return {.at_shifters = static_cast<std::uint8_t>(levels_),
          .at_module = static_cast<std::uint8_t>(levels_ >> wire_count)};
}

Harness::Ends& Harness::net_of(Ends end) {
  return *std::ranges::find_if(nets_, [end](Ends net) { return (net & end) != 0; });
}

void Harness::settle(Ends applied, Ends driven_by_module) {
  const Ends high_ends = (applied | supplied_) & ~grounded_;
  const Ends floating_near = lines_.undriven(static_cast<std::uint8_t>(levels_));
  const Ends floating_far = lines_.undriven(static_cast<std::uint8_t>(levels_ >> wire_count));
  levels_ &= control_wires | at_module(control_wires);
  levels_ |= floating_near | at_module(floating_far);

  for (const Ends net : nets_) {
    for (const Ends strongest : {grounded_ | supplied_, driven_by_buffers_, driven_by_module}) {
      if (const Ends drivers = net & strongest; drivers != 0) {
        const Ends high_drivers = high_ends & drivers;
        const bool high = lines_.high_wins() ? high_drivers != 0 : high_drivers == drivers;
        levels_ = high ? levels_ | net : levels_ & ~net;
        break;
      }
    }
  }
}

}  // namespace icelcd::sim
