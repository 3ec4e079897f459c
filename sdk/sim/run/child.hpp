#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "icelcd/sim/run.hpp"

namespace icelcd::sim::run {

/// A program that this process has started, with the same environment and standard streams.
class Child {
 public:
  /// A program that cannot be started has ended at once.
  explicit Child(const std::vector<std::string>& command);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  /// Kills the program if it is still running.
  ~Child();

  /// Empty while it runs. Never waits.
  [[nodiscard]] std::optional<ProgramEnd> end();
  /// Valid until it has ended.
  [[nodiscard]] pid_t id() const { return id_; }

 private:
  pid_t id_ = 0;
  std::optional<ProgramEnd> end_;
};

}  // namespace icelcd::sim::run
