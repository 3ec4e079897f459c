#include <csignal>
#include <filesystem>

#include "icelcd/draw/canvas.hpp"
#include "icelcd/draw/picture.hpp"
#include "tools/icelcd/expectations.hpp"
#include "tools/icelcd/with_snapshot.hpp"

namespace icelcd::test {
namespace {

Frame text_frame(const std::string& text, const draw::TextStyle& style = {}) {
  Frame frame(128, 64);
  draw::Canvas(frame).text_box({0, 0, 128, 64}, text, style);
  return frame;
}

TEST_CASE_METHOD(WithSnapshot, "text joins its words, and lays them out as asked") {
  check_success(run_icelcd(on_verilog({"text", "--size", "16", "two", "words", "--align", "right",
                                       "--valign", "bottom", "--invert"})));
  Frame expected = text_frame("two words", {.font = draw::Font::built_in(16),
                                            .align = draw::Align::right,
                                            .vertical_align = draw::VerticalAlign::bottom});
  expected.invert();
  CHECK(shows(glass(), expected));
}

TEST_CASE_METHOD(WithSnapshot, "text shows a line that has not ended") {
  Process process(simulated({"text"}));
  process.feed("Password:");
  CHECK(process.stop_with(SIGINT).signal == SIGINT);
  CHECK(shows(glass(), text_frame("Password:")));
}

TEST_CASE_METHOD(WithSnapshot, "text ends a flood on its last lines") {
  std::string flood;
  for (int line = 1; line <= 100'000; ++line) {
    flood += std::to_string(line) + "\n";
  }
  check_success(run_icelcd(simulated({"text"}), flood));
  CHECK(shows(glass(), text_frame(flood.substr(flood.rfind("99993")))));
}

TEST_CASE("text refuses a bad font or size") {
  check_failure(run_icelcd({"--sim-fast", "text", "--font", "/no/font.ttf", "a"}), 1,
                "No such file");
  check_failure(run_icelcd({"--sim-fast", "text", "--size", "9", "a"}), 2, "8, 12, 16");
}

TEST_CASE_METHOD(WithSnapshot, "text arrives as typed") {
  check_success(run_icelcd(simulated({"text", "[ok]", "++", "-> 10³", "-5", "--", "--size"})));
  CHECK(shows(glass(), text_frame("[ok] ++ -> 10³ -5 --size")));
}

TEST_CASE_METHOD(WithSnapshot, "UTF-16 with no mark is named, and read when it is asked for") {
  const std::string little_endian = "\x3C\x04\x38\x04\x40\x04";
  check_failure(run_icelcd(simulated({"text"}), little_endian), 0, "--encoding UTF-16LE");
  check_failure(run_icelcd(simulated({"text"}), little_endian.substr(1)), 0, "--encoding UTF-16BE");
  check_success(run_icelcd(simulated({"text", "--encoding", "utf-16le"}), little_endian));
  CHECK(shows(glass(), text_frame("мир")));
}

TEST_CASE_METHOD(WithSnapshot, "text that is cut says so, unless that was asked for") {
  check_failure(run_icelcd(simulated({"text", "--size", "64", "12:34"})), 0, "--size fit");
  check_failure(run_icelcd(simulated({"text", "--size", "64"}), "12:34\n"), 0, "cut off");
  check_success(run_icelcd(simulated({"text", "--size", "64", "--no-wrap", "12:34"})));
}

TEST_CASE_METHOD(WithSnapshot, "text is fitted and turned, from arguments and from stdin") {
  Frame upright(64, 128);
  draw::Canvas(upright).text({}, "12:3\n4", draw::Font::built_in(32));
  Frame expected(128, 64);
  for (int dot = 0; dot < 128 * 64; ++dot) {
    expected.set(dot % 128, dot / 128, upright.get(63 - dot / 128, dot % 128));
  }
  const std::string word = GENERATE("12:34", "-");
  check_success(run_icelcd(simulated({"text", "--size", "Fit", "--rotate", "-90", word}),
                           word == "-" ? "12:34\n" : ""));
  CHECK(shows(glass(), expected));
}

TEST_CASE_METHOD(WithSnapshot, "text that is not UTF-8 is in the locale's encoding, or as named") {
  const auto [locale, options, meant] = GENERATE(table<std::string, Arguments, std::string>({
      {"C.UTF-8", {"text"}, "ÍÉÒ"},
      {"C", {"text"}, "ÍÉÒ"},
      {"xx_XX.KOI8-R", {"text"}, "мир"},
      {"xx_XX.ISO-8859-7@euro", {"text"}, "ΝΙ\uFFFD"},
      {"xx_XX.KOI8-R", {"text", "--encoding", "cp1251"}, "НЙТ"},
  }));
  CAPTURE(locale);
  CHECK(run_icelcd(simulated(options), "\xCD\xC9\xD2\n", {.environment = {"LANG=" + locale}})
            .status == 0);
  CHECK(shows(glass(), text_frame(meant)));
  check_failure(run_icelcd(simulated({"text", "--encoding", "nonesuch"})), 2, "iconv -l");
}

class WithFonts : public WithSnapshot {
 protected:
  [[nodiscard]] Surroundings with_config(const std::string& contents) const {
    return {.environment = {"FONTCONFIG_FILE=" + directory.write("fonts.conf", contents).string()}};
  }

