#include "survey/prober.hpp"

#include <algorithm>
#include <utility>

namespace icelcd::survey {
namespace {

using namespace std::chrono_literals;
using CycleKind = BusCycle::Kind;

/// The datasheet's 60 µs, and the tolerance of the bridge's clock and count.
constexpr std::chrono::microseconds longest_busy = 62us;
/// The bridge waits so long by itself before any cycle but a status read.
constexpr std::chrono::microseconds bridges_own_wait = 60us;
constexpr std::chrono::microseconds bridges_poll_limit = 1ms;
/// The status follows an on/off instruction at the next edge of CL. That comes 64 x 64 times a
/// second or more at the nominal clock, and five times more slowly at the slowest legal one.
constexpr std::chrono::microseconds longest_lag = 1250us;
/// Noise must not pass for a status, even once in many thousands of surveys.
constexpr int reads_in_roll_call = 4;

}  // namespace

bool says_ready_and(bool on, std::uint8_t status) {
  constexpr unsigned flags = ks0108::status_busy | ks0108::status_off | ks0108::status_in_reset;
  return (status & flags) == (on ? 0 : ks0108::status_off);
}

void Prober::allow_for_slow_chips() noexcept {
  extra_busy_ = bridges_poll_limit;
}

std::vector<std::uint8_t> Prober::run(const std::vector<BusCycle>& cycles) {
  for (const BusCycle& cycle : cycles) {
    add(cycle);
  }
  return send();
}

std::vector<std::optional<std::uint8_t>> Prober::call_roll(bool on) {
  for (const std::uint8_t code : members_of(every_code)) {
    add_switch(code, on);
  }
  std::chrono::microseconds rest_of_lag = longest_lag - code_count * bridges_own_wait;
  for (const std::uint8_t code : members_of(every_code)) {
    // Where no chip answers, the lines may keep this byte's charge, which looks like no status.
    add_switch(code, on);
    for (int read = 0; read < reads_in_roll_call; ++read) {
      add({.kind = CycleKind::read_status, .select = code}, std::exchange(rest_of_lag, {}));
    }
  }

  const std::vector<std::uint8_t> data = send();
  std::vector<std::optional<std::uint8_t>> answers;
  for (std::size_t next = code_count; next < data.size(); next += 1 + reads_in_roll_call) {
    const auto reads = std::span(data).subspan(next + 1, reads_in_roll_call);
    const bool steady = std::ranges::count(reads, reads.front()) == reads_in_roll_call;
    answers.push_back(steady ? std::optional(reads.front()) : std::nullopt);
  }
  return answers;
}

std::optional<CodeSet> Prober::run(const Experiment& experiment) {
  for (const std::uint8_t code : members_of(experiment.plain)) {
    add_switch(code, !experiment.mark_is_on);
  }
  for (const std::uint8_t code : members_of(experiment.marked)) {
    add_switch(code, experiment.mark_is_on);
  }
  std::size_t next = steps_.size();
  std::chrono::microseconds lag = longest_lag;
  for (const std::uint8_t code : members_of(experiment.read)) {
    add({.kind = CycleKind::read_status, .select = code}, std::exchange(lag, {}));
  }

  const std::vector<std::uint8_t> data = send();
  CodeSet showing_mark;
  for (const std::uint8_t code : members_of(experiment.read)) {
    const std::uint8_t status = data[next++];
    showing_mark[code] = says_ready_and(experiment.mark_is_on, status);
    if (!showing_mark[code] && !says_ready_and(!experiment.mark_is_on, status)) {
      return std::nullopt;
    }
  }
  return showing_mark;
}

// Even a status read waits for BUSY to end, because two chips need not end it together.
void Prober::add(const BusCycle& cycle, std::chrono::microseconds least_delay) {
  const bool is_status_read = cycle.kind == CycleKind::read_status;
  std::chrono::microseconds delay{};
  if (std::exchange(chip_may_be_busy_, !is_status_read)) {
    delay = extra_busy_ + (is_status_read ? longest_busy : 0us);
  }
  steps_.push_back({cycle, std::max(delay, least_delay)});
}

void Prober::add_switch(std::uint8_t code, bool on) {
  add({.kind = CycleKind::instruction,
       .select = code,
       .data = on ? ks0108::display_on : ks0108::display_off});
}

std::vector<std::uint8_t> Prober::send() {
  const std::vector<BusStep> steps = std::exchange(steps_, {});
  std::vector<std::uint8_t> data;
  for (const BusResult& result : run_steps(*conversation_, steps)) {
    transcript_.push_back({steps[data.size()].cycle, result.data});
    data.push_back(result.data);
  }
  return data;
}

}  // namespace icelcd::survey
