#include "syntax/parser.hpp"

#include "support/catch.hpp"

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

TEST_CASE("a number must be whole text, and in range") {
  CHECK(parse_integer("255", 1, 255) == 255);
  CHECK(parse_decimal("0.25", 0, 1) == 0.25);
  CHECK_THROWS_AS(parse_integer("2.5", 1, 255), UsageError);
  for (const char* text : {"", "x", "5us", "-1", "256", "nan", "inf", "99999999999999999999"}) {
    INFO(text);
    CHECK_THROWS_AS(parse_integer(text, 0, 255), UsageError);
    CHECK_THROWS_AS(parse_decimal(text, 0, 255), UsageError);
  }
}

}  // namespace
}  // namespace icelcd::cli
