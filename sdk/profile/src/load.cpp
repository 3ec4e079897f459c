#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <string>

#include "icelcd/error.hpp"
#include "icelcd/frame.hpp"
#include "icelcd/profile/profile.hpp"
#include "section.hpp"
#include "text_file.hpp"

namespace icelcd::profile {
namespace {

constexpr int format_version = 1;
constexpr std::array chip_keys = {"chip0", "chip1", "chip2", "chip3"};
constexpr std::size_t select_lines = 4;
constexpr int chip_height = 64;
constexpr int max_pace_us = std::numeric_limits<std::uint8_t>::max();

toml::table parse_toml(const std::string& text) {
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw BadProfile(error.source().begin.line,
                     std::string(error.description()) +
                         "; write key = value, with select codes and names in straight quotes");
  }
}

// It comes first, since a later format would otherwise be blamed for its new keys.
void check_version(const Section& top) {
  const std::string current = "version = " + std::to_string(format_version);
  const auto version = top.integer("version", 1, std::numeric_limits<int>::max());
  if (!version) {
    throw top.fault("version", "the format's version is missing; begin with " + current);
  }
  if (*version != format_version) {
    throw top.fault("version", "the format is a later one than " + current + "; update icelcd");
  }
}

void check_chip_numbers(const Section& top) {
  const std::string prefix = "chip";
  for (const std::string& key : top.keys()) {
    const bool is_chip = key.starts_with(prefix) && key != prefix &&
                         key.find_first_not_of("0123456789", prefix.size()) == std::string::npos;
    if (is_chip && std::ranges::find(chip_keys, key) == chip_keys.end()) {
      throw top.fault(
          key, "there can be no " + key + ": a bridge drives four chips at most, chip0 to chip3");
    }
  }
}

class PanelReader {
 public:
  explicit PanelReader(const toml::table& document) : top_(document) {}

  [[nodiscard]] Panel read(const std::string& name) {
    check_version(top_);
    check_chip_numbers(top_);
    top_.allow_only({"version", "base", "width", "height", "idle", "pace_us", "upside_down",
                     "reset_pin", "scrolls", "invert", "chip0", "chip1", "chip2", "chip3"});
    read_base();
    panel_.name = name;
    read_settings();
    read_chips();
    read_size();
    check_each_chip();
    return panel_;
  }

 private:
  void read_base() {
    const auto base = top_.text("base");
    if (!base) {
      return;
    }
    try {
      panel_ = Panel::named(*base);
    } catch (const Error& error) {
      throw top_.fault("base", error.what());
    }
  }

  void read_settings() {
    if (const auto idle = select_code(top_, "idle")) {
      panel_.idle_select = *idle;
    } else if (!top_.text("base")) {
      throw top_.fault("idle",
                       "the idle code is missing; add one such as idle = \"00\", or a base");
    }
    if (const auto pace = top_.integer("pace_us", 1, max_pace_us)) {
      panel_.pace = std::chrono::microseconds(*pace);
    }
    panel_.upside_down = top_.boolean("upside_down").value_or(panel_.upside_down);
    panel_.has_reset_pin = top_.boolean("reset_pin").value_or(panel_.has_reset_pin);
    panel_.scrolls = top_.boolean("scrolls").value_or(panel_.scrolls);
    panel_.invert = top_.boolean("invert").value_or(panel_.invert);
  }

  void read_chips() {
    for (std::size_t number = 0; number < chip_keys.size(); ++number) {
      const auto section = top_.section(chip_keys.at(number));
      if (!section) {
        continue;
      }
      section->allow_only({"select", "x", "y", "width", "reversed"});
      if (number >= panel_.chips.size()) {
        add_chip(*section, number);
      }
      amend_chip(*section, panel_.chips[number]);
    }
    if (panel_.chips.empty()) {
      throw top_.fault("chip0", "there are no chips; add a table [chip0], or a base");
    }
  }

