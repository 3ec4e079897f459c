#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <iomanip>
#include <istream>
#include <span>
#include <sstream>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/scratch_directory.hpp"

namespace icelcd::test {

/// What sigrok-cli prints for this input file, warnings included. Fails the test if it cannot run.
inline std::string run_sigrok(const std::filesystem::path& input, const std::string& options) {
  const ScratchDirectory scratch;
  // The link spares the shell whatever is in the name.
  std::filesystem::create_symlink(std::filesystem::absolute(input), scratch / "input");
  std::ostringstream command;
  command << "cd " << scratch / ""
          << " && sigrok-cli -i input " << options << " >output 2>&1";
  const int status = std::system(command.str().c_str());  // NOLINT(concurrency-mt-unsafe)
  std::string output = scratch.read("output");
  if (status != 0) {
    FAIL("sigrok-cli failed; is it installed? " << output);
  }
  return output;
}

/// The lines of a decoder's output, without its name in front.
inline std::vector<std::string> annotations(std::istream&& output) {
  std::vector<std::string> lines;
  for (std::string line; std::getline(output, line);) {
    lines.push_back(line.substr(line.find(' ') + 1));
  }
  return lines;
}

/// Packets as sigrok's usb_packet decoder spells them.
inline std::string token_text(const std::string& pid, int address, int endpoint) {
  return pid + " ADDR " + std::to_string(address) + " EP " + std::to_string(endpoint);
}

inline std::string data_text(const std::string& pid, std::span<const std::uint8_t> payload) {
  std::ostringstream text;
  text << pid << " [" << std::hex << std::uppercase << std::setfill('0');
  for (const int byte : payload) {
    text << ' ' << std::setw(2) << byte;
  }
  text << " ]";
  return text.str();
}

inline void check_same_packets(const std::vector<std::string>& seen,
                               const std::vector<std::string>& expected) {
  for (std::size_t packet = 0; packet < std::min(seen.size(), expected.size()); ++packet) {
    CAPTURE(packet);
    REQUIRE(seen[packet] == expected[packet]);
  }
  CHECK(seen.size() == expected.size());
}

}  // namespace icelcd::test
