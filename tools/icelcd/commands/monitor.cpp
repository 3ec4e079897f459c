#include "monitor/monitor.hpp"

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <optional>
#include <string>

#include "commands/command.hpp"
#include "monitor/layout_file.hpp"
#include "session/session.hpp"
#include "session/try_on_bridge.hpp"
#include "system/interrupt.hpp"
#include "system/output.hpp"
#include "watch/watched_file.hpp"

namespace icelcd::cli {
namespace {

using monitor::Moment;
using monitor::Monitor;

/// Joins a monitor to the clocks, the bridge and its layout's file.
class MonitorLoop {
 public:
  MonitorLoop(Session& session, Monitor& monitor)
      : session_(&session), display_(&session.open_display()), monitor_(&monitor) {}

  void show_once() {
    constexpr std::chrono::milliseconds between_looks{50};
    while (!monitor_->wait_for_sources(Moment::now(), between_looks)) {
      throw_if_interrupted();
    }
    sleep_until(monitor_->next_update());
    show_frame();
    display_->wait_until_shown();
  }

  void run(const std::optional<std::filesystem::path>& file) {
    constexpr std::chrono::milliseconds between_polls{50};
    auto watched = file ? std::optional<WatchedFile>(*file) : std::nullopt;
    session_->expect_presses();
    try {
      sleep_until(monitor_->next_update());
      while (true) {
        set_watchdog();
        pass_on_presses();
        show_frame();
        if (watched) {
          take_up_changes(*watched);
        }
        sleep_until(std::min(monitor_->next_update(), Moment::now().steady + between_polls));
      }
    } catch (const Interrupted&) {
      leave();
      throw;
    }
  }

 private:
  void set_watchdog() {
    constexpr std::chrono::seconds least{10};
    const auto limit =
        std::max(least, std::chrono::ceil<std::chrono::seconds>(3 * monitor_->interval()));
    if (limit != watchdog_ && try_on_bridge([&] { display_->set_watchdog(limit); })) {
      watchdog_ = limit;
    }
  }

  void pass_on_presses() {
    try_on_bridge([this] {
      for (const Button button : display_->take_presses()) {
        monitor_->press(button, Moment::now());
      }
    });
  }

  void show_frame() {
    const Frame& frame = monitor_->frame_at(Moment::now());
    for (const std::string& complaint : monitor_->take_complaints()) {
      complain(complaint);
    }
    if (frame != shown_) {
      shown_ = frame;
      display_->show(frame);
      session_->follow(*display_);
    }
  }

  void take_up_changes(WatchedFile& file) {
    const Moment now = Moment::now();
    const auto trouble = file.look(now.steady, [&](const std::filesystem::path& path) {
      monitor_->change_layout(monitor::load_layout(path), now);
    });
    if (trouble) {
      complain(*trouble + " (keeping the old layout)");
    }
  }

  // The watchdog darkens the backlight too, and unlike a setting it ends with the next program.
  // A simulated panel keeps its page, for the snapshot.
  void leave() {
    constexpr std::chrono::seconds soon{1};
    try {
      if (session_->simulation() == nullptr &&
          !try_on_bridge([&] { display_->set_watchdog(soon); })) {
        display_->set_on(false);
      }
      display_->wait_until_shown(soon);
    } catch (const Error&) {
      // A bridge that has gone shows no stale figures.
    }
  }

  Session* session_;
  Display* display_;
  Monitor* monitor_;
  std::optional<Frame> shown_;
  std::chrono::seconds watchdog_{};
};

class MonitorCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {.name = "monitor",
            .summary = "Show the PC's figures, such as CPU, memory and traffic, until Ctrl-C",
            .examples = {"icelcd monitor", "icelcd monitor clock",
                         "icelcd monitor --print > my.toml", "icelcd monitor my.toml"}};
  }

  [[nodiscard]] Parameters parameters() override {
    const std::vector<std::string> names = monitor::shipped_layout_names();
    return {flag("--once", "Draw the first page and end", once_),
            flag("--print", "Print a shipped layout, as a start for your own", print_),
            {.name = "FILE",
             .help = "A TOML layout, or " + list_alternatives(names) +
                     "\n(default: monitor.toml in ~/.config/icelcd or /etc/icelcd, or " +
                     names.front() + ")",
             .take = [this](const std::string& file) { take_layout(file); },
             .optional = true,
             .suggestions = names}};
  }

  void check_usage() const override {
    if (print_ && once_) {
      throw UsageError("--print draws nothing, so it does not go with --once");
    }
    if (print_ && file_) {
      throw UsageError("--print takes " + list_alternatives(monitor::shipped_layout_names()) +
                       ", and no file");
    }
  }

  int run(Session& session) override {
    const std::string name = shipped_.value_or(monitor::shipped_layout_names().front());
    if (print_) {
      print(*monitor::shipped_layout(name));
      return exit_status::done;
    }
    const auto file = file_ || shipped_ ? file_ : monitor::configured_layout();
    const monitor::Layout layout =
        file ? monitor::load_layout(*file)
             : monitor::parse_layout(*monitor::shipped_layout(name), name);
    const Panel& panel = session.panel();
    Monitor monitor(layout, panel.width, panel.height, Moment::now());
    MonitorLoop loop(session, monitor);
    if (once_) {
      loop.show_once();
    } else {
      loop.run(file);
    }
    return exit_status::done;
  }

 private:
  void take_layout(const std::string& word) {
    if (word == "-") {
      throw UsageError("a layout cannot come from standard input, since it is watched for changes");
    }
    if (monitor::shipped_layout(word)) {
      shipped_ = word;
    } else {
      file_ = word;
    }
  }

  std::optional<std::filesystem::path> file_;
  std::optional<std::string> shipped_;
  bool once_ = false;
  bool print_ = false;
};

}  // namespace

std::unique_ptr<Command> make_monitor() {
  return std::make_unique<MonitorCommand>();
}

}  // namespace icelcd::cli
