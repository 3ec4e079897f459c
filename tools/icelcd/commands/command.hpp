#pragma once

#include <memory>
#include <string>
#include <vector>

#include "syntax/parameter.hpp"

namespace icelcd::cli {

class Session;

namespace exit_status {
inline constexpr int done = 0;
inline constexpr int failure = 1;
inline constexpr int bad_usage = 2;
}  // namespace exit_status

/// One subcommand. To add one, write commands/NAME.cpp with a function make_NAME() that returns
/// it, and put NAME in the list in CMakeLists.txt.
class Command {
 public:
  struct Help {
    std::string name;
    std::string summary;
    std::vector<std::string> examples;
  };

  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  [[nodiscard]] virtual Help help() const = 0;
  /// Its own options and arguments, which store their values in this object.
  [[nodiscard]] virtual Parameters parameters() { return {}; }
  /// Throws UsageError if the parameters that it was given do not go together.
  virtual void check_usage() const {}
  /// Whether it uses the simulator even without --sim.
  [[nodiscard]] virtual bool implies_sim() const { return false; }

  /// Returns the exit status, once the last frame is on the panel. Throws on a failure.
  [[nodiscard]] virtual int run(Session& session) = 0;
};

using Commands = std::vector<std::unique_ptr<Command>>;

[[nodiscard]] Commands all_commands();

}  // namespace icelcd::cli
