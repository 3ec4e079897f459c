#include "c/result.hpp"

#include <array>
#include <cstddef>
#include <exception>
#include <new>
#include <string_view>

#include "icelcd/error.hpp"

namespace icelcd::c {
namespace {

// Of a fixed size, so that reporting a failure cannot itself fail.
constexpr std::size_t max_message_length = 511;
thread_local std::array<char, max_message_length + 1> last_message{};

icelcd_result record(icelcd_result result, std::string_view message) {
  const std::size_t length = message.copy(last_message.data(), max_message_length);
  last_message[length] = '\0';
  return result;
}

icelcd_result to_result(ErrorCode code) {
  switch (code) {
    case ErrorCode::no_device:
      return ICELCD_ERROR_NO_DEVICE;
    case ErrorCode::no_permission:
      return ICELCD_ERROR_NO_PERMISSION;
    case ErrorCode::in_use:
      return ICELCD_ERROR_IN_USE;
    case ErrorCode::unplugged:
      return ICELCD_ERROR_UNPLUGGED;
    case ErrorCode::timeout:
      return ICELCD_ERROR_TIMEOUT;
    case ErrorCode::protocol:
      return ICELCD_ERROR_PROTOCOL;
    case ErrorCode::usb:
      return ICELCD_ERROR_USB;
    case ErrorCode::panel_not_answering:
      return ICELCD_ERROR_PANEL_NOT_ANSWERING;
    case ErrorCode::wrong_frame_size:
      return ICELCD_ERROR_WRONG_FRAME_SIZE;
    case ErrorCode::invalid_argument:
    case ErrorCode::file:
      return ICELCD_ERROR_INVALID_ARGUMENT;
    case ErrorCode::wrong_panel:
      return ICELCD_ERROR_WRONG_PANEL;
    case ErrorCode::old_bitstream:
      return ICELCD_ERROR_OLD_BITSTREAM;
    case ErrorCode::write_only:
      break;  // The C API does not read the panel.
  }
  return ICELCD_ERROR_OTHER;
}

}  // namespace

icelcd_result record_current_exception() noexcept {
  try {
    throw;
  } catch (const Error& error) {
    return record(to_result(error.code()), error.what());
  } catch (const std::bad_alloc&) {
    return record(ICELCD_ERROR_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return record(ICELCD_ERROR_OTHER, error.what());
  } catch (...) {
    return record(ICELCD_ERROR_OTHER, "an unknown exception was thrown");
  }
}

icelcd_result record_interruption() noexcept {
  return record(ICELCD_ERROR_INTERRUPTED, "the program ended a call that waited for the bridge");
}

const char* last_error() noexcept {
  return last_message.data();
}

}  // namespace icelcd::c
