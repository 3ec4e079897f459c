#include "ftdi/ftdi_port.hpp"

#include <libftdi1/ftdi.h>

#include <algorithm>
#include <new>
#include <utility>

#include "common/pc_clock.hpp"
#include "common/pc_sleep.hpp"
#include "firmware/uart.hpp"
#include "ftdi/claim.hpp"
#include "usb/failure.hpp"

namespace icelcd::ftdi {
namespace {

/// The least that the chip takes. With nothing to send, it sends its two status bytes this often,
/// which is what ends a read.
constexpr unsigned char latency_ms = 1;
constexpr int power_up_baud_rate = 9600;
constexpr int transfer_timeout_ms = 500;

/// The handle is not libftdi's to close.
void free_but_for_handle(ftdi_context* context) {
  ftdi_set_usbdev(context, nullptr);
  ftdi_free(context);
}

/// libftdi gets a handle that is open already, since its own opening would neither tell why it has
/// failed nor give the driver back then.
class FtdiPort final : public uart::Port {
 public:
  FtdiPort(std::shared_ptr<const usb::Context> context, const usb::Bridge& chip)
      : context_(std::move(context)), port_(chip.info.port), claim_(chip), chip_(ftdi_new()) {
    if (!chip_) {
      throw std::bad_alloc();
    }
    const bool has_two_channels = chip.interface != 0;
    ftdi_set_interface(chip_.get(), has_two_channels ? INTERFACE_B : INTERFACE_A);
    ftdi_set_usbdev(chip_.get(), claim_.handle());
    chip_->type = has_two_channels ? TYPE_2232H : TYPE_232H;
    const auto endpoint = static_cast<unsigned char>(chip_->out_ep);
    chip_->max_packet_size = std::max(libusb_get_max_packet_size(chip.device.get(), endpoint), 0);
    chip_->usb_read_timeout = transfer_timeout_ms;
    chip_->usb_write_timeout = transfer_timeout_ms;
  }

  /// Only the latency can be read from a chip. A driver sets the rest whenever it opens the port.
  ~FtdiPort() override {
    if (latency_before_ && ftdi_set_latency_timer(chip_.get(), *latency_before_) == 0) {
      ftdi_usb_reset(chip_.get());
      ftdi_set_event_char(chip_.get(), 0, /*enable=*/0);
      ftdi_set_baudrate(chip_.get(), power_up_baud_rate);
    }
  }

  // Until the system learns that the cable was pulled, transfers fail as they would on a bad wire.
  void prepare() override {
    const auto deadline = std::chrono::steady_clock::now() + usb::unplug_notice_time;
    for (claim_.take_from_driver(); !set_up(); claim_.take_from_driver()) {
      if (std::chrono::steady_clock::now() > deadline) {
        throw usb::bridge_failure(LIBUSB_ERROR_IO, "set up the FTDI chip of", port_);
      }
      sleep(usb::unplug_probe_interval);
    }
  }

  void confirm_bridge() override { claim_.owe_driver(); }

  bool write(std::span<const std::uint8_t> bytes) override {
    return ftdi_write_data(chip_.get(), bytes.data(), static_cast<int>(bytes.size())) >= 0;
  }

  // Asked for more than it has, libftdi reads on until a packet is empty, a latency later.
  std::optional<std::size_t> read(std::span<std::uint8_t> buffer) override {
    const int first = ftdi_read_data(chip_.get(), buffer.data(), 1);
    if (first <= 0) {
      return first == 0 ? std::optional<std::size_t>(0) : std::nullopt;
    }
    const auto rest = buffer.subspan(1);
    const std::size_t length = std::min<std::size_t>(rest.size(), chip_->readbuffer_remaining);
    ftdi_read_data(chip_.get(), rest.data(), static_cast<int>(length));
    return 1 + length;
  }

  [[nodiscard]] std::chrono::nanoseconds now() const override { return pc_time(); }
  void sleep(std::chrono::nanoseconds duration) override { pc_sleep(duration); }
  [[nodiscard]] std::string name() const override { return "the FTDI chip at port " + port_; }

 private:
  [[nodiscard]] bool note_latency() {
    unsigned char latency = 0;
    if (!latency_before_ && ftdi_get_latency_timer(chip_.get(), &latency) == 0) {
      latency_before_ = latency;
    }
    return latency_before_.has_value();
  }

  // A flash that failed leaves the chip in its SPI mode, and a serial program leaves XON/XOFF on.
  // On a UPduino, DTR would select the flash. The event character sends an answer on at once.
  [[nodiscard]] bool set_up() {
    ftdi_context* const chip = chip_.get();
    return note_latency() && ftdi_set_bitmode(chip, 0, BITMODE_RESET) == 0 &&
           ftdi_setdtr_rts(chip, 0, 0) == 0 && ftdi_setflowctrl(chip, SIO_DISABLE_FLOW_CTRL) == 0 &&
           ftdi_tcioflush(chip) == 0 && ftdi_set_baudrate(chip, protocol::uart::baud_rate) == 0 &&
           ftdi_set_line_property(chip, BITS_8, STOP_BIT_1, NONE) == 0 &&
           ftdi_set_latency_timer(chip, latency_ms) == 0 &&
           ftdi_set_event_char(chip, protocol::uart::delimiter, /*enable=*/1) == 0;
  }

  std::shared_ptr<const usb::Context> context_;
  std::string port_;
  Claim claim_;
  usb::Owned<ftdi_context, free_but_for_handle> chip_;
  std::optional<unsigned char> latency_before_;
};

}  // namespace

std::unique_ptr<uart::Port> open_port(const std::shared_ptr<const usb::Context>& context,
                                      const usb::Bridge& chip) {
  return std::make_unique<FtdiPort>(context, chip);
}

}  // namespace icelcd::ftdi
