#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "icelcd/transport.hpp"
#include "usb/bridge.hpp"
#include "usb/context.hpp"
#include "usb/write_queue.hpp"

namespace icelcd::usb {

/// The transport to a bridge on real USB. Writes are asynchronous, and all else waits for its end.
class UsbTransport final : public Transport {
 public:
  /// Opens the bridge, which was found in this context. For exclusive access to a native one, it
  /// claims the interface. Throws Error.
  UsbTransport(std::shared_ptr<const Context> context, const Bridge& bridge, Access access);
  ~UsbTransport() override;

  std::size_t request_in(VendorRequest request, std::span<std::uint8_t> reply,
                         Timeout timeout) override;
  void request_out(VendorRequest request, Timeout timeout) override;
  void write(std::span<const std::uint8_t> bytes, Timeout timeout) override;
  void flush(Timeout timeout) override;
  std::size_t read(std::span<std::uint8_t> buffer, Timeout timeout) override;
  void restart_pipes() override;
  [[nodiscard]] std::chrono::nanoseconds now() const override;
  void sleep(std::chrono::nanoseconds duration) override;

 private:
  /// Returns the length of the data, or a libusb_error.
  [[nodiscard]] int control(std::uint8_t type, VendorRequest request, std::span<std::uint8_t> reply,
                            Timeout timeout);
  /// Throws if `result` is a libusb_error; `action` is as in bridge_failure().
  void check(int result, std::string_view action);
  [[nodiscard]] bool turns_out_unplugged();
  [[nodiscard]] bool has_left_the_list();
  [[nodiscard]] bool has_pipes() const noexcept;
  void require_pipes() const;

  std::shared_ptr<const Context> context_;
  std::string port_;
  Personality personality_;
  Access access_;
  Handle handle_;
  Transfer request_;
  Transfer read_;
  WriteQueue writes_;
  bool has_left_ = false;
};

}  // namespace icelcd::usb
