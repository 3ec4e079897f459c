// The layers that need no port: packets, line coding, impairments and descriptors.

#include <algorithm>
#include <chrono>
#include <random>
#include <string>

#include "support/catch.hpp"
#include "usb/descriptors.hpp"
#include "usb/impairments.hpp"
#include "usb/line_coding.hpp"
#include "usb/packet.hpp"
#include "usb/receiver.hpp"

namespace icelcd::sim::usb::test {
namespace {

using namespace std::chrono_literals;

std::string text(const Bits& bits) {
  std::string digits;
  for (const bool bit : bits) {
    digits += bit ? '1' : '0';
  }
  return digits;
}

Bits bits(const std::string& digits) {
  Bits result;
  for (const char digit : digits) {
    result.push_back(digit == '1');
  }
  return result;
}

std::string last_bits(const Bytes& packet, std::size_t count) {
  const std::string digits = text(serialize(packet));
  return digits.substr(digits.size() - count);
}

/// A letter for each bit time, with 0 for SE0.
std::string text(const Waveform& waveform) {
  std::string letters;
  for (const Symbol& symbol : waveform) {
    const char letter = symbol.lines.dp ? 'J' : 'K';
    letters.append(static_cast<std::size_t>(symbol.length),
                   symbol.lines == line::se0 ? '0' : letter);
  }
  return letters;
}

PacketError error_of(const Bytes& bytes) {
  return std::get<PacketError>(parse_packet(bytes));
}

/// The largest error in the time between edges that are `distance` apart.
Time worst_jitter(const Burst& burst, const Burst& ideal, std::size_t distance) {
  Time worst{};
  for (std::size_t i = distance; i < burst.edges.size(); ++i) {
    const Time actual = burst.edges[i].time - burst.edges[i - distance].time;
    const Time expected = ideal.edges[i].time - ideal.edges[i - distance].time;
    worst = std::max(worst, std::chrono::abs(actual - expected));
  }
  return worst;
}

TEST_CASE("CRCs match the examples of the USB CRC white paper") {
  CHECK(last_bits(token_packet(Pid::setup, {0x15, 0xE}), 5) == "10111");
  CHECK(last_bits(token_packet(Pid::out, {0x3A, 0xA}), 5) == "11100");
  CHECK(last_bits(token_packet(Pid::in, {0x70, 0x4}), 5) == "01110");
  CHECK(last_bits(sof_packet(0x001), 5) == "10111");
  CHECK(last_bits(sof_packet(0x710), 5) == "10100");
  CHECK(last_bits(data_packet(Toggle::data0, Bytes{0, 1, 2, 3}), 16) == "1111011101011110");
  CHECK(last_bits(data_packet(Toggle::data1, Bytes{0x23, 0x45, 0x67, 0x89}), 16) ==
        "0111000000111000");
}

TEST_CASE("the packets that open an enumeration have their well-known bytes") {
  CHECK(token_packet(Pid::setup, {0, 0}) == Bytes{0x2D, 0x00, 0x10});
  CHECK(data_packet(Toggle::data0, setup_payload(get_descriptor(DescriptorType::device), 64)) ==
        Bytes{0xC3, 0x80, 0x06, 0x00, 0x01, 0x00, 0x00, 0x40, 0x00, 0xDD, 0x94});
  CHECK(handshake_packet(Pid::ack) == Bytes{0xD2});
  CHECK(token_packet(Pid::in, {0, 0}) == Bytes{0x69, 0x00, 0x10});
  CHECK(handshake_packet(Pid::nak) == Bytes{0x5A});
  CHECK(token_packet(Pid::out, {0, 0}) == Bytes{0xE1, 0x00, 0x10});
  CHECK(data_packet(Toggle::data1, {}) == Bytes{0x4B, 0x00, 0x00});
  CHECK(handshake_packet(Pid::stall) == Bytes{0x1E});
  CHECK(sof_packet(0) == Bytes{0xA5, 0x00, 0x10});
}

TEST_CASE("parsing returns a token's fields") {
  CHECK(std::get<Packet>(parse_packet(token_packet(Pid::in, {0x70, 9}))).endpoint ==
        Endpoint{0x70, 9});
  CHECK(std::get<Packet>(parse_packet(sof_packet(0x710))).frame_number == 0x710);
}

TEST_CASE("parsing says what is wrong with a packet") {
  CHECK(error_of({}) == PacketError::bad_length);
  CHECK(error_of({0xD2, 0x00}) == PacketError::bad_length);
  CHECK(error_of({0x2D, 0x00}) == PacketError::bad_length);
  CHECK(error_of({0xC3, 0x00}) == PacketError::bad_length);
  CHECK(error_of({0xC2}) == PacketError::bad_pid);
  CHECK(error_of({0x96}) == PacketError::bad_pid);  // NYET is for high speed.
  CHECK(error_of({0x2D, 0x01, 0x10}) == PacketError::bad_crc);
  CHECK(error_of({0xC3, 0x00, 0x01}) == PacketError::bad_crc);
}

TEST_CASE("a zero follows every six ones, also the last six") {
  CHECK(text(stuff(bits("0111110"))) == "0111110");
  CHECK(text(stuff(bits("01111110"))) == "011111100");
  CHECK(text(stuff(bits("111111111111"))) == "11111101111110");
  CHECK(unstuff(bits("11111101111110")) == bits("111111111111"));
  CHECK_FALSE(unstuff(bits("011111110")));
  CHECK_FALSE(unstuff(bits("0111111")));
}

TEST_CASE("an ACK is SYNC, its PID in NRZI, and an EOP") {
  CHECK(text(encode(handshake_packet(Pid::ack))) == "KJKJKJKKJJKJJKKK00J");
}

TEST_CASE("a low-speed packet follows a full-speed preamble at an eighth of the rate") {
  std::string expected = "KJKJKJKKJKKKKKJKJJJJ";
  for (const char letter : std::string("KJKJKJKKJJKJJKKK00J")) {
    expected.append(8, letter);
  }
  CHECK(text(encode_low_speed(handshake_packet(Pid::ack))) == expected);
}

TEST_CASE("payloads of every size survive coding and decoding") {
  std::mt19937 random(1);
  const double clock_error = GENERATE(-max_clock_error_ppm, 0.0, max_clock_error_ppm);
  Impairer impairer({.clock_error_ppm = clock_error});
  ViolationLog log;
  for (Bytes payload; payload.size() <= max_payload_size;) {
    const Burst burst = impairer.render(encode(data_packet(Toggle::data1, payload)), 1us);
    const Packet packet = decode(burst, log).value_or(Packet{});
    CHECK(packet.pid == Pid::data1);
    CHECK(packet.payload == payload);
    payload.push_back(random() % 2 == 0 ? 0xFF : static_cast<std::uint8_t>(random()));
  }
  CHECK(log.entries().empty());
}

TEST_CASE("a fast clock shortens the bits") {
  const Waveform waveform{{line::k, 12'030}};
  CHECK(Impairer().render(waveform, 0us).release == 1'002'500ns);
  CHECK(Impairer({.clock_error_ppm = 2500}).render(waveform, 0us).release == 1ms);
}

TEST_CASE("jitter reaches both limits and exceeds neither") {
  const Waveform waveform = encode(data_packet(Toggle::data0, Bytes(64, 0x35)));
  const Burst ideal = Impairer().render(waveform, 1us);
  Impairer impairer({.seed = GENERATE(1U, 2U, 3U, 4U),
                     .next_edge_jitter = max_next_edge_jitter,
                     .paired_edge_jitter = max_paired_edge_jitter});
  const Burst burst = impairer.render(waveform, 1us);

  REQUIRE(burst.edges.size() == ideal.edges.size());
  CHECK(burst.edges.front().time == 1us);
  Burst crossings = burst;
  crossings.edges.resize(burst.edges.size() - 2);  // The EOP's edges have no pairs.
  CHECK(worst_jitter(burst, ideal, 1).count() == 18'500);
  CHECK(worst_jitter(crossings, ideal, 2).count() == 9'000);
}

TEST_CASE("skew and glitches split a crossing in two") {
  struct Case {
    Impairments impairments;
    Lines on_the_way_to_k;
    Lines on_the_way_to_j;
    Time width;
  };
  const Case expected = GENERATE(Case{{.skew = 5ns}, line::se0, line::se1, 5ns},
                                 Case{{.skew = -5ns}, line::se1, line::se0, 5ns},
                                 Case{{.se0_glitch = max_se0_glitch}, line::se0, line::se0, 14ns});
  const std::vector<Edge> edges =
      Impairer(expected.impairments).render({{line::k}, {line::j}}, 0ns).edges;

  REQUIRE(edges.size() == 4);
  CHECK(edges[0].lines == expected.on_the_way_to_k);
  CHECK(edges[1].lines == line::k);
  CHECK(edges[2].lines == expected.on_the_way_to_j);
  CHECK(edges[3].lines == line::j);
  CHECK(edges[1].time - edges[0].time == expected.width);
  CHECK(edges[3].time - edges[2].time == expected.width);
}

TEST_CASE("fates follow their probabilities and their seed") {
  const auto draw = [](std::uint32_t seed) {
    Impairer impairer({.seed = seed, .damage_probability = 0.1, .loss_probability = 0.2});
    std::vector<Fate> fates(10'000);
    std::ranges::generate(fates, [&] { return impairer.draw_fate(); });
    return fates;
  };
  const std::vector<Fate> fates = draw(7);
  CHECK(std::abs(std::ranges::count(fates, Fate::damaged) - 1000) < 100);
  CHECK(std::abs(std::ranges::count(fates, Fate::lost) - 2000) < 150);
  CHECK(std::ranges::equal(fates, draw(7)));
  CHECK_FALSE(std::ranges::equal(fates, draw(8)));
}

TEST_CASE("damage never passes for a good packet") {
  const Bytes packet = GENERATE(handshake_packet(Pid::ack), token_packet(Pid::out, {2, 1}),
                                data_packet(Toggle::data0, Bytes(8, 0x5A)));
  Impairer impairer;
  for (int i = 0; i < 200; ++i) {
    CHECK(std::holds_alternative<PacketError>(parse_packet(impairer.damage(packet))));
  }
}

TEST_CASE("endpoints are listed up to the first malformed descriptor") {
  Bytes configuration{9, 4, 3, 0, 1, 0xFF, 0, 0, 0, 7, 5, 0x82, 2, 32, 0, 0};
  const Bytes tail = GENERATE(Bytes{}, Bytes{0, 5, 1}, Bytes{7, 5, 1}, Bytes{3, 5, 1});
  configuration.insert(configuration.end(), tail.begin(), tail.end());
  CHECK(list_endpoints(configuration) == std::vector<EndpointInfo>{{0x82, 3, 32}});
}

}  // namespace
}  // namespace icelcd::sim::usb::test
