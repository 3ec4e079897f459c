#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "icelcd/bus_cycle.hpp"
#include "icelcd/error.hpp"
#include "icelcd/frame.hpp"
#include "icelcd/panel.hpp"
#include "icelcd/status.hpp"
#include "icelcd/transport.hpp"

namespace icelcd {

/// Sole owner of an open bridge and its panel. Use it from one thread at a time.
///
/// Frames and settings are queued and take effect in order; wait_until_shown() waits for them.
/// Every function throws Error, and none waits for more than two seconds without progress.
/// After a failure of the link the next call starts afresh, and the next frame is sent whole.
/// The panel keeps its picture when the Display is closed.
class Display {
 public:
  static constexpr int max_backlight = 255;

  /// Opens a bridge on USB; `device` is as in open_usb().
  [[nodiscard]] static Display open(const Panel& panel = Panel::named(),
                                    std::string_view device = {});

  /// Checks the protocol version, drops whatever an earlier program left half sent, and tells the
  /// bridge what panel it has.
  explicit Display(std::unique_ptr<Transport> transport, const Panel& panel = Panel::named());
  Display(Display&& other) noexcept;
  Display& operator=(Display&& other) noexcept;
  ~Display();

  [[nodiscard]] const Panel& panel() const noexcept;
  /// A frame of the panel's size with all dots off.
  [[nodiscard]] Frame blank_frame() const;

  /// Queues a frame, of which only the changes travel. Blocks only while the bridge's FIFO is full,
  /// and allocates nothing. Throws Error (wrong_frame_size) unless it has the panel's size.
  void show(const Frame& frame);

  /// Returns once all that was queued is on the panel.
  /// Throws Error (panel_not_answering) if a chip stayed busy in the last frame.
  void wait_until_shown();

  /// Off blanks the glass and keeps the picture. The first frame turns it on, unless this said off.
  void set_on(bool on);
  /// The row of each chip's RAM that is at the top of its glass: 0 to 63.
  void set_start_line(int line);
  /// From 0 to max_backlight.
  void set_backlight(int level);

  /// Does not wait for what is queued.
  [[nodiscard]] Status status();

  /// Makes these cycles, after all that was queued, and returns one result for each. The bridge
  /// then leaves the panel alone until the next frame, which it draws whole.
  /// Throws Error (write_only), before any cycle, if one is a read and the wiring cannot read.
  std::vector<BusResult> run_bus_cycles(std::span<const BusCycle> cycles);

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace icelcd
