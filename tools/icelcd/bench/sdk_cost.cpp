#include "bench/sdk_cost.hpp"

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "bench/allocation_count.hpp"
#include "bench/workloads.hpp"
#include "icelcd/display.hpp"

namespace icelcd::cli::bench {
namespace {

/// Drops what is written, and leaves all else to a bridge.
class DiscardingTransport final : public Transport {
 public:
  explicit DiscardingTransport(Transport& bridge) : bridge_(&bridge) {}

  void write(std::span<const std::uint8_t> /*bytes*/, Timeout /*timeout*/) override {}
  void flush(Timeout /*timeout*/) override {}

  std::size_t request_in(VendorRequest request, std::span<std::uint8_t> reply,
                         Timeout timeout) override {
    return bridge_->request_in(request, reply, timeout);
  }
  void request_out(VendorRequest request, Timeout timeout) override {
    bridge_->request_out(request, timeout);
  }
  std::size_t read(std::span<std::uint8_t> buffer, Timeout timeout) override {
    return bridge_->read(buffer, timeout);
  }
  void restart_pipes() override { bridge_->restart_pipes(); }
  [[nodiscard]] std::chrono::nanoseconds now() const override { return bridge_->now(); }
  void sleep(std::chrono::nanoseconds duration) override { bridge_->sleep(duration); }

 private:
  Transport* bridge_;
};

ShowCost measure_alternating(Display& display, const Frame& one, const Frame& other) {
  using Clock = std::chrono::steady_clock;
  constexpr int frames = 10'000;

  display.show(other);
  const std::uint64_t allocations_before = allocation_count();
  const Clock::time_point start = Clock::now();
  for (int frame = 0; frame < frames; ++frame) {
    display.show(frame % 2 == 0 ? one : other);
  }
  const Microseconds time = Clock::now() - start;
  const auto allocations = static_cast<double>(allocation_count() - allocations_before);
  return {.time = time / frames, .allocations = allocations / frames};
}

}  // namespace

SdkCost measure_sdk_cost(Transport& bridge, const Panel& panel) {
  Display display = Display::with_choice(std::make_unique<DiscardingTransport>(bridge), {panel});
  RandomFrames frames(panel.width, panel.height);
  const Frame base = frames.next();
  Frame base_with_tile = base;
  invert_tile(base_with_tile, tile_side, tile_side);

  return {.full_frame = measure_alternating(display, base, frames.next()),
          .tile = measure_alternating(display, base, base_with_tile)};
}

}  // namespace icelcd::cli::bench
