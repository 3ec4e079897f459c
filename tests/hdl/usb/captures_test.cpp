// Traffic of real hosts and devices, replayed into our receiver.
//
// ICELCD_USB_CAPTURES names a folder with the .sr files below, which come from sigrok-dumps, and
// for each a NAME.packets.txt with what sigrok's usb_packet decoder reads in it.

#include <Vusb_receiver.h>
#include <verilated.h>

#include <fstream>
#include <iostream>
#include <map>

#include "hdl/usb/sigrok.hpp"
#include "usb/line_coding.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;
namespace usb = sim::usb;
using sim::Time;

struct Capture {
  std::string name;
  std::string dp_channel;
  std::string dm_channel;
};

// The last edge only marks the end of the capture.
std::vector<usb::Edge> read_edges(const std::filesystem::path& file, const Capture& capture) {
  // All channels, since sigrok-cli would take the name "D-" for a range.
  std::istringstream vcd(run_sigrok(file, "-O vcd"));
  REQUIRE(vcd.str().find("$timescale 10 ns") != std::string::npos);

  std::map<std::string, std::string> channel_of_code;
  std::string word;
  while (vcd >> word && word != "$enddefinitions") {
    if (word == "$var") {
      std::string type;
      std::string width;
      std::string code;
      vcd >> type >> width >> code;
      vcd >> channel_of_code[code];
    }
  }

  std::vector<usb::Edge> edges;
  while (vcd >> word) {
    if (word.starts_with('#')) {
      const usb::Lines before = edges.empty() ? usb::line::j : edges.back().lines;
      edges.push_back({std::stoll(word.substr(1)) * 10ns, before});
    } else if (word != "$end") {
      usb::Lines& lines = edges.at(edges.size() - 1).lines;
      const std::string& channel = channel_of_code.at(word.substr(1));
      if (channel == capture.dp_channel) {
        lines.dp = word.starts_with('1');
      } else if (channel == capture.dm_channel) {
        lines.dm = word.starts_with('1');
      }
    }
  }
  return edges;
}

class Receiver {
 public:
  Receiver() {
    core_.rst_i = 1;
    for (int i = 0; i < 16; ++i) {
      clock(usb::line::j);
    }
    core_.rst_i = 0;
    packets_.clear();
  }

  void clock(usb::Lines lines) {
    core_.dp_i = static_cast<CData>(lines.dp);
    core_.dm_i = static_cast<CData>(lines.dm);
    core_.clk48_i = 0;
    core_.eval();
    core_.clk48_i = 1;
    core_.clk_i ^= 1;
    core_.eval();
    if (core_.clk_i != 0) {
      collect();
    }
  }

  [[nodiscard]] const std::vector<std::string>& packets() const { return packets_; }

 private:
  void collect() {
    if (core_.payload_valid_o != 0) {
      payload_.push_back(core_.payload_data_o);
    }
    if (core_.good_o != 0 || core_.bad_o != 0) {
      packets_.push_back(core_.good_o != 0 ? packet_text() : "a bad packet");
      payload_.clear();
    }
  }

  [[nodiscard]] std::string packet_text() const {
    const auto pid = static_cast<usb::Pid>(core_.pid_o);
    std::string name(usb::name(pid));
    switch (pid) {
      case usb::Pid::sof:
        return name + " " + std::to_string(core_.endpoint_o << 7 | core_.address_o);
      case usb::Pid::setup:
      case usb::Pid::in:
      case usb::Pid::out:
        return token_text(name, core_.address_o, core_.endpoint_o);
      case usb::Pid::data0:
      case usb::Pid::data1:
        return data_text(name, payload_);
      default:
        return name;
    }
  }

  VerilatedContext context_;
  Vusb_receiver core_{&context_};
  usb::Bytes payload_;
  std::vector<std::string> packets_;
};

std::vector<std::string> replay(const std::vector<usb::Edge>& edges, Time first_sample) {
  constexpr Time period{20'833};
  Receiver receiver;
  Time now = first_sample;
  for (std::size_t next = 1; next < edges.size(); ++next) {
    for (; now < edges[next].time; now += period) {
      receiver.clock(edges[next - 1].lines);
    }
  }
  return receiver.packets();
}

TEST_CASE("captures of real traffic give exactly their listed packets") {
  const char* folder = std::getenv("ICELCD_USB_CAPTURES");  // NOLINT(concurrency-mt-unsafe)
  if (folder == nullptr) {
    std::cout << "Skipped: ICELCD_USB_CAPTURES is not set\n";
    return;
  }
  for (const Capture& capture : {Capture{"usb_failed_setup_fullspeed", "1", "0"},
                                 Capture{"lisa_m_usb_spi", "USB_DP", "USB_DM"},
                                 Capture{"cp2102_setup_with_outdata_nak", "D+", "D-"}}) {
    const std::string stem = std::filesystem::path(folder) / capture.name;
    CAPTURE(stem);
    const std::vector<std::string> listed = annotations(std::ifstream(stem + ".packets.txt"));
    REQUIRE_FALSE(listed.empty());
    const std::vector<usb::Edge> edges = read_edges(stem + ".sr", capture);
    for (const Time first_sample : {0ns, 5ns, 10ns, 15ns}) {
      CAPTURE(first_sample.count());
      check_same_packets(replay(edges, first_sample), listed);
    }
  }
}

}  // namespace
}  // namespace icelcd::test
