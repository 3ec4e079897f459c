#include "survey/survey.hpp"

#include <algorithm>

#include "survey/candidates.hpp"

namespace icelcd::survey {
namespace {

/// As long as the bridge gives the panel at power-up.
constexpr std::chrono::milliseconds longest_wake_up{50};
/// For a select line that floats: 4 ms is what the survey has to spare, unless it has seen trouble.
constexpr int looks_at_first = 64;
constexpr int looks_after_a_failure = 512;
constexpr std::uint8_t all_low = 0;
constexpr std::uint8_t all_high = protocol::max_select_code;
constexpr ChipSelect always_selected{};

CodeSet only(unsigned code) {
  return CodeSet().set(code);
}

// A chip that is marked through one code and read through the opposite one heeds no line. The mark
// must be seen at its own code too, or the chips are not listening at all.
std::optional<bool> mark_reaches_opposite_code(Prober& prober, bool mark_is_on) {
  const std::optional<CodeSet> seen =
      prober.run({only(all_high), only(all_low), mark_is_on, only(all_low) | only(all_high)});
  if (!seen || !seen->test(all_low)) {
    return std::nullopt;
  }
  return seen->test(all_high);
}

// Every read also meets the chip that is always selected, so another shows only if it differs from
// that one and wins. Each costs one such read.
std::optional<SelectWiring> find_chips_that_outshout(Prober& prober, bool mark_is_on) {
  SelectWiring chips;
  for (const std::uint8_t marked : {all_low, all_high}) {
    CodeSet neighbours;
    for (int line = 0; line < select_lines; ++line) {
      neighbours.set(marked ^ (1U << line));
    }
    const auto seen = prober.run({only(marked ^ all_high), only(marked), mark_is_on, neighbours});
    if (!seen) {
      return std::nullopt;
    }
    for (const std::uint8_t code : members_of(neighbours & ~*seen)) {
      const std::uint8_t line = code ^ marked;
      chips.push_back({.lines = line, .levels = static_cast<std::uint8_t>(code & line)});
    }
  }
  return chips;
}

std::optional<SelectWiring> find_chips_beside_one_always_selected(Prober& prober, bool on_can_lose,
                                                                  bool off_can_lose) {
  // Low, which says "on", is the likelier winner.
  std::optional<SelectWiring> chips = find_chips_that_outshout(prober, on_can_lose);
  const bool has_met_another = on_can_lose || off_can_lose;
  if (chips && chips->empty()) {
    chips = has_met_another ? std::nullopt : find_chips_that_outshout(prober, true);
  }
  if (!chips || chips->size() >= protocol::max_chips) {
    return std::nullopt;
  }
  std::ranges::sort(*chips, {}, &ChipSelect::lines);
  chips->push_back(always_selected);
  return chips;
}

std::optional<SelectWiring> narrow_down(Prober& prober, Candidates candidates) {
  constexpr int most_experiments = 12;  // Far more than any sound wiring has needed.
  // Even a sole candidate needs one, to show that the chips obey.
  for (int made = 0; made < most_experiments && !candidates.none_left(); ++made) {
    const Experiment experiment = candidates.best_experiment();
    const std::optional<CodeSet> showing_mark = prober.run(experiment);
    if (!showing_mark) {
      break;
    }
    candidates.keep_those_that_give(experiment, *showing_mark);
    if (candidates.one_left()) {
      return candidates.first();
    }
  }
  return std::nullopt;
}

// A chip whose select line floats may have been quiet so far. If it wakes up, any code reaches it.
bool stays_silent(Prober& prober, std::uint8_t code, int looks) {
  constexpr std::size_t reads_in_look = 3;
  std::vector<BusCycle> cycles;
  for (int look = 0; look < looks; ++look) {
    cycles.push_back({BusCycle::Kind::instruction, code, ks0108::display_off});
    cycles.insert(cycles.end(), reads_in_look, {BusCycle::Kind::read_status, code});
  }
  const std::vector<std::uint8_t> data = prober.run(cycles);
  return std::ranges::search_n(data, reads_in_look, ks0108::status_off).empty();
}

std::optional<SelectWiring> tell_chips_apart(Prober& prober, CodeSet answering, int looks) {
  if (answering.none()) {
    return SelectWiring();
  }
  if (answering.all()) {
    // Either level may win a fight, so both are tried. On a sound wiring these reads are safe.
    const std::optional<bool> on_reaches = mark_reaches_opposite_code(prober, true);
    const std::optional<bool> off_reaches = mark_reaches_opposite_code(prober, false);
    if (!on_reaches || !off_reaches) {
      return std::nullopt;
    }
    if (*on_reaches || *off_reaches) {
      return find_chips_beside_one_always_selected(prober, !*on_reaches, !*off_reaches);
    }
  }
  std::optional<SelectWiring> wiring = narrow_down(prober, Candidates(answering));
  // Only a chip on a line of its own can meet the others so, and they have half of the codes.
  const bool needs_watching = wiring && answering.count() >= code_count / 2 && !answering.all();
  if (needs_watching && !stays_silent(prober, members_of(~answering).front(), looks)) {
    return std::nullopt;
  }
  return wiring;
}

struct RollCall {
  CodeSet answering;
  bool some_were_busy = false;
};

RollCall call_roll(Prober& prober) {
  RollCall roll;
  std::size_t code = 0;
  for (const std::optional<std::uint8_t> answer : prober.call_roll(/*on=*/false)) {
    roll.answering[code++] = answer && says_ready_and(false, *answer);
    roll.some_were_busy |= answer == (ks0108::status_busy | ks0108::status_off);
  }
  return roll;
}

}  // namespace

std::optional<SelectWiring> find_wiring(Prober& prober, Transport& clock) {
  const RollCall roll = call_roll(prober);
  if (roll.some_were_busy) {
    prober.allow_for_slow_chips();
  } else if (std::optional<SelectWiring> wiring =
                 tell_chips_apart(prober, roll.answering, looks_at_first)) {
    return wiring;
  }
  // Once more, for a chip that is slower than the datasheet allows, or slow to wake from a reset.
  clock.sleep(longest_wake_up);
  prober.forget_transcript();
  return tell_chips_apart(prober, call_roll(prober).answering, looks_after_a_failure);
}

bool has_chip_stuck_selected(const SelectWiring& wiring) {
  return wiring.size() > 1 && std::ranges::find(wiring, always_selected) != wiring.end();
}

}  // namespace icelcd::survey
