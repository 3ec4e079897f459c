// The examples of docs/protocol.md, read from the page itself.

#include <fstream>
#include <sstream>

#include "hdl/bridge/raw_client.hpp"
#include "support/simulation.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

/// The bytes that begin the lines of the first block under this heading.
Bytes example_under(const std::string& heading) {
  std::ifstream page(ICELCD_PROTOCOL_PAGE);
  std::string line;
  while (std::getline(page, line) && !line.ends_with("# " + heading)) {
  }
  while (std::getline(page, line) && line != "```") {
  }
  Bytes bytes;
  while (std::getline(page, line) && line != "```") {
    std::istringstream words(line);
    for (std::string word;
         words >> word && word.find_first_not_of("0123456789ABCDEF") == std::string::npos;) {
      bytes.push_back(static_cast<std::uint8_t>(std::stoi(word, nullptr, 16)));
    }
  }
  REQUIRE_FALSE(bytes.empty());
  return bytes;
}

TEST_CASE("the protocol's examples do what its page says, on both models") {
  const bool fast = GENERATE(true, false);
  CAPTURE(fast);
  sim::Simulator simulator({.fast = fast});
  RawClient client(simulator);
  Frame expected(128, 64);
  client.show(expected);

  client.send(example_under("The shortest client"));
  client.wait_until_idle();
  expected.set(70, 9);
  CHECK(simulator.glass() == expected);

  client.send(example_under("Reading the RAM"));
  client.wait_until_idle();
  Bytes results(64);
  CHECK(client.transport().read(results, RawClient::timeout) == 8);
  CHECK(results[6] == 0x02);
  client.send(RawClient::present);
  client.wait_until_idle();

  client.send(example_under("Loops"));
  for (const auto& [wait, on] : {std::pair{19ms, true}, {2ms, false}, {28ms, false}, {2ms, true}}) {
    simulator.run_for(wait);
    CHECK(simulator.glass().get(0, 0) == on);
  }

  // Skipping ahead leaves the loop's last frame, and the start line moves the picture up.
  client.transport().request_out({.code = 0x04}, RawClient::timeout);
  client.wait_until_idle();
  CHECK(simulator.glass() == expected);
  client.send(Bytes{1, 1, 10} + RawClient::apply);
  client.wait_until_idle();
  CHECK(simulator.glass().get(70, (9 - 10 + 64) % 64));
  check_no_violations(simulator);
}

}  // namespace
}  // namespace icelcd::test
