#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>

namespace icelcd::profile {

/// The cause and remedy of a fault in a profile. load(), which knows the path, makes it an Error.
class BadProfile : public std::runtime_error {
 public:
  explicit BadProfile(const std::string& message) : std::runtime_error(message) {}
  BadProfile(std::size_t line, const std::string& message)
      : std::runtime_error(message), line_(line) {}

  /// Nothing if the fault is in no one line.
  [[nodiscard]] std::optional<std::size_t> line() const noexcept { return line_; }

 private:
  std::optional<std::size_t> line_;
};

}  // namespace icelcd::profile
