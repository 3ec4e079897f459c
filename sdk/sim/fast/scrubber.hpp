#pragma once

#include <cstdint>
#include <optional>

#include "fast/access.hpp"
#include "fast/painter.hpp"

namespace icelcd::sim::fast {

/// Heals one page of every chip, and the next time the next page. If the panel can be read, only
/// the chips that differ from what was written get the page again; otherwise all do.
class Scrubber {
 public:
  /// Does nothing while a page is under way.
  void start() noexcept { active_ = true; }
  /// Says that others have moved the chips' address counters. It will go on where it was.
  void interrupt() noexcept { step_ = Step::begin; }
  [[nodiscard]] bool is_active() const noexcept { return active_; }
  [[nodiscard]] bool last_page_differed() const noexcept { return last_page_differed_; }

  /// Empty once the page is done. Each access needs its conclude() before the next.
  [[nodiscard]] std::optional<Access> next(const Painter& painter, ChipSet chips, bool can_read);
  /// Takes what was read, or nothing if the access was not made. Returns whether that completed
  /// the repair of a chip's page.
  [[nodiscard]] bool conclude(const Access& access, std::optional<std::uint8_t> data);

 private:
  enum class Step { begin, set_page, set_column, dummy_read, bytes };

  [[nodiscard]] bool at_last_byte() const noexcept;
  void pass_chip() noexcept;
  void end_page() noexcept;

  bool active_ = false;
  bool reads_ = false;
  bool mends_ = false;
  bool last_page_differed_ = false;
  Step step_ = Step::begin;
  int page_ = 0;
  int column_ = 0;
  int chip_ = 0;
  ChipSet members_;  ///< The chips that have been through every step so far.
  ChipSet differing_;
};

}  // namespace icelcd::sim::fast
