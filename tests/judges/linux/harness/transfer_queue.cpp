#include "judges/linux/harness/transfer_queue.hpp"

#include <usbredirproto.h>

#include <algorithm>
#include <set>
#include <span>
#include <utility>

namespace icelcd::test {
namespace {

namespace usb = sim::usb;

bool is_in(const Transfer& transfer) {
  return (transfer.endpoint & usb::request_type::in) != 0;
}

bool is_control(const Transfer& transfer) {
  return (transfer.endpoint & ~usb::request_type::in) == 0;
}

std::uint8_t redir_status(usb::Status status) {
  switch (status) {
    case usb::Status::ok:
      return usb_redir_success;
    case usb::Status::stall:
      return usb_redir_stall;
    case usb::Status::timeout:
      return usb_redir_timeout;
    case usb::Status::babble:
      return usb_redir_babble;
    case usb::Status::error:
    case usb::Status::no_device:
      break;
  }
  return usb_redir_ioerror;
}

}  // namespace

void TransferQueue::add(Transfer transfer) {
  transfers_.push_back(std::move(transfer));
}

void TransferQueue::serve(sim::Time turn) {
  std::set<std::uint8_t> served_endpoints;
  for (auto next = transfers_.begin(); next != transfers_.end();) {
    const auto transfer = next++;
    if (is_control(*transfer)) {
      serve_control(transfer);
    } else if (served_endpoints.insert(transfer->endpoint).second) {
      serve_bulk(transfer, turn);
    }
  }
}

void TransferQueue::cancel(std::uint64_t id) {
  const auto transfer = std::ranges::find(transfers_, id, &Transfer::id);
  if (transfer != transfers_.end()) {
    end(transfer, usb_redir_cancelled);
  }
}

void TransferQueue::cancel_all() {
  while (!transfers_.empty()) {
    end(transfers_.begin(), usb_redir_cancelled);
  }
}

void TransferQueue::serve_control(Position transfer) {
  const usb::Result result = is_in(*transfer)
                                 ? host_.control_in(transfer->request, transfer->data)
                                 : host_.control_out(transfer->request, transfer->data);
  transfer->transferred = result.transferred;
  end(transfer, redir_status(result.status));
}

void TransferQueue::serve_bulk(Position transfer, sim::Time turn) {
  const auto rest = std::span(transfer->data).subspan(transfer->transferred);
  const usb::Result result = is_in(*transfer) ? host_.bulk_in(transfer->endpoint, rest, turn)
                                              : host_.bulk_out(transfer->endpoint, rest, turn);
  transfer->transferred += result.transferred;
  if (result.status != usb::Status::timeout) {
    end(transfer, redir_status(result.status));
  }
}

void TransferQueue::end(Position transfer, std::uint8_t status) {
  transfer->data.resize(transfer->transferred);
  transfer->reply(status, transfer->data);
  transfers_.erase(transfer);
}

}  // namespace icelcd::test
