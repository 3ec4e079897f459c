#include "rig/fault_timer.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include "firmware/protocol.hpp"

namespace icelcd::sim {
namespace {

// Outside a frame's own dots, no other record has these bytes in a row.
constexpr std::array present_record = {protocol::opcode::present, protocol::closing_signature[0],
                                       protocol::closing_signature[1]};

}  // namespace

FaultTimer::FaultTimer(const std::vector<Fault>& faults) {
  std::ranges::copy_if(faults, std::back_inserter(waiting_), &Fault::is_event);
  std::ranges::stable_sort(waiting_, {}, &Fault::at);
  std::ranges::reverse(waiting_);
}

void FaultTimer::watch(Time now, std::span<const std::uint8_t> bytes) {
  for (const std::uint8_t byte : bytes) {
    if (started_) {
      return;
    }
    if (byte == present_record.at(bytes_matched_)) {
      ++bytes_matched_;
    } else {
      bytes_matched_ = byte == present_record.front() ? 1 : 0;
    }
    if (bytes_matched_ == present_record.size()) {
      start(now);
    }
  }
}

void FaultTimer::start(Time now) noexcept {
  if (!started_) {
    started_ = true;
    started_at_ = now;
  }
}

Fault FaultTimer::take_next() {
  const Fault next = waiting_.back();
  waiting_.pop_back();
  return next;
}

}  // namespace icelcd::sim
