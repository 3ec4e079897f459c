#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <vector>

#include "icelcd/error.hpp"
#include "icelcd/sim/time.hpp"

namespace icelcd::sim {

/// Writes a value change dump (IEEE 1364, clause 18), with times rounded to 1 ns.
///
/// Every function throws Error if the file cannot be written, but set() only once, so that the
/// simulation can still be looked at. Times must never decrease.
class VcdWriter {
 public:
  struct Signal {
    std::string name;
    int width = 1;            ///< From 1 to 32 bits.
    std::uint32_t value = 0;  ///< At time 0.
  };

  VcdWriter(std::filesystem::path path, const std::string& scope, std::vector<Signal> signals);

  /// `index` is the signal's place in the constructor's list. An unchanged value writes nothing.
  void set(Time now, std::size_t index, std::uint32_t value);

  /// Gives the last values a length, without which viewers drop them, and flushes the file.
  /// Only this call tells that everything was written. The dump may go on afterwards.
  void finish(Time now);

 private:
  void write_header(const std::string& scope);
  void write_time(Time now);
  void write_value(std::size_t index);
  void throw_if_failed();

  std::filesystem::path path_;
  std::vector<Signal> signals_;
  std::ofstream file_;
  std::optional<Error> failure_;
  std::chrono::nanoseconds written_time_{};
};

}  // namespace icelcd::sim