  /// To the right of the one before.
  void add_chip(const Section& section, std::size_t number) {
    const std::string key = chip_keys.at(number);
    if (number > panel_.chips.size()) {
      throw top_.fault(key, std::string(chip_keys.at(panel_.chips.size())) +
                                " is missing; number the chips from 0 with no gap");
    }
    if (!section.text("select")) {
      throw top_.fault(key, key + " has no select code; add one such as select = \"10\"");
    }
    Panel::Chip chip;
    if (number > 0) {
      chip.x = panel_.chips.back().x + panel_.chips.back().width;
      chip.y = panel_.chips.back().y;
    }
    panel_.chips.push_back(chip);
  }

  void amend_chip(const Section& section, Panel::Chip& chip) {
    chip.select = select_code(section, "select").value_or(chip.select);
    chip.x = section.integer("x", 0, Frame::max_side - Panel::Chip::max_width).value_or(chip.x);
    chip.y = section.integer("y", 0, Frame::max_side - chip_height).value_or(chip.y);
    chip.width = section.integer("width", 1, Panel::Chip::max_width).value_or(chip.width);
    chip.reversed = section.boolean("reversed").value_or(chip.reversed);
  }

  /// Written CS1 first, as datasheets do.
  std::optional<std::uint8_t> select_code(const Section& section, const std::string& key) {
    const auto levels = section.text(key);
    if (!levels) {
      return std::nullopt;
    }
    if (levels->empty() || levels->size() > select_lines ||
        levels->find_first_not_of("01") != std::string::npos) {
      throw section.fault(key, "'" + *levels +
                                   "' is no select code; give a 0 or 1 for each of up to four "
                                   "lines, CS1 first");
    }
    if (levels->size() != code_length_.value_or(levels->size())) {
      throw section.fault(key, "'" + *levels +
                                   "' differs in length from the other codes; give every line's "
                                   "level in each");
    }
    code_length_ = levels->size();
    return static_cast<std::uint8_t>(
        std::stoi(std::string(levels->rbegin(), levels->rend()), nullptr, 2));
  }

  /// By default the glass ends where the chips do. It cannot reach beyond them.
  void read_size() {
    int right = 0;
    int bottom = 0;
    for (const Panel::Chip& chip : panel_.chips) {
      right = std::max(right, chip.x + chip.width);
      bottom = std::max(bottom, chip.y + chip_height);
    }
    panel_.width = side_of_glass("width", right);
    panel_.height = side_of_glass("height", bottom);
  }

  [[nodiscard]] int side_of_glass(const std::string& key, int reach_of_chips) const {
    const int dots = top_.integer(key, 1, Frame::max_side).value_or(reach_of_chips);
    if (dots > reach_of_chips) {
      throw top_.fault(key, "the " + key + " is " + std::to_string(dots) + " but the chips reach " +
                                std::to_string(reach_of_chips) +
                                "; each drives 64x64 dots, and there can be four at most");
    }
    return dots;
  }

  // Panel owns the rules. Giving it one chip more at a time shows whose table breaks one.
  void check_each_chip() const {
    Panel part = panel_;
    part.chips.clear();
    std::string blamed = "base";
    for (std::size_t number = 0; number < panel_.chips.size(); ++number) {
      part.chips.push_back(panel_.chips[number]);
      if (top_.section(chip_keys.at(number))) {
        blamed = chip_keys.at(number);
      }
      try {
        part.validate();
      } catch (const Error& error) {
        throw top_.fault(blamed, std::string(error.what()) + "; correct the chips or the size");
      }
    }
  }

  Section top_;
  Panel panel_;
  std::optional<std::size_t> code_length_;
};

Error as_error(const BadProfile& fault, const std::filesystem::path& path) {
  std::string message = path.string();
  if (const auto line = fault.line()) {
    message += ", line " + std::to_string(*line);
  }
  message.append(": ").append(fault.what());
  // A file's name or contents must not break the line or steer the terminal.
  const auto is_control = [](unsigned char character) { return character < ' '; };
  std::ranges::replace_if(message, is_control, '?');
  return {ErrorCode::file, message};
}

}  // namespace

Panel load(const std::filesystem::path& path) {
  try {
    const toml::table document = parse_toml(read_as_ascii(path));
    return PanelReader(document).read(path.filename().string());
  } catch (const BadProfile& fault) {
    throw as_error(fault, path);
  }
}

}  // namespace icelcd::profile
