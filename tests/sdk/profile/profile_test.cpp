#include "icelcd/profile/profile.hpp"

#include "support/errors.hpp"
#include "support/scratch_directory.hpp"

namespace icelcd::test {
namespace {

using namespace std::string_literals;

Panel load(const std::string& text) {
  const ScratchDirectory directory;
  return profile::load(directory.write("mine.toml", text));
}

Panel renamed(Panel panel) {
  panel.name = "mine.toml";
  return panel;
}

std::string utf16(const std::u16string& text, bool little_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(little_endian ? unit : unit >> 8);
    bytes += static_cast<char>(little_endian ? unit >> 8 : unit);
  }
  return bytes;
}

TEST_CASE("a saved profile reads back as the same panel") {
  Panel odd{.width = 100,
            .height = 70,
            .chips = {{.select = 0b1000, .width = 50, .reversed = true}, {.x = 50, .y = 8}},
            .idle_select = 0b0001,
            .pace = std::chrono::microseconds(40),
            .upside_down = true,
            .has_reset_pin = false,
            .scrolls = false,
            .invert = true};
  std::vector<Panel> panels = {odd};
  for (const std::string& name : Panel::names()) {
    panels.push_back(Panel::named(name));
  }
  for (const Panel& panel : panels) {
    const ScratchDirectory directory;
    profile::save(panel, directory / "mine.toml");
    INFO(directory.read("mine.toml"));
    CHECK(profile::load(directory / "mine.toml") == renamed(panel));
  }
}

TEST_CASE("select codes are written CS1 first, and chips follow each other") {
  CHECK(load(R"(version = 1
                idle = "111"
                chip0.select = "011"
                chip1.select = "101"
                chip2.select = "110")") == renamed(Panel::named("192x64")));
  CHECK(load(R"(version = 1
                idle = "0000"
                chip0 = {select = "1000"}
                chip1 = {select = "0100"}
                chip2 = {select = "0010", x = 0, y = 64}
                chip3 = {select = "0001"})") == renamed(Panel::named("128x128")));
}

TEST_CASE("a profile changes only what it says of its base") {
  Panel expected = renamed(Panel::named("128x64-low"));
  expected.width = 100;
  expected.height = 48;
  expected.pace = std::chrono::microseconds(25);
  expected.upside_down = true;
  expected.has_reset_pin = false;
  expected.scrolls = false;
  expected.chips[1].width = 36;
  expected.chips[1].reversed = true;
  CHECK(load(R"(version = 1
                base = "128x64-low"
                height = 48
                pace_us = 25
                upside_down = true
                reset_pin = false
                scrolls = false
                [chip1]
                width = 36
                reversed = true)") == expected);
}

TEST_CASE("a profile loads however an editor saved it") {
  const std::u16string wide = u"# 15 \u00B5s \u010A\r\nversion = 1\r\nbase = \"256x64\"\r\n";
  const std::string file = GENERATE_COPY(
      "\xEF\xBB\xBFversion = 1\r\nbase = \"256x64\""s, "# 15 \xB5s\nversion=1\nbase='256x64'\n"s,
      "version =\u00A01\nbase = '256x64'"s, utf16(u"\uFEFF" + wide, true),
      utf16(u"\uFEFF" + wide, false), utf16(wide, true), utf16(wide, false));
  CHECK(load(file) == renamed(Panel::named("256x64")));
}

TEST_CASE("a wrong profile gets its file, its line and the reason") {
  const std::string start = "version = 1\nbase = '128x64'\n";
  const auto [text, reason] = GENERATE_COPY(table<std::string, std::string>({
      {"", "line 1: the format's version is missing"},
      {"\nversion = 2\nnew_key = 1", "line 2: the format is a later one"},
      {"version = 1\nbase = '12864'", "line 2: there is no panel '12864'"},
      {"version = 1\nchip0.select = '1'", "line 1: the idle code is missing"},
      {"version = 1\nidle = '0'", "line 1: there are no chips"},
      {start + "upsidedown = true", "line 3: there is no key 'upsidedown' here"},
      {start + "[chip0]\npace_us = 20", "line 4: there is no key 'pace_us' here"},
      {start + "\"a\\nb\" = 1", "line 3: there is no key 'a?b'"},
      {start + "idle = 01", "line 3: Error while parsing"},
      {start + "idle = 10", "line 3: the value of 'idle' is wrong; give it in quotes"},
      {start + "idle = '0x'", "line 3: '0x' is no select code"},
      {start + "idle = '00000'", "line 3: '00000' is no select code"},
      {start + "idle = '00'\n[chip0]\nselect = '1'", "line 5: '1' differs in length"},
      {start + "scrolls = 'no'", "line 3: the value of 'scrolls' is wrong; give true or false"},
      {start + "pace_us = 4294967297", "line 3: the value of 'pace_us' is wrong"},
      {start + "width = 192",
       "line 3: the width is 192 but the chips reach 128; each drives 64x64"},
      {start + "[chip4]\nselect = '11'",
       "line 3: there can be no chip4: a bridge drives four chips"},
      {start + "invert = 1", "line 3: the value of 'invert' is wrong; give true or false"},
      {start + "chip1 = 5", "line 3: the value of 'chip1' is wrong; give a table"},
      {start + "[chip3]\nselect = '11'", "line 3: chip2 is missing"},
      {start + "[chip2]\nx = 128", "line 3: chip2 has no select code"},
      {start + "[chip0]\n[chip1]\nx = 60", "line 4: panel 'mine.toml': chip 1 must not overlap"},
      {start + "[chip0]\nselect = '01'", "line 3: panel 'mine.toml': chip 1 must not have the"},
      {start + std::string(70'000, '#'), "longer than 64 KiB"},
  }));
  const std::string where = reason.starts_with("line") ? "mine.toml, " : "";
  check_error([&text = text] { return load(text); }, ErrorCode::file, where + reason);
}

TEST_CASE("a word is a built-in name, and anything like a path is a file") {
  const ScratchDirectory directory;
  CHECK(profile::find("192x64") == Panel::named("192x64"));
  CHECK(profile::find(directory.write("lcd", "version = 1\nbase = '256x64'").string()).width ==
        256);
  check_error([] { return profile::find("12864"); }, ErrorCode::invalid_argument,
              "128x128, or a TOML profile");
  check_error([] { return profile::find("absent.toml"); }, ErrorCode::file,
              "absent.toml: No such file");
  check_error([&] { return profile::find((directory / "").string()); }, ErrorCode::file,
              "Is a directory");
}

}  // namespace
}  // namespace icelcd::test
