#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <vector>

#include "protocol/bus_steps.hpp"
#include "survey/code_set.hpp"

namespace icelcd::survey {

/// Turns the chips of some codes on or off, to see which other codes reach them. The on/off flag is
/// the one thing that a status read tells of a chip, and such a read is short.
struct Experiment {
  CodeSet plain;   ///< These are turned the other way first.
  CodeSet marked;  ///< A chip that is also among the plain ends up marked.
  bool mark_is_on = true;
  CodeSet read;
};

/// A bus cycle that was made, and what it read.
struct Observation {
  BusCycle cycle;
  std::uint8_t data = 0;
};

using Transcript = std::vector<Observation>;

/// Makes bus cycles that never poll, because a poll may make chips fight for a millisecond, and a
/// fault can fake BUSY or hide it. It keeps all that was read.
class Prober {
 public:
  /// The conversation must outlive it.
  explicit Prober(Conversation& conversation) : conversation_(&conversation) {}

  /// From now on, waits as long after each access as the bridge would poll.
  void allow_for_slow_chips() noexcept;
  void forget_transcript() noexcept { transcript_.clear(); }
  [[nodiscard]] const Transcript& transcript() const noexcept { return transcript_; }

  /// Returns what each cycle read.
  std::vector<std::uint8_t> run(const std::vector<BusCycle>& cycles);

  /// Turns every chip on or off, and reads every code several times. Returns what each code gave,
  /// if that was always the same. All chips agree, so this is safe on any select wiring.
  std::vector<std::optional<std::uint8_t>> call_roll(bool on);
  /// Returns those of the codes read that show the mark; nothing if a read was no status at all.
  std::optional<CodeSet> run(const Experiment& experiment);

 private:
  void add(const BusCycle& cycle, std::chrono::microseconds least_delay = {});
  void add_switch(std::uint8_t code, bool on);
  std::vector<std::uint8_t> send();

  Conversation* conversation_;
  std::vector<BusStep> steps_;
  std::chrono::microseconds extra_busy_{};
  bool chip_may_be_busy_ = false;
  Transcript transcript_;
};

/// Whether a byte is the status of a chip that is ready, and on or off.
[[nodiscard]] bool says_ready_and(bool on, std::uint8_t status);

}  // namespace icelcd::survey
