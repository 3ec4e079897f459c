// Every single fault, and every pair of profiles. It prints the figures of docs/doctor.md.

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

/// Returns the share of the cases in which nothing else was suspected.
double check_cases(const std::string& title, const std::vector<Case>& cases,
                   const std::string& panel) {
  int exact = 0;
  std::uint32_t seed = 0;
  for (const Case& one : cases) {
    const Examination examination = examine_fault(one.fault, panel, ++seed);
    const Names suspects = examination.diagnosis.suspects();
    CAPTURE(one.fault, panel, examination.descriptions());
    CHECK(examination.diagnosis.fully_explained);
    for (const std::string& culprit : one.culprits) {
      CHECK(has(suspects, culprit));
    }
    exact += suspects == one.culprits && examination.diagnosis.causes.size() == 1 ? 1 : 0;
  }
  std::cout << panel << ", " << title << ": " << exact << " of " << cases.size() << " exact\n";
  return exact / static_cast<double>(cases.size());
}

TEST_CASE("every fault of a data line is found, and nine in ten exactly") {
  CHECK(check_cases("data lines", data_line_faults(), "128x64") >= 0.9);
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
  check_cases("control lines", cases, "128x64");
}

TEST_CASE("every fault of a select line or a chip is among the suspects") {
  for (const std::string& panel : Panel::names()) {
    check_cases("select lines and chips", selection_faults(panel), panel);
  }
}

TEST_CASE("a healthy panel is never blamed") {
  const std::vector<std::optional<sim::Time>> busy_times = {2500ns, std::nullopt, 25us, 60us};
  std::uint32_t seed = 0;
  for (const std::string& name : Panel::names()) {
    for (const std::optional<sim::Time>& busy_time : busy_times) {
      ++seed;
      CAPTURE(name, seed);
      const Panel panel = Panel::named(name);
      const Examination examination(
          {.module = sim::Module::named(name), .busy_time = busy_time, .seed = seed}, panel);
      check_healthy(examination, panel);
    }
  }
}

TEST_CASE("every wrong profile gets the one that fits") {
  for (const std::string& named : Panel::names()) {
    for (const std::string& attached : Panel::names()) {
      if (named != attached) {
        check_wrong_profile(named, attached);
      }
    }
  }
}

}  // namespace
}  // namespace icelcd::test
