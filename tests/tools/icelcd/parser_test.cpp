#include "syntax/parser.hpp"

#include "support/catch.hpp"
#include "syntax/picture_parameters.hpp"

namespace icelcd::cli {
namespace {

using namespace std::chrono_literals;
using Words = std::vector<std::string>;

/// Takes any number of words.
class Collect final : public Command {
 public:
  explicit Collect(bool implies_sim) : implies_sim_(implies_sim) {}

  [[nodiscard]] Help help() const override { return {.name = "collect"}; }
  [[nodiscard]] Parameters parameters() override {
    return {{.name = "WORD",
             .take = [this](const std::string& word) { words.push_back(word); },
             .repeatable = true}};
  }
  [[nodiscard]] bool implies_sim() const override { return implies_sim_; }
  int run(Session& /*session*/) override { return exit_status::done; }

  Words words;

 private:
  bool implies_sim_;
};

struct Parsed {
  Options options;
  Words words;
};

Parsed parse(const Words& arguments, bool implies_sim = false) {
  Commands commands;
  commands.push_back(std::make_unique<Collect>(implies_sim));
  const auto invocation =
      std::get<Invocation>(parse_command_line(arguments, commands, [] { return Panel::named(); }));
  return {invocation.options, dynamic_cast<Collect&>(*invocation.command).words};
}

TEST_CASE("shared options come before or after the command, and the last one wins") {
  const Options options = parse({"--pace-us", "20", "--sim", "--panel", "256x64", "collect", "x",
                                 "--sim", "--panel=192x64", "--sim-busy-us", "2.5"})
                              .options;
  CHECK(options.sim);
  CHECK(options.panel.value().name == "192x64");
  CHECK(options.panel.value().pace == 20us);
  CHECK(options.simulation.busy_time == 2500ns);
}

TEST_CASE("the simulator's options need --sim, or a command that implies it") {
  const Words option = GENERATE(Words{"--sim-panel", "128x64"}, Words{"--sim-busy-us", "8"},
                                Words{"--sim-write-only"}, Words{"--sim-linger-ms", "0"},
                                Words{"--snapshot", "a.png"}, Words{"--trace", "a.vcd"},
                                Words{"--usb-trace", "a.vcd"});
  Words arguments = option;
  arguments.insert(arguments.end(), {"collect", "x"});
  CHECK_THROWS_WITH(parse(arguments), test::contains(option.front() + " needs --sim"));
  CHECK(parse(arguments, /*implies_sim=*/true).options.sim);
}

TEST_CASE("words after a double dash reach the command untouched") {
  const Parsed parsed = parse({"collect", "--", "lsusb", "--sim", "-v", "[a,b]", "", "collect"});
  CHECK(parsed.words == Words{"lsusb", "--sim", "-v", "[a,b]", "", "collect"});
  CHECK_FALSE(parsed.options.sim);
}

TEST_CASE("a word that nobody would mean as an option arrives as typed") {
  const std::string word =
      GENERATE("[ok]", "[a,b]", "[]", "++", "%%", "{}", "->", "-> next", "-5", "-5°C", "- item",
               "---", "--hello--", "-logo.png", "-a b", "--sim is on", "\"a\"", "a,b", "a=b",
               "collect", "", " ", "-", "/h", "GRAY");
  CAPTURE(word);
  CHECK(parse({"collect", word, "b", word}).words == Words{word, "b", word});
  CHECK(parse({"collect", "--device", word, "x"}).options.device == word);
  CHECK(parse({"--device=" + word, "collect", "x"}).options.device == word);
}

TEST_CASE("only the first double dash ends the options") {
  CHECK(parse({"collect", "a", "--", "--", "--help"}).words == Words{"a", "--", "--help"});
}

TEST_CASE("names and values are taken as people type them") {
  const std::string size = GENERATE("192X64", "192×64", "192 x 64", " 192\u00A0× 64");
  const Options options = parse({"--SIM", "--Panel", size, "COLLECT", "x", "--sim-busy-us", "2,5",
                                 "--sim-floating=High", "--sim-fault", "Short:DB2, DB3"})
                              .options;
  CHECK(options.panel.value().name == "192x64");
  CHECK(options.simulation.busy_time == 2500ns);
  CHECK(options.simulation.data_lines.floating == sim::Floating::high);
  CHECK(options.simulation.faults.size() == 1);

  CHECK(parse_keyword("Center", {"left", "centre"}) == 1);
  CHECK(parse_percentage("12,5 %") == 0.125);
  CHECK(parse_decimal("23,976", 0, 1000) == 23.976);
  CHECK_THROWS_WITH(parse_decimal("1,000", 0, 1000), test::contains("two ways"));
}

TEST_CASE("a rotation may be negative") {
  using draw::Rotation;
  const auto [text, expected] =
      GENERATE(table<std::string, Rotation>({{"-90", Rotation::by_270},
                                             {"\u2212270", Rotation::by_90},
                                             {"+90°", Rotation::by_90},
                                             {"360", Rotation::none}}));
  Rotation rotation = Rotation::by_180;
  rotation_parameter(rotation).take(text);
  CHECK(rotation == expected);
  CHECK_THROWS_AS(rotation_parameter(rotation).take("45"), UsageError);
}

TEST_CASE("a near miss gets a suggestion, and a far one none") {
  const auto [arguments, text] = GENERATE(table<Words, std::string>({
      {{"colelct"}, "(did you mean 'collect'?)"},
      {{"collect", "--pannel"}, "(did you mean '--panel'?)"},
      {{"collect", "-panel"}, "(did you mean '--panel'?)"},
      {{"collect", "--snap"}, "(did you mean '--snapshot'?)"},
      {{"collect", "--panel", "128x46"}, "(did you mean '128x64'?)"},
      {{"collect", "--sim-floating", "hihg"}, "(did you mean 'high'?)"},
      {{"collect", "-hello"}, "unknown option '-hello'"},
      {{"collect", "-v"}, "'-v' (if it is no option, put '--' before it)"},
      {{"collect", "--device", "--sim"}, "--device needs a value"},
      {{"zzz"}, "unknown command 'zzz'; see"},
  }));
  CHECK_THROWS_WITH(parse(arguments), test::contains(text));
}

TEST_CASE("a number must be whole text, and in range") {
  CHECK(parse_integer("255", 1, 255) == 255);
  CHECK(parse_decimal("0.25", 0, 1) == 0.25);
  CHECK_THROWS_AS(parse_integer("2.5", 1, 255), UsageError);
  for (const char* text :
       {"", "x", "5us", "5%", "1 5", "1,5,0", "-1", "256", "nan", "inf", "99999999999999999999"}) {
    INFO(text);
    CHECK_THROWS_AS(parse_integer(text, 0, 255), UsageError);
    CHECK_THROWS_AS(parse_decimal(text, 0, 255), UsageError);
  }
}

}  // namespace
}  // namespace icelcd::cli
