#include <iomanip>
#include <sstream>

#include "bitstream/whole_file.hpp"
#include "icelcd/profile/profile.hpp"
#include "icelcd/select_wiring.hpp"

namespace icelcd::profile {
namespace {

void write_chip(std::ostream& out, const Panel::Chip& chip, const Panel& panel) {
  out << "select = " << std::quoted(code_text(panel, chip.select)) << "\n"
      << "x = " << chip.x << "\n"
      << "y = " << chip.y << "\n";
  if (chip.width != Panel::Chip::max_width) {
    out << "width = " << chip.width << "\n";
  }
  out << "reversed = " << chip.reversed << "  # true if this chip's part is mirrored\n";
}

std::string profile_text(const Panel& panel) {
  std::ostringstream out;
  out << std::boolalpha
      << "# A panel profile for icelcd. Give it to --panel, or copy it to\n"
         "# ~/.config/icelcd/panel.toml to make it the default.\n"
         "version = 1\n\n"
         "# The size of the glass. Lower it if the glass ends before the chips do.\n"
      << "width = " << panel.width << "\n"
      << "height = " << panel.height << "\n\n"
      << "upside_down = " << panel.upside_down << "\n"
      << "invert = " << panel.invert << "  # true for negative glass, with light dots on dark\n"
      << "reset_pin = " << panel.has_reset_pin << "\n"
      << "scrolls = " << panel.scrolls << "\n"
      << "pace_us = " << panel.pace.count() << "  # Only write-only wiring uses it\n\n"
      << "# A select code has the level of each select line, CS1 first. This one is used between\n"
         "# accesses.\n"
      << "idle = " << std::quoted(code_text(panel, panel.idle_select)) << "\n\n"
      << "# The bus cannot tell where a chip is on the glass. 'icelcd doctor' draws each chip's\n"
         "# number: if two have changed places, exchange the values of their 'select' below.";
  int number = 0;
  for (const Panel::Chip& chip : panel.chips) {
    out << "\n[chip" << number++ << "]\n";
    write_chip(out, chip, panel);
  }
  return out.str();
}

}  // namespace

void save(const Panel& panel, const std::filesystem::path& path) {
  panel.validate();
  const std::string text = profile_text(panel);
  replace_file(path, {text.begin(), text.end()});
}

}  // namespace icelcd::profile
