#include "doctor/investigation.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "doctor/bus_model.hpp"
#include "doctor/probes.hpp"

namespace icelcd::doctor {
namespace {

/// A hypothesis, and how its predictions have fared.
struct Candidate {
  BusModel model;
  int right_bits = 0;
  int wrong_bits = 0;

  /// Guessing gets half of the bits right, and must come out behind predicting nothing.
  [[nodiscard]] int score() const noexcept { return right_bits - 4 * wrong_bits; }
  [[nodiscard]] bool is(Hypothesis::Kind kind) const { return model.hypothesis().kind == kind; }
};

using Candidates = std::vector<Candidate>;

Candidates least_wrong(Candidates candidates) {
  const int least = std::ranges::min_element(candidates, {}, &Candidate::wrong_bits)->wrong_bits;
  std::erase_if(candidates, [least](const Candidate& one) { return one.wrong_bits > least; });
  return candidates;
}

// A fault under which the panel returns noise is never contradicted, so it must not win by that.
Candidates without_vague(Candidates candidates) {
  const int best = std::ranges::max_element(candidates, {}, &Candidate::score)->score();
  const int enough = std::min(best, best / 2);
  std::erase_if(candidates, [enough](const Candidate& one) { return one.score() < enough; });
  return candidates;
}

/// What a probe would do, under the hypotheses that are still in the running.
struct Forecast {
  bool tells_apart = false;
  bool may_cause_fight = false;
};

class Investigation {
 public:
  explicit Investigation(Display& display) : display_(display) {
    for (Hypothesis& hypothesis : all_hypotheses(display.panel())) {
      candidates_.push_back({BusModel(std::move(hypothesis))});
    }
  }

  void run(const Probe& probe) {
    const std::vector<BusResult> results = display_.run_bus_cycles(probe);
    for (Candidate& candidate : candidates_) {
      for (std::size_t i = 0; i < probe.size(); ++i) {
        const Bits predicted = candidate.model.run(probe[i]);
        const int wrong = std::popcount(predicted.conflicts_with(Bits(results[i].data)));
        candidate.wrong_bits += wrong;
        candidate.right_bits += std::popcount(predicted.known()) - wrong;
      }
    }
    leaders_ = least_wrong(candidates_);
  }

  [[nodiscard]] Forecast forecast(const Probe& probe) const {
    Forecast forecast;
    std::vector<Bits> expected(probe.size());
    for (const Candidate& leader : leaders_) {
      BusModel trial = leader.model;
      for (std::size_t i = 0; i < probe.size(); ++i) {
        const Bits predicted = trial.run(probe[i]);
        forecast.tells_apart |= predicted.conflicts_with(expected[i]) != 0;
        expected[i] =
            Bits(expected[i].value() | predicted.value(), expected[i].known() | predicted.known());
      }
      forecast.may_cause_fight |= trial.fights() > leader.model.fights();
    }
    return forecast;
  }

  [[nodiscard]] Verdict verdict() const {
    Candidates best = least_wrong(without_vague(candidates_));
    const bool exact = best.front().wrong_bits == 0;
    if (best.size() > 1) {
      std::erase_if(
          best, [](const Candidate& one) { return one.is(Hypothesis::Kind::sound_where_used); });
    }
    // Some faults, and the panel's own built-in profile, predict the same as sound wiring.
    const Hypothesis& first = best.front().model.hypothesis();
    if (first.is_sound()) {
      return exact ? Verdict{} : Verdict{.faults = {first}, .exact = false};
    }
    Verdict verdict{.faults = {}, .exact = exact};
    for (const Candidate& candidate : best) {
      verdict.faults.push_back(candidate.model.hypothesis());
    }
    return verdict;
  }

 private:
  Display& display_;
  Candidates candidates_;
  Candidates leaders_;
};

}  // namespace

Verdict investigate(Display& display) {
  Investigation investigation(display);
  investigation.run(survey());

  // Only a fight shows which chip is selected for good. It is the last resort, for a status read.
  const std::vector<Probe> overlaps = overlap_probes();
  for (const bool may_fight : {false, true}) {
    for (const Probe& probe : overlaps) {
      const Forecast forecast = investigation.forecast(probe);
      if (forecast.tells_apart && (may_fight || !forecast.may_cause_fight)) {
        investigation.run(probe);
      }
    }
  }

  for (const Panel::Chip& chip : display.panel().chips) {
    const Probe probe = data_probe(chip.select);
    if (!investigation.forecast(probe).may_cause_fight) {
      investigation.run(probe);
    }
  }
  return investigation.verdict();
}

}  // namespace icelcd::doctor
