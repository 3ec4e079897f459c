#pragma once

#include "icelcd/error.hpp"
#include "support/catch.hpp"

namespace icelcd::test {

/// Checks that `action` throws an Error with this code and a one-line message containing `text`.
template <typename Action>
void check_error(Action action, ErrorCode code, const std::string& text) {
  try {
    action();
  } catch (const Error& error) {
    const std::string message = error.what();
    INFO(message);
    CHECK(error.code() == code);
    CHECK_THAT(message, contains(text));
    CHECK(message.find('\n') == std::string::npos);
    return;
  }
  FAIL("no error was thrown; expected one that says: " << text);
}

}  // namespace icelcd::test
