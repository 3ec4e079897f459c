// The survey on every select wiring. It prints the figures of docs/panels.md.

#include <bit>
#include <random>
#include <set>

#include "icelcd/display.hpp"
#include "support/pictures.hpp"
#include "support/simulation.hpp"
#include "survey/bridge_memory.hpp"
#include "survey/survey.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;
using Wirings = std::vector<SelectWiring>;

ChipSelect chip_on(unsigned lines, unsigned levels) {
  return {static_cast<std::uint8_t>(lines), static_cast<std::uint8_t>(levels & lines)};
}

Wirings with_a_line_for_each_chip() {
  Wirings wirings;
  for (unsigned lines = 1; lines < 16; ++lines) {
    for (unsigned levels = 0; levels < 16; ++levels) {
      SelectWiring wiring;
      for (const unsigned line : {1, 2, 4, 8}) {
        if ((lines & line) != 0) {
          wiring.push_back(chip_on(line, levels));
        }
      }
      if ((levels & ~lines) == 0) {
        wirings.push_back(wiring);
      }
    }
  }
  return wirings;
}

/// Any one to four outputs of a decoder of any of the lines, down to one line or none.
Wirings with_a_decoder() {
  Wirings wirings;
  for (unsigned outputs = 1; outputs < 1U << 16; ++outputs) {
    for (unsigned lines = 0; lines < 16 && std::popcount(outputs) <= 4; ++lines) {
      SelectWiring wiring;
      for (unsigned code = 0; code < 16; ++code) {
        if ((outputs >> code & 1) != 0 && (code & ~lines) == 0) {
          wiring.push_back(chip_on(lines, code));
        }
      }
      const bool has_own_line = wiring.size() == 1 && std::has_single_bit(lines);
      if (std::ssize(wiring) == std::popcount(outputs) && !has_own_line) {
        wirings.push_back(wiring);
      }
    }
  }
  return wirings;
}

std::size_t chips_at(unsigned code, const SelectWiring& wiring) {
  return std::ranges::count_if(wiring,
                               [code](ChipSelect chip) { return chip.is_selected_by(code); });
}

/// Four chips that heed any lines, each with a code of its own.
SelectWiring random_wiring(std::mt19937& random, bool some_code_selects_two) {
  while (true) {
    SelectWiring wiring(4);
    for (ChipSelect& chip : wiring) {
      const auto bits = static_cast<unsigned>(random());
      chip = chip_on(bits % 16, bits / 16);
    }
    std::bitset<4> has_own_code;
    bool overlap = false;
    for (unsigned code = 0; code < 16; ++code) {
      overlap = overlap || chips_at(code, wiring) > 1;
      for (std::size_t chip = 0; chip < 4 && chips_at(code, wiring) == 1; ++chip) {
        has_own_code[chip] = has_own_code[chip] || wiring[chip].is_selected_by(code);
      }
    }
    if (has_own_code.all() && overlap == some_code_selects_two) {
      return wiring;
    }
  }
}

/// The seed decides the data lines and the clock, which is the slowest legal one half of the time.
sim::SimulatorOptions options_for(const SelectWiring& wiring, std::uint32_t seed, bool fast) {
  const std::vector<std::optional<sim::Time>> busy_times = {60us, 2500ns, 20us, std::nullopt, 60us};
  sim::Module module{.width = 0, .height = 64, .chips = {}};
  for (const ChipSelect chip : wiring) {
    module.chips.push_back({module.width, 0, chip.lines, chip.levels});
    module.width += 64;
  }
  return {.module = module,
          .busy_time = busy_times[seed % busy_times.size()],
          .seed = seed,
          .fast = fast,
          .data_lines = every_kind_of_data_lines().at(seed % 6)};
}

struct Surveyed {
  sim::Time time{};
  int fights = 0;
};

/// From the reset of the panel to the result.
Surveyed check_survey(const SelectWiring& wiring, std::uint32_t seed, bool fast) {
  sim::Simulator simulator(options_for(wiring, seed, fast));
  // The panel is awake by then, and the seed decides where in a period of CL the survey begins.
  simulator.run_for(52ms + seed * 37us % 1120us - simulator.now());
  const std::unique_ptr<Transport> transport = simulator.connect();
  Conversation conversation(*transport);
  conversation.restart();
  const survey::BridgeMemory memory(*transport);

  const sim::Time start = simulator.now();
  memory.reset_panel(conversation);
  survey::Prober prober(conversation);
  const SelectWiring found = survey::find_wiring(prober, *transport).value_or(SelectWiring());

  INFO(describe(wiring) << " with seed " << seed << " was found as " << describe(found));
  CHECK(std::ranges::is_permutation(found, wiring));
  CHECK(simulator.bus_activity().data_reads == 0);
  CHECK(std::ssize(simulator.violations()) == fights_in(simulator));
  return {simulator.now() - start, fights_in(simulator)};
}

