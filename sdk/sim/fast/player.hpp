#pragma once

#include <optional>

#include "fast/beat_clock.hpp"
#include "fast/clocks.hpp"
#include "fast/engine.hpp"
#include "fast/fifo.hpp"
#include "icelcd/status.hpp"

namespace icelcd::sim::fast {

/// Carries out the FIFO's records in order and on time: beats, loops and skipping end here, and
/// the rest go to the engine.
class Player {
 public:
  /// Keeps the status's `frames_skipped` and `underruns`.
  Player(Fifo& fifo, Engine& engine, Status& status)
      : fifo_(fifo), engine_(engine), status_(status) {}

  /// Does all that is due. Returns when it next has something to do by itself.
  [[nodiscard]] Clocks step(Clocks now);
  void skip_ahead();

  [[nodiscard]] bool is_idle() const noexcept;
  [[nodiscard]] Outlook outlook(Clocks now) const noexcept;

 private:
  [[nodiscard]] bool waits_for_beat(Clocks now) const noexcept;
  void carry_out(const Record& record, Clocks now);
  void close_batch(const Record& closing);

  Fifo& fifo_;
  Engine& engine_;
  Status& status_;
  BeatClock clock_;

  std::optional<Record> record_;  ///< Out of the FIFO, and not yet carried out.
  Clocks read_at_{};              ///< When its last byte is out.
  bool was_idle_ = false;
  bool skippable_ = false;      ///< This batch is.
  bool holds_drawing_ = false;  ///< From a skippable record until a batch is drawn.
  bool hurries_ = false;        ///< From SKIP_AHEAD until then.
};

}  // namespace icelcd::sim::fast
