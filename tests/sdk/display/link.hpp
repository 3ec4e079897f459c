#pragma once

#include <functional>
#include <memory>

#include "icelcd/sim/simulator.hpp"
#include "icelcd/transport.hpp"

namespace icelcd::test {

/// A simulated bridge and one way to reach it. The behaviour tests are built once for each way.
class Link {
 public:
  virtual ~Link() = default;

  [[nodiscard]] virtual std::unique_ptr<Transport> connect() = 0;
  /// Calls `look` on this thread, at a moment when nothing else uses the simulator.
  virtual void inspect(const std::function<void(sim::Simulator&)>& look) = 0;
};

[[nodiscard]] std::unique_ptr<Link> make_link(const sim::SimulatorOptions& options = {});

}  // namespace icelcd::test
