// Every single fault, and every pair of profiles, on every kind of data lines. It prints the
// figures of docs/doctor.md.

#include <iostream>

#include "sdk/doctor/examination.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

struct Case {
  std::string fault;
  Names culprits;
};

std::string data_wire(int number) {
  return "db" + std::to_string(number);
}

void add_broken_wire(std::vector<Case>& cases, const std::string& wire) {
  cases.push_back({"stuck:" + wire + "=0", {wire}});
  cases.push_back({"stuck:" + wire + "=1", {wire}});
  cases.push_back({"open:" + wire, {wire}});
}

Case pair_fault(const std::string& kind, const std::string& first, const std::string& second) {
  return {kind + ":" + first + "," + second, {first, second}};
}

std::vector<Case> data_line_faults() {
  std::vector<Case> cases;
  for (int first = 0; first < 8; ++first) {
    add_broken_wire(cases, data_wire(first));
    if (first < 7) {
      cases.push_back(pair_fault("short", data_wire(first), data_wire(first + 1)));
    }
    for (int second = first + 1; second < 8; ++second) {
      cases.push_back(pair_fault("swap", data_wire(first), data_wire(second)));
    }
  }
  return cases;
}

/// Of the select lines that the module has, and of its chips.
std::vector<Case> selection_faults(const std::string& panel) {
  std::vector<Case> cases;
  unsigned lines = 0;
  int number = 0;
  for (const sim::Module::Chip& chip : sim::Module::named(panel).chips) {
    const std::string name = "chip" + std::to_string(number++);
    cases.push_back({"dead:" + name, {name}});
    lines |= chip.select_mask;
  }
  for (int line = 1; lines != 0; ++line, lines >>= 1U) {
    add_broken_wire(cases, "cs" + std::to_string(line));
  }
  return cases;
}

/// Runs the test case once for each kind of data lines. Half of them get the slowest legal clock.
sim::SimulatorOptions each_condition() {
  const std::uint32_t number = GENERATE(range(0U, 6U));
  const bool is_slow = number == 1 || number == 2 || number == 5;
  return {.busy_time = is_slow ? std::optional<sim::Time>(60us) : std::nullopt,
          .seed = 1000 * number,
          .data_lines = every_kind_of_data_lines().at(number)};
}

std::string name_of(const sim::SimulatorOptions& options) {
  const Names floating = {"charge", "high", "noise"};
  return floating.at(static_cast<int>(options.data_lines.floating)) +
         (options.data_lines.high_wins ? ", high wins" : ", low wins");
}

bool is_exact(const Examination& examination, const Case& one) {
  return examination.diagnosis.suspects() == one.culprits &&
         examination.diagnosis.causes.size() == 1;
}

/// Returns the number of cases in which nothing else was suspected.
int check_cases(const std::string& title, const std::vector<Case>& cases, const std::string& panel,
                sim::SimulatorOptions options) {
  int exact = 0;
  for (const Case& one : cases) {
    ++options.seed;
    const Examination examination = examine_fault(one.fault, panel, options);
    const Names suspects = examination.diagnosis.suspects();
    CAPTURE(one.fault, panel, name_of(options), examination.descriptions());
    CHECK(examination.diagnosis.fully_explained);
    for (const std::string& culprit : one.culprits) {
      CHECK(has(suspects, culprit));
    }
    exact += is_exact(examination, one) ? 1 : 0;
  }
  std::cout << panel << ", " << title << ", " << name_of(options) << ": " << exact << " of "
            << cases.size() << " exact\n";
  return exact;
}

TEST_CASE("every fault of a data line is found exactly") {
  CHECK(check_cases("data lines", data_line_faults(), "128x64", each_condition()) == 59);
}

TEST_CASE("every fault of a control line is among the suspects") {
  std::vector<Case> cases = {{"no-panel", {"chip0", "chip1"}},
                             {"stuck:rst=0", {"rst"}},
                             {"open:rst", {"rst"}},
                             pair_fault("swap", "rs", "rw"),
                             pair_fault("short", "rs", "rw"),
                             pair_fault("short", "cs1", "cs2")};
  for (const char* wire : {"rs", "rw", "e"}) {
    add_broken_wire(cases, wire);
  }
  CHECK(check_cases("control lines", cases, "128x64", each_condition()) >= 7);
}

TEST_CASE("every fault of a select line or a chip is among the suspects") {
  const sim::SimulatorOptions options = each_condition();
  int exact = 0;
  for (const std::string& panel : Panel::names()) {
    exact += check_cases("select lines and chips", selection_faults(panel), panel, options);
  }
  CHECK(exact >= 33);
}

std::vector<Case> loose_contacts() {
  std::vector<Case> cases;
  for (const std::string_view name : panel_wire_names) {
    const std::string wire(name);
    if (wire != "cs4") {
      cases.push_back({"wander:" + wire, {wire}});
    }
    if (wire != "cs4" && wire != "rst") {  // An open reset wire keeps its charge, and so works.
      cases.push_back({"open:" + wire + "~20%", {wire}});
    }
  }
  for (int first = 0; first < 7; ++first) {
    cases.push_back(pair_fault("short", data_wire(first), data_wire(first + 1)));
    cases.back().fault += "~20%";
  }
  return cases;
}

TEST_CASE("a loose contact is reported, and no other wire is blamed in its place") {
  sim::SimulatorOptions options = each_condition();
  int named = 0;
  for (const Case& one : loose_contacts()) {
    ++options.seed;
    const Examination examination = examine_fault(one.fault, "192x64", options);
    const Names suspects = examination.diagnosis.suspects();
    CAPTURE(one.fault, name_of(options), examination.descriptions());
    CHECK_FALSE(examination.diagnosis.ok());
    const bool is_named = has(suspects, one.culprits.front()) || has(suspects, one.culprits.back());
    CHECK((is_named || !examination.diagnosis.fully_explained));
    named += is_named ? 1 : 0;
  }
  CHECK(named >= 24);
  std::cout << "192x64, loose contacts, " << name_of(options) << ": " << named << " of "
            << loose_contacts().size() << " named\n";
}

TEST_CASE("a healthy panel is never blamed") {
  const std::vector<std::optional<sim::Time>> busy_times = {2500ns, std::nullopt, 25us, 60us};
  sim::SimulatorOptions options = each_condition();
  for (const std::string& name : Panel::names()) {
    for (const std::optional<sim::Time>& busy_time : busy_times) {
      ++options.seed;
      options.module = sim::Module::named(name);
      options.busy_time = busy_time;
      CAPTURE(name, options.seed);
      check_healthy(Examination(options, std::nullopt), Panel::named(name));
    }
  }
}

TEST_CASE("every wrong profile gets the one that fits") {
  const sim::SimulatorOptions options = each_condition();
  for (const std::string& named : Panel::names()) {
    for (const std::string& attached : Panel::names()) {
      if (named != attached) {
        check_wrong_profile(named, attached, options);
      }
    }
  }
}

}  // namespace
}  // namespace icelcd::test
