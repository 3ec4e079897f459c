#pragma once

#include <cstdlib>
#include <iostream>
#include <string>
#include <string_view>

// Each takes any bytes, and aborts if its reader breaks a promise.
namespace icelcd::test {

void fuzz_bdf(const std::string& input);
void fuzz_c_array(const std::string& input);
void fuzz_gif(const std::string& input);
void fuzz_netpbm(const std::string& stream);
void fuzz_text(const std::string& input);

inline void require(bool holds, std::string_view promise) {
  if (!holds) {
    std::cerr << "broken promise: " << promise << '\n';
    std::abort();
  }
}

inline void require_one_line(std::string_view message) {
  require(message.find_first_of("\r\n\x1B") == std::string_view::npos,
          "a message is one line of plain text");
}

}  // namespace icelcd::test