Surveyed worst_of(const Wirings& wirings, bool fast, std::uint32_t seed = 0) {
  Surveyed worst;
  for (const SelectWiring& wiring : wirings) {
    const Surveyed one = check_survey(wiring, ++seed, fast);
    worst = {std::max(worst.time, one.time), std::max(worst.fights, one.fights)};
  }
  WARN(wirings.size() << " wirings: at most " << in_us(worst.time) / 1000 << " ms and "
                      << worst.fights << " reads that met chips that differed");
  return worst;
}

void check_quick_and_safe(const Wirings& wirings, bool fast) {
  const Surveyed worst = worst_of(wirings, fast);
  CHECK(worst.time <= 30ms);
  CHECK(worst.fights == 0);
}

Wirings repeated(const Wirings& wirings, int times) {
  Wirings all;
  for (const SelectWiring& wiring : wirings) {
    all.insert(all.end(), times, wiring);
  }
  return all;
}

Wirings sample_of(const Wirings& wirings, std::size_t count) {
  std::mt19937 random;
  Wirings sample;
  while (sample.size() < count) {
    sample.push_back(wirings[random() % wirings.size()]);
  }
  return sample;
}

/// These take longest, because no code is free.
Wirings decoders_that_use_every_code() {
  Wirings wirings = with_a_decoder();
  std::erase_if(wirings, [](const SelectWiring& wiring) {
    return wiring.size() != 1U << std::popcount(wiring.front().lines);
  });
  return wirings;
}

TEST_CASE("every wiring with a line for each chip is found") {
  REQUIRE(with_a_line_for_each_chip().size() == 80);
  check_quick_and_safe(repeated(with_a_line_for_each_chip(), 6), /*fast=*/true);
}

TEST_CASE("every wiring with a decoder is found", "[long]") {
  REQUIRE(with_a_decoder().size() == 3259);
  check_quick_and_safe(with_a_decoder(), /*fast=*/true);
  check_quick_and_safe(repeated(decoders_that_use_every_code(), 30), /*fast=*/true);
}

TEST_CASE("a sample of the wirings is found on the Verilog", "[long]") {
  check_quick_and_safe(sample_of(with_a_line_for_each_chip(), 12), /*fast=*/false);
  check_quick_and_safe(sample_of(with_a_decoder(), 12), /*fast=*/false);
  check_quick_and_safe(decoders_that_use_every_code(), /*fast=*/false);
}

TEST_CASE("any other sound wiring is found too", "[long]") {
  std::mt19937 random;
  Wirings trees;
  Wirings overlapping;
  for (int count = 0; count < 1000; ++count) {
    trees.push_back(random_wiring(random, false));
    overlapping.push_back(random_wiring(random, true));
  }
  check_quick_and_safe(trees, /*fast=*/true);
  CHECK(worst_of(overlapping, /*fast=*/true).fights <= 20);
}

TEST_CASE("a chip that is always selected costs at most six status reads that fight", "[long]") {
  Wirings wirings = with_a_line_for_each_chip();
  std::erase_if(wirings, [](const SelectWiring& wiring) { return wiring.size() == 4; });
  for (SelectWiring& wiring : wirings) {
    wiring.push_back({});
  }
  const Surveyed worst = worst_of(repeated(wirings, 6), /*fast=*/true);
  CHECK(worst.fights == 6);
  CHECK(worst.time <= 30ms);
  CHECK(worst_of(sample_of(wirings, 6), /*fast=*/false).fights <= 6);
}

std::multiset<std::vector<bool>> squares_of(const Frame& frame) {
  std::multiset<std::vector<bool>> squares;
  const int across = frame.width() / 64;
  for (int square = 0; square < across * frame.height() / 64; ++square) {
    std::vector<bool> dots(64L * 64);
    for (int dot = 0; dot < 64 * 64; ++dot) {
      dots[dot] = frame.get(square % across * 64 + dot % 64, square / across * 64 + dot / 64);
    }
    squares.insert(dots);
  }
  return squares;
}

TEST_CASE("the panel that is found shows each part of a frame on a chip of its own", "[long]") {
  Wirings wirings = with_a_line_for_each_chip();
  std::ranges::copy(with_a_decoder(), std::back_inserter(wirings));
  std::uint32_t seed = 0;
  for (const SelectWiring& wiring : wirings) {
    sim::Simulator simulator(options_for(wiring, ++seed, /*fast=*/true));
    Display display(simulator.connect());
    const Frame frame = Pictures(seed, display.panel().width, display.panel().height).all_new();
    display.show(frame);
    display.wait_until_shown();

    INFO(describe(wiring));
    const Frame glass = simulator.glass();
    CHECK(squares_of(glass) == squares_of(frame));
    check_no_violations(simulator);
  }
}

}  // namespace
}  // namespace icelcd::test
