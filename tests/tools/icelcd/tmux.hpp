#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <thread>

#include "support/catch.hpp"
#include "support/process.hpp"

namespace icelcd::test {

/// A real terminal emulator with an interactive shell in it, on a server of its own.
/// The shell starts in a scratch directory, has "% " for its prompt and the command in $icelcd.
class Tmux {
 public:
  Tmux(int columns, int rows) {
    run({"set-option", "-g", "status", "off", ";", "new-session", "-d", "-c", directory_ / ".",
         "-x", std::to_string(columns), "-y", std::to_string(rows), "env", "PS1=% ",
         std::string("icelcd=") + ICELCD_COMMAND, "sh", "-i"});
    wait_for("%");
  }
  Tmux(const Tmux&) = delete;
  Tmux& operator=(const Tmux&) = delete;
  ~Tmux() { static_cast<void>(try_to({"kill-server"})); }

  [[nodiscard]] const ScratchDirectory& directory() const { return directory_; }

  void type_line(const std::string& line) const { run({"send-keys", line, "Enter"}); }
  void press(const std::string& key) const { run({"send-keys", key}); }
  void resize(int columns, int rows) const {
    run({"resize-window", "-x", std::to_string(columns), "-y", std::to_string(rows)});
  }

  /// The scrollback and then the screen.
  [[nodiscard]] std::string text() const { return run({"capture-pane", "-p", "-S", "-"}); }
  [[nodiscard]] std::string text_with_colours() const {
    return run({"capture-pane", "-p", "-e", "-S", "-"});
  }
  /// How many rows scroll, from the top.
  [[nodiscard]] int scrolling_rows() const {
    return std::stoi(run({"display-message", "-p", "#{scroll_region_lower}"})) + 1;
  }

  void wait_until(const std::function<bool()>& condition) const {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
    while (!condition()) {
      if (std::chrono::steady_clock::now() > deadline) {
        FAIL("the terminal stays like this:\n" << text());
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(30));
    }
  }
  void wait_for(const std::string& part) const {
    wait_until([&] { return text().find(part) != std::string::npos; });
  }

 private:
  [[nodiscard]] Outcome try_to(Arguments command) const {
    command.insert(command.begin(), {"tmux", "-f", "/dev/null", "-S", directory_ / "socket"});
    return run_icelcd(
        command, {},
        {.environment = {"LANG=C.UTF-8", "PATH=/usr/bin:/bin"}, .program = "/usr/bin/env"});
  }

  std::string run(const Arguments& command) const {  // NOLINT(modernize-use-nodiscard)
    const Outcome outcome = try_to(command);
    if (outcome.status != 0) {
      FAIL("tmux failed; is it installed? " << outcome.err);
    }
    return outcome.out;
  }

  ScratchDirectory directory_;
};

}  // namespace icelcd::test
