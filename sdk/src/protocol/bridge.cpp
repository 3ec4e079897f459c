#include "icelcd/bridge.hpp"

#include "common/check_range.hpp"
#include "firmware/protocol.hpp"
#include "icelcd/status.hpp"
#include "protocol/timeout.hpp"

namespace icelcd {

void set_backlight(Transport& transport, int level) {
  check_range("the backlight level", level, max_backlight);
  transport.request_out(
      {.code = protocol::request::set_backlight, .value = static_cast<std::uint16_t>(level)},
      progress_timeout);
}

void enter_bootloader(Transport& transport) {
  if (!read_status(transport).has_bootloader) {
    throw Error(ErrorCode::invalid_argument,
                "this board has no bootloader; flash it through its programmer");
  }
  transport.request_out(
      {.code = protocol::request::enter_bootloader, .value = protocol::bootloader_key},
      progress_timeout);
}

}  // namespace icelcd
