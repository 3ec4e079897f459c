#pragma once

#include <array>
#include <vector>

#include "icelcd/select_wiring.hpp"
#include "survey/prober.hpp"

namespace icelcd::survey {

/// The sound wirings that agree with all that has been read. A wiring is sound if each of its chips
/// has a code that selects no other.
///
/// It is ordinary if each chip has a line of its own, or if no code selects two. Experiments are
/// chosen so that no read meets chips that differ on any ordinary wiring that is still possible.
/// For all sound wirings at once that cannot be done.
class Candidates {
 public:
  /// All whose chips answer to just these codes.
  explicit Candidates(CodeSet answering);

  [[nodiscard]] bool none_left() const noexcept { return candidates_.empty(); }
  [[nodiscard]] bool one_left() const;
  /// These two need one to be left at least.
  [[nodiscard]] SelectWiring first() const;
  [[nodiscard]] Experiment best_experiment() const;

  void keep_those_that_give(const Experiment& experiment, CodeSet showing_mark);

 private:
  struct Candidate {
    SelectWiring wiring;
    std::array<CodeSet, protocol::max_chips> chips;
    bool is_ordinary = false;
    bool on_wins = false;  ///< In a read that meets a chip that is on and one that is off.

    [[nodiscard]] CodeSet contested(CodeSet marked) const;
    [[nodiscard]] CodeSet showing_mark(const Experiment& experiment) const;
  };

  void add(const SelectWiring& wiring);
  [[nodiscard]] CodeSet safe_to_read(CodeSet marked) const;
  [[nodiscard]] std::size_t cost_of(const Experiment& experiment) const;

  CodeSet answering_;
  std::vector<Candidate> candidates_;
};

}  // namespace icelcd::survey
