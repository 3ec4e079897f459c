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
    return "I cannot tell for sure: no single fault explains all that was seen. The closest:\n";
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

void write_wiring(std::ostream& out, const Diagnosis& diagnosis) {
  out << "The bus shows " << describe(diagnosis.wiring) << ".\n";
  if (diagnosis.wiring.size() == 1) {
    out << "If the glass is wider than 64 dots, a chip is dead or its select line is not wired.\n";
  }
}

void write_chips(std::ostream& out, const Diagnosis& diagnosis, const Panel& panel) {
  out << (diagnosis.ok() ? "The wiring is sound. " : "") << "The profile that fits is "
      << panel.name << ", with idle = " << std::quoted(code_text(panel, panel.idle_select))
      << ":\n";
  out << std::fixed << std::setprecision(2);
  for (std::size_t number = 0; number < diagnosis.chips.size(); ++number) {
    const Diagnosis::Chip& chip = diagnosis.chips[number];
    out << "  chip " << number << ": BUSY ";
    if (chip.shortest_busy != chip.longest_busy) {
      out << in_us(chip.shortest_busy) << " to ";
    }
    out << in_us(chip.longest_busy) << " us";
    if (std::chrono::floor<std::chrono::microseconds>(chip.longest_busy) > longest_datasheet_busy) {
      out << ", or more: slower than the datasheet allows";
    }
    if (chip.bad_bytes == 0) {
      out << "; RAM good";
    } else {
      out << "; bad bytes of RAM: " << chip.bad_bytes;
    }
    out << "; select = " << std::quoted(code_text(panel, panel.chips[number].select)) << "\n";
  }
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

void write_order_remedy(std::ostream& out, const Panel& panel) {
  out << "  Another order         Exchange the 'select' lines of those chips in the profile, "
         "which\n"
         "                        --save FILE writes. If 0 and 1 have changed places, that is\n"
      << "                        select = " << std::quoted(code_text(panel, panel.chips[1].select))
      << " under [chip0], and select = " << std::quoted(code_text(panel, panel.chips[0].select))
      << " under [chip1]\n"
         "  Other rows            Change 'x' and 'y' of those chips, and 'width' and 'height'\n";
}

void write_card_guide(std::ostream& out, const Diagnosis& diagnosis, const Panel& panel) {
  out << "The glass should now read " << expected_order(panel)
      << ", each in a box with a wedge at its top left.\n";
  if (panel.chips.size() > 1) {
    write_order_remedy(out, panel);
  }
  out << "  Blank, or all dark    Turn the contrast control; the bus cannot see its voltage. Not\n"
         "                        every module makes the negative voltage that it needs\n"
         "  Mirrored, or turned   The profile needs 'reversed' or 'upside_down'\n"
         "  A box is cut off      The glass ends before the chips do: lower 'width' or 'height'\n"
         "  Light on dark         The profile needs 'invert'\n";
  if (diagnosis.bus_tested) {
    out << "  Part has no box       A chip is dead, or its select line is not wired. The bus\n"
           "                        cannot tell that from a smaller module\n";
  } else {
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

std::string diagnosis_text(const Diagnosis& diagnosis) {
  std::ostringstream out;
  if (!diagnosis.bus_tested) {
    out << "The wiring is write-only, so nothing could be tested. Only the glass can tell.\n";
  }
  if (!diagnosis.wiring.empty()) {
    write_wiring(out, diagnosis);
  }
  if (diagnosis.panel && diagnosis.bus_tested) {
    write_chips(out, diagnosis, *diagnosis.panel);
  }
  if (diagnosis.panel) {
    write_card_guide(out << "\n", diagnosis, *diagnosis.panel);
  }
  if (!diagnosis.ok()) {
    write_causes(out << (diagnosis.wiring.empty() ? "" : "\n"), diagnosis);
  }
  return out.str();
}

Json diagnosis_json(const Diagnosis& diagnosis, const Panel& named) {
  Json json = {{"ok", diagnosis.ok()},
               {"suspects", diagnosis.suspects()},
               {"panel", diagnosis.panel ? Json(diagnosis.panel->name) : Json()},
               {"fitting_panel", nullptr},
               {"wiring", diagnosis.wiring.empty() ? Json() : Json(describe(diagnosis.wiring))},
               {"bus_tested", diagnosis.bus_tested},
               {"fully_explained", diagnosis.fully_explained},
               {"causes", Json::array()},
               {"chips", Json::array()}};
  if (diagnosis.panel && diagnosis.panel->is_built_in() && diagnosis.panel->name != named.name) {
    json["fitting_panel"] = diagnosis.panel->name;
  }
  for (const Diagnosis::Cause& cause : diagnosis.causes) {
    json["causes"].push_back(cause_json(cause));
  }
  for (const Diagnosis::Chip& chip : diagnosis.chips) {
    json["chips"].push_back({{"shortest_busy_us", in_us(chip.shortest_busy)},
                             {"longest_busy_us", in_us(chip.longest_busy)},
                             {"bad_bytes", chip.bad_bytes}});
  }
  return json;
}

}  // namespace icelcd::cli
