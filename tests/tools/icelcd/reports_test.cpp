#include <nlohmann/json.hpp>
#include <sstream>
#include <vector>

#include "tools/icelcd/expectations.hpp"

namespace icelcd::test {
namespace {

nlohmann::json run_for_json(const Arguments& arguments) {
  // Even on a terminal, nothing may come with the JSON.
  const Outcome outcome = run_icelcd(arguments, "", {Stdout::terminal});
  check_success(outcome);
  return nlohmann::json::parse(outcome.out);
}

/// The numbers that follow the first `label`, on its line.
std::vector<double> figures(const std::string& report, const std::string& label) {
  const std::size_t start = report.find(label);
  REQUIRE(start != std::string::npos);
  const std::string rest = report.substr(start + label.size());
  std::istringstream line(rest.substr(0, rest.find('\n')));
  std::vector<double> numbers;
  for (double number = 0; line >> number;) {
    numbers.push_back(number);
  }
  return numbers;
}

TEST_CASE("list gives the simulated bridge") {
  const Outcome outcome = run_icelcd({"--sim", "list"});
  check_success(outcome);
  CHECK(outcome.out.starts_with("PORT "));
  CHECK_THAT(outcome.out, contains("\nsim "));

  const nlohmann::json devices = run_for_json({"--sim-fast", "list", "--json"});
  REQUIRE(devices.size() == 1);
  CHECK(devices.at(0).at("port") == "sim");
  CHECK(devices.at(0).at("release") == ICELCD_VERSION);
  CHECK(devices.at(0).at("personality") == "native");
  CHECK(devices.at(0).at("driver").is_null());
}

TEST_CASE("the option --device must name the bridge") {
  CHECK(run_for_json({"--sim-fast", "--device", "1-4", "list", "--json"}) ==
        nlohmann::json::array());
  check_failure(run_icelcd({"--sim-fast", "--device", "1-4", "clear"}), 1, "'1-4'");
  check_success(run_icelcd({"--sim-fast", "--device", "sim", "clear"}));
}

TEST_CASE("info tells the state as it found it") {
  const nlohmann::json info = run_for_json({"--sim", "info", "--json"});
  CHECK(info.at("port") == "sim");
  CHECK(info.at("can_read") == true);
  CHECK(info.at("panel_named") == false);
  CHECK(info.at("backlight_percent") == 100);
  CHECK(info.at("silent_chips") == nlohmann::json::array());

  const Outcome outcome = run_icelcd({"--sim-fast", "--sim-write-only", "info"});
  check_success(outcome);
  CHECK_THAT(outcome.out, contains("\ncan read            no\n"));
}

TEST_CASE("bench finds the bridge near the polled limit, and a tile quick", "[long]") {
  const Outcome outcome = run_icelcd({"--sim", "bench"});
  INFO(outcome.out);
  check_success(outcome);

  const std::vector<double> limits = {2600, 4680, 6760};
  CHECK(figures(outcome.out, "polled limit") == limits);
  const std::vector<double> times = figures(outcome.out, "  icelcd");
  REQUIRE(times.size() == limits.size());
  for (std::size_t run = 0; run < times.size(); ++run) {
    CHECK(times[run] > 0.95 * limits[run]);
    CHECK(times[run] <= limits[run] / 0.9);
  }

  const std::vector<double> tile = figures(outcome.out, "USB included");
  CHECK(tile.at(0) > 7 * 8);
  CHECK(tile.at(0) <= 300);
  CHECK(tile.at(1) == 8);
  CHECK(figures(outcome.out, "ticking clock").at(1) < 64);
  CHECK(figures(outcome.out, "scrolling log").at(1) <= 128);
  CHECK(figures(outcome.out, "video clip").at(1) > 128);
  const std::vector<double> grey = figures(outcome.out, "a sub-frame");
  CHECK(grey.at(0) == 0);
  CHECK(grey.at(1) > 0);
  CHECK(grey.at(1) <= 512);  // Half of the bytes hold grey.
  CHECK(figures(outcome.out, "Violations:").at(0) == 0);
  CHECK(figures(outcome.out, "SDK, full change").at(1) == 0);
  CHECK(figures(outcome.out, "SDK, one tile").at(1) == 0);
}

TEST_CASE("bench counts the violations of a pace that is too quick", "[long]") {
  const Outcome outcome =
      run_icelcd({"--sim", "bench", "--sim-write-only", "--pace-us", "5", "--sim-busy-us", "9.5"});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, contains("BUSY 9.5 us\n"));
  CHECK(figures(outcome.out, "paced limit") == std::vector<double>{3120});
  CHECK(figures(outcome.out, "Violations:").at(0) > 0);
}

}  // namespace
}  // namespace icelcd::test
