#pragma once

#include <cstdint>
#include <filesystem>

#include "icelcd/sim/time.hpp"
#include "panel/connector.hpp"
#include "panel/vcd_writer.hpp"

namespace icelcd::sim {

/// A VCD of what a logic analyser on the module's connector would see. Throws as VcdWriter does.
class ConnectorTrace {
 public:
  explicit ConnectorTrace(const std::filesystem::path& path);

  /// `db` is the level of the data lines, whoever drives them.
  void record(Time now, const ConnectorPins& pins, std::uint8_t db);
  void finish(Time now) { vcd_.finish(now); }

 private:
  VcdWriter vcd_;
};

}  // namespace icelcd::sim
