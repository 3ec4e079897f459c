#include "survey/candidates.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <set>

namespace icelcd::survey {
namespace {

/// One way in which a chip can be selected.
struct Option {
  ChipSelect select;
  CodeSet codes;
};

/// Places in every_option(), in rising order.
using Picks = std::set<std::size_t>;

/// By lines and then by levels, which is also the likeliest order of a module's chips.
const std::vector<Option>& every_option() {
  static const std::vector<Option> options = [] {
    std::vector<Option> all;
    for (const std::uint8_t lines : members_of(every_code)) {
      for (const std::uint8_t levels : members_of(every_code)) {
        if ((levels & ~lines) == 0) {
          all.push_back({{lines, levels}, codes_of({lines, levels})});
        }
      }
    }
    return all;
  }();
  return options;
}

CodeSet reached_by(const Picks& picks, std::optional<std::size_t> except = std::nullopt) {
  CodeSet codes;
  for (const std::size_t pick : picks) {
    codes |= pick == except ? CodeSet() : every_option()[pick].codes;
  }
  return codes;
}

bool is_sound(const Picks& picks) {
  return std::ranges::all_of(picks, [&picks](std::size_t pick) {
    return (every_option()[pick].codes & ~reached_by(picks, pick)).any();
  });
}

/// Gives each wiring that lacks codes one chip more, which has the first of them.
std::set<Picks> extended(const std::set<Picks>& wirings, CodeSet answering, bool is_last_chip) {
  std::set<Picks> longer;
  for (const Picks& picks : wirings) {
    const CodeSet missing = answering & ~reached_by(picks);
    if (missing.none()) {
      longer.insert(picks);
      continue;
    }
    const CodeSet needed = is_last_chip ? missing : CodeSet().set(members_of(missing).front());
    for (std::size_t pick = 0; pick < every_option().size(); ++pick) {
      const CodeSet codes = every_option()[pick].codes;
      if ((needed & ~codes).none() && (codes & ~answering).none()) {
        Picks with_it = picks;
        with_it.insert(pick);
        longer.insert(with_it);
      }
    }
  }
  std::erase_if(longer, [](const Picks& picks) { return !is_sound(picks); });
  return longer;
}

}  // namespace

CodeSet Candidates::Candidate::contested(CodeSet marked) const {
  CodeSet of_marked_chips;
  CodeSet of_plain_chips;
  for (const CodeSet chip : chips) {
    ((chip & marked).any() ? of_marked_chips : of_plain_chips) |= chip;
  }
  return of_marked_chips & of_plain_chips;
}

CodeSet Candidates::Candidate::showing_mark(const Experiment& experiment) const {
  CodeSet codes;
  for (const CodeSet chip : chips) {
    codes |= (chip & experiment.marked).any() ? chip : CodeSet();
  }
  if (on_wins != experiment.mark_is_on) {
    codes &= ~contested(experiment.marked);
  }
  return codes & experiment.read;
}

Candidates::Candidates(CodeSet answering) : answering_(answering) {
  std::set<Picks> wirings = {{}};
  for (int chips = 1; chips <= protocol::max_chips; ++chips) {
    wirings = extended(wirings, answering, chips == protocol::max_chips);
  }
  for (const Picks& picks : wirings) {
    SelectWiring wiring;
    for (const std::size_t pick : picks) {
      wiring.push_back(every_option()[pick].select);
    }
    add(wiring);
  }
}

void Candidates::add(const SelectWiring& wiring) {
  Candidate candidate{.wiring = wiring, .chips = {}};
  std::ranges::transform(wiring, candidate.chips.begin(), codes_of);
  std::size_t codes_of_all_chips = 0;
  for (const CodeSet chip : candidate.chips) {
    codes_of_all_chips += chip.count();
  }
  candidate.is_ordinary = codes_of_all_chips == answering_.count() || each_chip_has_a_line(wiring);

  for (const bool on_wins : {true, false}) {
    candidate.on_wins = on_wins;
    candidates_.push_back(candidate);
  }
}

bool Candidates::one_left() const {
  return !none_left() && candidates_.front().wiring == candidates_.back().wiring;
}

SelectWiring Candidates::first() const {
  return candidates_.front().wiring;
}

Experiment Candidates::best_experiment() const {
  Experiment best{.plain = {}, .marked = answering_, .read = answering_};
  std::size_t least_cost = cost_of(best);
  for (const Option& option : every_option()) {
    for (const CodeSet marked : {answering_ & option.codes, answering_ & ~option.codes}) {
      const CodeSet read = safe_to_read(marked);
      for (const bool mark_is_on : {true, false}) {
        const Experiment experiment{answering_ & ~marked, marked, mark_is_on, read};
        if (const std::size_t cost = cost_of(experiment); cost < least_cost) {
          least_cost = cost;
          best = experiment;
        }
      }
    }
  }
  return best;
}

void Candidates::keep_those_that_give(const Experiment& experiment, CodeSet showing_mark) {
  std::erase_if(candidates_, [&](const Candidate& candidate) {
    return candidate.showing_mark(experiment) != showing_mark;
  });
}

CodeSet Candidates::safe_to_read(CodeSet marked) const {
  CodeSet safe = answering_;
  for (const Candidate& candidate : candidates_) {
    if (candidate.is_ordinary) {
      safe &= ~candidate.contested(marked);
    }
  }
  return safe;
}

// The pairs of candidates that it would not tell apart, and the fights on those that are unusual.
std::size_t Candidates::cost_of(const Experiment& experiment) const {
  std::map<unsigned long, std::size_t> outcomes;
  std::size_t cost = 0;
  for (const Candidate& candidate : candidates_) {
    cost += outcomes[candidate.showing_mark(experiment).to_ulong()]++;
    cost += (candidate.contested(experiment.marked) & experiment.read).count();
  }
  return outcomes.size() > 1 ? cost : std::numeric_limits<std::size_t>::max();
}

}  // namespace icelcd::survey
