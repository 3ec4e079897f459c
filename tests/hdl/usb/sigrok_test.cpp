// A decoder that shares nothing with the gateware or the host model reads the wires.

#include "hdl/usb/sigrok.hpp"
#include "firmware/descriptors.hpp"
#include "hdl/usb/device_bench.hpp"
#include "support/pictures.hpp"
#include "support/simulation.hpp"

namespace icelcd::test {
namespace {

// The packets that transfers should make, apart from SOFs and NAKed tokens.
class Transcript {
 public:
  void read(const Bytes& request, const Bytes& reply) {
    transaction("SETUP", 0, false, request);
    transaction("IN", 0, true, part_of(reply, 0, request[6]));
    transaction("OUT", 0, true, {});
  }

  void write(const Bytes& request) {
    transaction("SETUP", 0, false, request);
    transaction("IN", 0, true, {});
  }

  void refused_read(const Bytes& request) {
    transaction("SETUP", 0, false, request);
    packets.push_back(token_text("IN", address, 0));
    packets.emplace_back("STALL");
  }

  void bulk_out(const Bytes& bytes) {
    for (std::size_t sent = 0; sent < bytes.size(); sent += 64) {
      transaction("OUT", 1, bulk_toggle_, part_of(bytes, sent, 64));
      bulk_toggle_ = !bulk_toggle_;
    }
  }

  int address = 0;
  std::vector<std::string> packets;

 private:
  void transaction(const std::string& token, int endpoint, bool toggle, const Bytes& payload) {
    packets.push_back(token_text(token, address, endpoint));
    packets.push_back(data_text(toggle ? "DATA1" : "DATA0", payload));
    packets.emplace_back("ACK");
  }

  bool bulk_toggle_ = false;
};

Transcript enumeration() {
  Transcript expected;
  expected.read({0x80, 6, 0, 1, 0, 0, 64, 0}, firmware::device_descriptor());
  expected.write({0x00, 5, 2, 0, 0, 0, 0, 0});
  expected.address = 2;
  expected.read({0x80, 6, 0, 1, 0, 0, 18, 0}, firmware::device_descriptor());
  expected.read({0x80, 6, 0, 15, 0, 0, 5, 0}, firmware::bos_descriptor());
  expected.read({0x80, 6, 0, 15, 0, 0, 33, 0}, firmware::bos_descriptor());
  expected.refused_read({0x80, 6, 0, 6, 0, 0, 10, 0});
  expected.read({0x80, 6, 0, 2, 0, 0, 9, 0}, firmware::configuration_descriptor());
  expected.read({0x80, 6, 0, 2, 0, 0, 32, 0}, firmware::configuration_descriptor());
  expected.read({0x80, 6, 0, 3, 0, 0, 255, 0}, firmware::languages_descriptor());
  expected.read({0x80, 6, 2, 3, 9, 4, 255, 0}, firmware::string_descriptor("KS0108 bridge"));
  expected.read({0x80, 6, 1, 3, 9, 4, 255, 0}, firmware::string_descriptor("icelcd"));
  expected.write({0x00, 9, 1, 0, 0, 0, 0, 0});
  return expected;
}

struct Decoded {
  explicit Decoded(const std::filesystem::path& trace) {
    const std::string output = run_sigrok(
        trace,
        "-I vcd:downsample=10 -P usb_signalling:dp=usb_dp:dm=usb_dm:signalling=full-speed,"
        "usb_packet -A usb_signalling=error,usb_packet=packet:crc5-err:crc16-err:sync-err");
    for (const std::string& line : annotations(std::istringstream(output))) {
      if (line.starts_with("SOF ") && line.find("ERROR") == std::string::npos) {
        ++sofs;
      } else if (line == "NAK" && !packets.empty() && packets.back().starts_with("IN ")) {
        packets.pop_back();
        ++naks;
      } else {
        packets.push_back(line);
      }
    }
  }

  std::vector<std::string> packets;
  std::uint64_t sofs = 0;
  std::uint64_t naks = 0;
};

TEST_CASE("sigrok reads an enumeration and three frames as the packets expected, with no error") {
  const ScratchDirectory scratch;
  sim::Simulator simulator({.usb_trace = scratch / "usb.vcd"});
  usb::Host& host = sim::rig_of(simulator).host();
  Transcript expected = enumeration();

  Pictures pictures;
  Bytes stream = Bytes{1, 8, 0b01, 1, 9, 0b10, 1, 3, 2} + RawClient::apply;
  for (int i = 0; i < 3; ++i) {
    stream = stream + RawClient::runs(pictures.all_new()) + RawClient::present;
  }
  REQUIRE(host.bulk_out(1, stream).status == usb::Status::ok);
  expected.bulk_out(stream);
  simulator.run_for(30ms);
  simulator.finish_traces();
  CHECK(simulator.ram() == pictures.last());
  check_no_violations(simulator);

  const Decoded decoded(scratch / "usb.vcd");
  check_same_packets(decoded.packets, expected.packets);
  CHECK(decoded.sofs == host.counters().sofs);
  CHECK(decoded.naks == host.counters().naks);
}

}  // namespace
}  // namespace icelcd::test
