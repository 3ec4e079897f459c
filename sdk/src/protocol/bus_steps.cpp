#include "protocol/bus_steps.hpp"

#include <algorithm>

#include "protocol/batch.hpp"

namespace icelcd {
namespace {

BusResult decode_result(std::uint8_t data, std::uint8_t ticks) {
  if (ticks == protocol::result::not_made) {
    return {};
  }
  const std::chrono::nanoseconds microsecond = std::chrono::microseconds(1);
  return {
      .made = true, .data = data, .waited = microsecond * ticks / protocol::result::ticks_per_us};
}

}  // namespace

std::vector<BusResult> run_steps(Conversation& conversation, std::span<const BusStep> steps) {
  std::vector<BusResult> results;
  while (!steps.empty()) {
    const std::size_t count = std::min(steps.size(), Batch::max_cycles);
    Batch batch;
    for (const BusStep& step : steps.first(count)) {
      if (step.delay.count() > 0) {
        batch.add_beat(step.delay);
        batch.add_beat({});
      }
      batch.add_cycle(step.cycle);
    }
    std::vector<std::uint8_t> reply(count * protocol::result::bytes);
    conversation.exchange(batch.apply(), reply);
    for (std::size_t i = 0; i < reply.size(); i += protocol::result::bytes) {
      results.push_back(decode_result(reply[i], reply[i + 1]));
    }
    steps = steps.subspan(count);
  }
  return results;
}

}  // namespace icelcd
