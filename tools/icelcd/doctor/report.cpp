#include "doctor/report.hpp"

#include <algorithm>
#include <iomanip>
#include <nlohmann/json.hpp>
#include <numeric>
#include <sstream>
#include <tuple>

namespace icelcd::cli {
namespace {

constexpr std::chrono::microseconds longest_datasheet_busy{60};

double in_us(std::chrono::nanoseconds time) {
  return std::chrono::duration<double, std::micro>(time).count();
}

void write_pins(std::ostream& out, PanelWire wire) {
  const std::vector<HeaderPin> pins = header_pins(wire);
  out << "      " << name_of(wire) << ":";
  const char* separator = " pin ";
  for (const HeaderPin& pin : pins) {
    out << separator << pin.number << " on " << (pin.header.size() == 1 ? "header " : "")
        << pin.header;
    separator = ", ";
  }
  out << (pins.empty() ? " see the module's datasheet for the pin\n" : "\n");
}

const char* heading_of_causes(const Diagnosis& diagnosis) {
  if (!diagnosis.fully_explained) {
    return "No single fault explains all that was seen. The closest:\n";
  }
  return diagnosis.causes.size() == 1 ? "Found:\n" : "One of these, which look alike on the bus:\n";
}

void write_causes(std::ostream& out, const Diagnosis& diagnosis) {
  out << heading_of_causes(diagnosis);
  for (const Diagnosis::Cause& cause : diagnosis.causes) {
    out << "  - " << cause.description;
    if (!cause.fitting_panel.empty()) {
      out << ": use --panel " << cause.fitting_panel;
    }
    out << "\n";
    for (const PanelWire wire : cause.wires) {
      write_pins(out, wire);
    }
  }
  if (std::ranges::any_of(diagnosis.causes,
                          [](const auto& cause) { return !cause.wires.empty(); })) {
    out << "\nHeader A has the supply on pin 1 and ground on pin 2; header B has them the other "
           "way.\nUnplug the bridge before you touch a wire.\n";
  }
}

void write_chips(std::ostream& out, const std::vector<Diagnosis::Chip>& chips) {
  out << "The wiring is sound, and the profile fits.\n" << std::fixed << std::setprecision(2);
  int number = 0;
  for (const Diagnosis::Chip& chip : chips) {
    out << "  chip " << number++ << ": BUSY ";
    if (chip.shortest_busy != chip.longest_busy) {
      out << in_us(chip.shortest_busy) << " to ";
    }
    out << in_us(chip.longest_busy) << " us";
    if (std::chrono::floor<std::chrono::microseconds>(chip.longest_busy) > longest_datasheet_busy) {
      out << ", or more: slower than the datasheet allows";
    }
    if (chip.bad_bytes == 0) {
      out << "; RAM good\n";
    } else {
      out << "; bad bytes of RAM: " << chip.bad_bytes << "\n";
    }
  }
  out << "\n";
}

/// The chips' numbers as the viewer should find them: "0 1", or "0 1 above 2 3".
std::string expected_order(const Panel& panel) {
  std::vector<std::size_t> numbers(panel.chips.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::ranges::sort(numbers, {}, [&panel](std::size_t number) {
    return std::tie(panel.chips[number].y, panel.chips[number].x);
  });
  if (panel.upside_down) {
    std::ranges::reverse(numbers);
  }
  std::string text = std::to_string(numbers.front());
  for (std::size_t i = 1; i < numbers.size(); ++i) {
    const bool same_row = panel.chips[numbers[i]].y == panel.chips[numbers[i - 1]].y;
    text += (same_row ? " " : " above ") + std::to_string(numbers[i]);
  }
  return text;
}

void write_card_guide(std::ostream& out, const Diagnosis& diagnosis, const Panel& panel) {
  out << "The glass should now read " << expected_order(panel)
      << ", each in a box with a wedge at its top left.\n"
         "  Another order         Select wires are swapped, or the profile's codes are\n"
         "  Blank, or all dark    Turn the contrast control; the bus cannot see its voltage\n"
         "  Mirrored, or turned   The profile needs 'reversed' or 'upside_down'\n";
  if (!diagnosis.bus_tested) {
    out << "  A box is missing      Check that chip's select wire, and --panel\n"
           "  A notch in a wedge    A data wire is broken, shorted or swapped\n"
           "  Dots slip sideways    The chips need a longer --pace-us\n"
           "  Noise, or nothing     Check RS, E and reset, and that R/W is grounded\n";
  }
}

Json cause_json(const Diagnosis::Cause& cause) {
  Json pins = Json::object();
  for (const PanelWire wire : cause.wires) {
    Json& on_headers = pins[std::string(name_of(wire))] = Json::object();
    for (const HeaderPin& pin : header_pins(wire)) {
      on_headers[std::string(pin.header)] = pin.number;
    }
  }
  return {{"description", cause.description}, {"pins", pins}};
}

}  // namespace

std::string diagnosis_text(const Diagnosis& diagnosis, const Panel& panel) {
  std::ostringstream out;
  if (!diagnosis.bus_tested) {
    out << "The wiring is write-only, so nothing could be tested. Only the glass can tell.\n\n";
  }
  if (!diagnosis.chips.empty()) {
    write_chips(out, diagnosis.chips);
  }
  if (diagnosis.ok()) {
    write_card_guide(out, diagnosis, panel);
  } else {
    write_causes(out, diagnosis);
  }
  return out.str();
}

Json diagnosis_json(const Diagnosis& diagnosis) {
  Json json = {{"ok", diagnosis.ok()},
               {"suspects", diagnosis.suspects()},
               {"fitting_panel", nullptr},
               {"bus_tested", diagnosis.bus_tested},
               {"fully_explained", diagnosis.fully_explained},
               {"causes", Json::array()},
               {"chips", Json::array()}};
  for (const Diagnosis::Cause& cause : diagnosis.causes) {
    json["causes"].push_back(cause_json(cause));
    if (!cause.fitting_panel.empty()) {
      json["fitting_panel"] = cause.fitting_panel;
    }
  }
  for (const Diagnosis::Chip& chip : diagnosis.chips) {
    json["chips"].push_back({{"shortest_busy_us", in_us(chip.shortest_busy)},
                             {"longest_busy_us", in_us(chip.longest_busy)},
                             {"bad_bytes", chip.bad_bytes}});
  }
  return json;
}

}  // namespace icelcd::cli