  [[nodiscard]] Surroundings with_dejavu() const {
    const std::string folder = std::filesystem::path(ICELCD_SYSTEM_FONT).parent_path();
    return with_config("<fontconfig><dir>" + folder + "</dir><cachedir>" +
                       (directory / "cache").string() + "</cachedir></fontconfig>");
  }
};

TEST_CASE_METHOD(WithFonts, "a character that is not built in comes from the system, or is named") {
  const Arguments georgian = simulated({"text", "--size", "16", "ⴰⴱ"});
  check_failure(run_icelcd(georgian, "", with_config("<fontconfig/>")), 0,
                "'ⴰ' (U+2D30); install a font that has it, or name one with --font");
  const std::string boxes = glass();
  check_success(run_icelcd(georgian, "", with_dejavu()));
  CHECK((glass() != boxes));
  CHECK_FALSE(shows(glass(), Frame(128, 64)));
}

TEST_CASE_METHOD(WithFonts, "a stream is told of only once") {
  Process process(simulated({"--live", directory / "live.pbm", "text"}),
                  with_config("<fontconfig/>"));
  process.feed("日\n");
  REQUIRE(
      process.wait_until([&] { return shows(directory.read("live.pbm"), text_frame("\uFFFD")); }));
  process.feed("\f本\n");
  check_failure(process.finish(), 0, "U+65E5");
}

// It complains of a broken configuration as soon as it reads that.
TEST_CASE_METHOD(WithFonts, "fontconfig is consulted only when it is needed") {
  check_success(run_icelcd(simulated({"text", "Größe Привет ┌─┐ ₹"}), "", with_config("<broken")));
  CHECK_THAT(run_icelcd(simulated({"text", "ⴰ"}), "", with_config("<broken")).err,
             contains("Fontconfig"));
}

TEST_CASE_METHOD(WithFonts, "a font may be named by its family") {
  check_success(run_icelcd(simulated({"text", "--font", "dejavu sans", "Ag"}), "", with_dejavu()));
  CHECK(shows(glass(), text_frame("Ag", {.font = draw::Font::load(ICELCD_SYSTEM_FONT)})));
  check_success(
      run_icelcd(simulated({"text", "--font", "DejaVu Sans Bold", "Ag"}), "", with_dejavu()));
  CHECK_FALSE(shows(glass(), text_frame("Ag", {.font = draw::Font::load(ICELCD_SYSTEM_FONT)})));
  check_success(run_icelcd(simulated({"text", "--font", "Spleen", "Ag"}), "", with_dejavu()));
  CHECK(shows(glass(), text_frame("Ag")));
  check_failure(run_icelcd(simulated({"text", "--font", "Nonesuch", "Ag"}), "", with_dejavu()), 1,
                "no font called 'Nonesuch'");
}

}  // namespace
}  // namespace icelcd::test
