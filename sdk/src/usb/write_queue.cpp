#include "usb/write_queue.hpp"

#include <algorithm>

#include "common/wait_check.hpp"
#include "firmware/protocol.hpp"

namespace icelcd::usb {
namespace {

/// Whole packets, so that a long write looks on the wire like one transfer.
constexpr std::size_t slot_bytes = protocol::max_batch_bytes;
static_assert(slot_bytes % protocol::max_packet_bytes == 0);

bool ends_in_time(const Transfer& transfer, Transfer::Timeout timeout) {
  for (; timeout > WaitCheck::interval; timeout -= WaitCheck::interval) {
    if (transfer.ends_within(WaitCheck::interval)) {
      return true;
    }
    if (WaitCheck::gives_up()) {
      return false;
    }
  }
  return transfer.ends_within(timeout);
}

}  // namespace

WriteQueue::WriteQueue(const Context& context, libusb_device_handle* handle) {
  for (std::unique_ptr<Transfer>& made : slots_) {
    made = std::make_unique<Transfer>(context, handle, protocol::out_endpoint, slot_bytes);
  }
}

WriteQueue::~WriteQueue() {
  cancel();
}

int WriteQueue::write(std::span<const std::uint8_t> bytes, Timeout timeout) noexcept {
  int result = LIBUSB_SUCCESS;
  while (result == LIBUSB_SUCCESS && !bytes.empty()) {
    const std::span<const std::uint8_t> part = bytes.first(std::min(bytes.size(), slot_bytes));
    bytes = bytes.subspan(part.size());
    result = drain_to(slot_count - 1, timeout);
    if (result == LIBUSB_SUCCESS) {
      result = submit(part);
    }
  }
  if (result != LIBUSB_SUCCESS) {
    cancel();
  }
  return result;
}

int WriteQueue::flush(Timeout timeout) noexcept {
  const int result = drain_to(0, timeout);
  if (result != LIBUSB_SUCCESS) {
    cancel();
  }
  return result;
}

void WriteQueue::cancel() noexcept {
  // Newest first, or a later transfer could start where an earlier one was cut off.
  for (std::size_t position = queued_; position > 0; --position) {
    slot(position - 1).begin_cancelling();
  }
  while (queued_ > 0 && slot(0).finish_cancelling()) {
    drop_oldest();
  }
}

Transfer& WriteQueue::slot(std::size_t position) const noexcept {
  return *slots_[(oldest_ + position) % slot_count];
}

void WriteQueue::drop_oldest() noexcept {
  oldest_ = (oldest_ + 1) % slot_count;
  --queued_;
}

int WriteQueue::submit(std::span<const std::uint8_t> bytes) noexcept {
  Transfer& next = slot(queued_);
  std::ranges::copy(bytes, next.buffer().begin());
  const int result = next.submit(bytes.size());
  if (result == LIBUSB_SUCCESS) {
    ++queued_;
  }
  return result;
}

/// Also takes off whatever else has ended, so that a failure is told at the first chance.
int WriteQueue::drain_to(std::size_t most_queued, Timeout timeout) noexcept {
  while (queued_ > 0) {
    const bool must_wait = queued_ > most_queued;
    if (!ends_in_time(slot(0), must_wait ? timeout : Timeout::zero())) {
      return must_wait ? LIBUSB_ERROR_TIMEOUT : LIBUSB_SUCCESS;
    }
    const int result = slot(0).result();
    drop_oldest();
    if (result != LIBUSB_SUCCESS) {
      return result;
    }
  }
  return LIBUSB_SUCCESS;
}

}  // namespace icelcd::usb
