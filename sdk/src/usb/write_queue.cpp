#include "usb/write_queue.hpp"

#include <algorithm>
#include <new>
#include <tuple>

#include "common/wait_timer.hpp"
#include "firmware/protocol.hpp"

namespace icelcd::usb {
namespace {

/// Whole packets, so that a long write looks on the wire like one transfer.
constexpr std::size_t slot_bytes = protocol::max_batch_bytes;
static_assert(slot_bytes % protocol::max_packet_bytes == 0);

/// Cancelling is the host's own affair and takes a frame or two, whatever the device does.
constexpr WriteQueue::Timeout cancel_timeout{1000};
/// Keeps a timeout within the range of nanoseconds.
constexpr WriteQueue::Timeout longest_timeout = std::chrono::years(1);
constexpr unsigned no_timeout = 0;

std::chrono::nanoseconds steady_time() {
  return std::chrono::steady_clock::now().time_since_epoch();
}

int result_of(const libusb_transfer& transfer) {
  switch (transfer.status) {
    case LIBUSB_TRANSFER_COMPLETED:
      return transfer.actual_length == transfer.length ? LIBUSB_SUCCESS : LIBUSB_ERROR_IO;
    case LIBUSB_TRANSFER_STALL:
      return LIBUSB_ERROR_PIPE;
    case LIBUSB_TRANSFER_NO_DEVICE:
      return LIBUSB_ERROR_NO_DEVICE;
    default:
      return LIBUSB_ERROR_IO;
  }
}

}  // namespace

struct WriteQueue::Slot {
  Owned<libusb_transfer, libusb_free_transfer> transfer{libusb_alloc_transfer(0)};
  std::array<std::uint8_t, slot_bytes> buffer{};
  bool in_flight = false;

  static void LIBUSB_CALL on_end(libusb_transfer* ended) {
    static_cast<Slot*>(ended->user_data)->in_flight = false;
  }
};

WriteQueue::WriteQueue(const Context& context, libusb_device_handle* handle) : context_(context) {
  for (std::unique_ptr<Slot>& made : slots_) {
    made = std::make_unique<Slot>();
    if (!made->transfer) {
      throw std::bad_alloc();
    }
    libusb_fill_bulk_transfer(made->transfer.get(), handle, protocol::out_endpoint,
                              made->buffer.data(), 0, Slot::on_end, made.get(), no_timeout);
  }
}

WriteQueue::~WriteQueue() {
  cancel();
  // If the system never gave a transfer back, it may still use it: a leak is the lesser harm.
  for (std::unique_ptr<Slot>& owned : slots_) {
    if (owned->in_flight) {
      std::ignore = owned.release();
    }
  }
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
    // This fails if the transfer has ended or the device has gone. Its callback runs all the same.
    libusb_cancel_transfer(slot(position - 1).transfer.get());
  }
  while (queued_ > 0 && oldest_ends_within(cancel_timeout)) {
    drop_oldest();
  }
}

WriteQueue::Slot& WriteQueue::slot(std::size_t position) const noexcept {
  return *slots_[(oldest_ + position) % slot_count];
}

void WriteQueue::drop_oldest() noexcept {
  oldest_ = (oldest_ + 1) % slot_count;
  --queued_;
}

int WriteQueue::submit(std::span<const std::uint8_t> bytes) noexcept {
  Slot& next = slot(queued_);
  std::ranges::copy(bytes, next.buffer.begin());
  next.transfer->length = static_cast<int>(bytes.size());
  const int result = libusb_submit_transfer(next.transfer.get());
  if (result == LIBUSB_SUCCESS) {
    next.in_flight = true;
    ++queued_;
  }
  return result;
}

/// Also takes off whatever else has ended, so that a failure is told at the first chance.
int WriteQueue::drain_to(std::size_t most_queued, Timeout timeout) noexcept {
  while (queued_ > 0) {
    const bool must_wait = queued_ > most_queued;
    if (!oldest_ends_within(must_wait ? timeout : Timeout::zero())) {
      return must_wait ? LIBUSB_ERROR_TIMEOUT : LIBUSB_SUCCESS;
    }
    const int result = result_of(*slot(0).transfer);
    drop_oldest();
    if (result != LIBUSB_SUCCESS) {
      return result;
    }
  }
  return LIBUSB_SUCCESS;
}

bool WriteQueue::oldest_ends_within(Timeout timeout) const noexcept {
  const std::chrono::nanoseconds limit = std::clamp(timeout, Timeout::zero(), longest_timeout);
  WaitTimer timer(steady_time());
  while (slot(0).in_flight) {
    const auto step = std::min(limit - timer.waited(), WaitTimer::longest_step);
    context_.handle_events(std::chrono::ceil<std::chrono::microseconds>(step));
    timer.count_look(steady_time());
    if (timer.waited() >= limit) {
      break;
    }
  }
  return !slot(0).in_flight;
}

}  // namespace icelcd::usb
