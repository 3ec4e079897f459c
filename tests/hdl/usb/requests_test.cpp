// What the bridge answers to each request. Section numbers are those of USB 2.0.

#include <random>

#include "firmware/descriptors.hpp"
#include "hdl/usb/device_bench.hpp"

namespace icelcd::test {
namespace {

using usb::DescriptorType;

// The states of 9.1.1, in the order in which a device goes through them.
enum class State { unaddressed, addressed, configured, none };

struct Case {
  const char* name;
  usb::Request request;
  State answered_from;
  Bytes reply{};
};

// Section 9.4 leaves most requests unspecified before SET_ADDRESS; they are answered as after it.
std::vector<Case> cases_that_keep_the_state(State state) {
  const State always = State::unaddressed;
  const Bytes configuration{static_cast<std::uint8_t>(state == State::configured ? 1 : 0)};
  return {
      {"GET_STATUS, device", {0x80, 0}, always, {0, 0}},
      {"GET_STATUS, interface 0", {0x81, 0}, State::configured, {0, 0}},
      {"GET_STATUS, interface 1", {0x81, 0, 0, 1}, State::none},
      {"GET_STATUS, endpoint 0 OUT", {0x82, 0, 0, 0x00}, always, {0, 0}},
      {"GET_STATUS, endpoint 0 IN", {0x82, 0, 0, 0x80}, always, {0, 0}},
      {"GET_STATUS, endpoint 1 OUT", {0x82, 0, 0, 0x01}, State::configured, {0, 0}},
      {"GET_STATUS, endpoint 1 IN", {0x82, 0, 0, 0x81}, State::configured, {0, 0}},
      {"GET_STATUS, endpoint 2", {0x82, 0, 0, 0x02}, State::none},
      {"SET_FEATURE, remote wake-up", {0x00, 3, 1}, State::none},
      {"SET_FEATURE, test mode", {0x00, 3, 2, 0x0100}, State::none},
      {"SET_FEATURE, interface", {0x01, 3}, State::none},
      {"SET_FEATURE, halt 0", usb::set_halt(0x00), State::none},
      {"SET_FEATURE, halt 1 OUT", usb::set_halt(0x01), State::configured},
      {"SET_FEATURE, halt 1 IN", usb::set_halt(0x81), State::configured},
      {"SET_FEATURE, halt 2", usb::set_halt(0x82), State::none},
      {"GET_STATUS, halted OUT", {0x82, 0, 0, 0x01}, State::configured, {1, 0}},
      {"GET_STATUS, halted IN", {0x82, 0, 0, 0x81}, State::configured, {1, 0}},
      {"CLEAR_FEATURE, remote wake-up", {0x00, 1, 1}, State::none},
      {"CLEAR_FEATURE, interface", {0x01, 1}, State::none},
      {"CLEAR_FEATURE, halt 0", usb::clear_halt(0x00), always},
      {"CLEAR_FEATURE, halt 1 OUT", usb::clear_halt(0x01), State::configured},
      {"CLEAR_FEATURE, halt 1 IN", usb::clear_halt(0x81), State::configured},
      {"CLEAR_FEATURE, halt 2", usb::clear_halt(0x02), State::none},
      {"SET_ADDRESS 128", usb::set_address(128), State::none},
      {"GET_DESCRIPTOR, device", {0x80, 6, 0x0100}, always, firmware::device_descriptor()},
      {"GET_DESCRIPTOR, configuration 0",
       {0x80, 6, 0x0200},
       always,
       firmware::configuration_descriptor()},
      {"GET_DESCRIPTOR, configuration 1", {0x80, 6, 0x0201}, State::none},
      {"GET_DESCRIPTOR, languages", {0x80, 6, 0x0300}, always, {4, 3, 0x09, 0x04}},
      {"GET_DESCRIPTOR, interface", {0x80, 6, 0x0400}, State::none},
      {"GET_DESCRIPTOR, endpoint", {0x80, 6, 0x0500}, State::none},
      {"GET_DESCRIPTOR, device qualifier", {0x80, 6, 0x0600}, State::none},
      {"GET_DESCRIPTOR, other speed", {0x80, 6, 0x0700}, State::none},
      {"GET_DESCRIPTOR, debug", {0x80, 6, 0x0A00}, State::none},
      {"GET_DESCRIPTOR, BOS", {0x80, 6, 0x0F00}, always, firmware::bos_descriptor()},
      {"SET_DESCRIPTOR", {0x00, 7, 0x0100}, State::none},
      {"SET_CONFIGURATION 2", usb::set_configuration(2), State::none},
      {"GET_CONFIGURATION", {0x80, 8}, always, configuration},
      {"GET_INTERFACE 0", {0x81, 10}, State::configured, {0}},
      {"GET_INTERFACE 1", {0x81, 10, 0, 1}, State::none},
      {"SET_INTERFACE 0, setting 0", usb::set_interface(0, 0), State::configured},
      {"SET_INTERFACE 0, setting 1", usb::set_interface(0, 1), State::none},
      {"SET_INTERFACE 1", usb::set_interface(1, 0), State::none},
      {"SYNCH_FRAME", {0x82, 12, 0, 0x81}, State::none},
  };
}

struct RequestBench : DeviceBench {
  std::optional<Bytes> ask(usb::Request request) {
    if ((request.type & usb::request_type::in) != 0) {
      return read(request, 255);
    }
    return write(request) ? std::optional(Bytes{}) : std::nullopt;
  }

  void check_state(State state) {
    CAPTURE(state);
    for (const Case& each : cases_that_keep_the_state(state)) {
      INFO(each.name);
      const std::optional<Bytes> reply = ask(each.request);
      CHECK(reply.has_value() == (state >= each.answered_from));
      CHECK(reply.value_or(each.reply) == each.reply);
    }
    const usb::Outcome bulk_in = transactor.in(bulk()).outcome;
    CHECK(bulk_in == (state == State::configured ? usb::Outcome::nak : usb::Outcome::timeout));
  }

  Bytes descriptor(DescriptorType type, std::size_t length, std::uint8_t index = 0) {
    const std::uint16_t language = index != 0 ? 0x0409 : 0;
    return read(usb::get_descriptor(type, index, language), length).value_or(Bytes{});
  }
};

TEST_CASE_METHOD(RequestBench, "every request of chapter 9 is answered rightly in each state") {
  wire.set_impairments(worst_hosts().front());
  host.reset_bus();
  check_state(State::unaddressed);
  REQUIRE(write(usb::set_address(0)));
  check_state(State::unaddressed);
  REQUIRE(write(usb::set_address(127)));
  check_state(State::addressed);
  REQUIRE(write(usb::set_address(5)));
  REQUIRE(write(usb::set_configuration(0)));
  check_state(State::addressed);

  wire.set_impairments(worst_hosts().back());
  REQUIRE(write(usb::set_configuration(1)));
  check_state(State::configured);
  CHECK_FALSE(write(usb::set_address(6)));
  REQUIRE(write(usb::set_configuration(1)));
  check_state(State::configured);
  REQUIRE(write(usb::set_configuration(0)));
  check_state(State::addressed);
  REQUIRE(write(usb::set_address(0)));
  check_state(State::unaddressed);
}

TEST_CASE_METHOD(RequestBench, "a halted endpoint is gone with its configuration") {
  REQUIRE(write(usb::set_halt(0x01)));
  REQUIRE(write(usb::set_halt(0x81)));
  REQUIRE(write(usb::set_configuration(0)));
  check_state(State::addressed);
}

TEST_CASE_METHOD(RequestBench, "the requests of Windows lead it to WinUSB") {
  wire.set_impairments(worst_hosts().back());
  host.reset_bus();
  CHECK(descriptor(DescriptorType::device, 64).at(7) == 64);
  host.reset_bus();
  REQUIRE(write(usb::set_address(9)));

  const Bytes device = descriptor(DescriptorType::device, 18);
  CHECK(device.at(2) + 256 * device.at(3) > 0x0200);
  CHECK(descriptor(DescriptorType::configuration, 255).size() == 32);
  const Bytes bos = descriptor(DescriptorType::bos, 255);
  REQUIRE(bos.size() == 33);
  CHECK(part_of(bos, 9, 16) == Bytes{0xDF, 0x60, 0xDD, 0xD8, 0x89, 0x45, 0xC7, 0x4C,  //
                                     0x9C, 0xD2, 0x65, 0x9D, 0x9E, 0x64, 0x8A, 0x9F});

  const Bytes set = read({0xC0, bos[31], 0, 7}, bos[29] + 256 * bos[30]).value();
  CHECK(set == firmware::windows_descriptor_set());
  CHECK(part_of(set, 14, 7) == Bytes{'W', 'I', 'N', 'U', 'S', 'B', 0});

  CHECK(descriptor(DescriptorType::string, 255).size() == 4);
  CHECK(usb::ascii_text(descriptor(DescriptorType::string, 255, device.at(15))) == "KS0108 bridge");
  CHECK(descriptor(DescriptorType::device_qualifier, 10).empty());
  CHECK(descriptor(DescriptorType::configuration, 9).size() == 9);
  CHECK(descriptor(DescriptorType::configuration, 265).size() == 32);
  CHECK(read({0x80, 0}, 2) == Bytes{0, 0});
  REQUIRE(write(usb::set_configuration(1)));
  check_state(State::configured);
}

TEST_CASE_METHOD(RequestBench, "a string can be read by its length first, and in any language") {
  for (const std::uint8_t index : Bytes{1, 2}) {
    const Bytes head = descriptor(DescriptorType::string, 2, index);
    const Bytes whole = descriptor(DescriptorType::string, head.at(0), index);
    CHECK(whole.size() == head.at(0));
    CHECK(read(usb::get_descriptor(DescriptorType::string, index, 0), 255) == whole);
  }
}

TEST_CASE_METHOD(RequestBench, "unknown requests and string indexes are stalled, not ignored") {
  with_each_worst_host([this] {
    for (const std::uint8_t index : Bytes{3, 4, 0x81, 0xEE, 0xFF}) {
      CHECK(descriptor(DescriptorType::string, 255, index).empty());
    }
    CHECK_FALSE(read({0xA1, 0xFE}, 1));
    CHECK_FALSE(write({0x21, 0x20}, Bytes(7)));

    // 8.5.3.4: the stall lasts, in both directions, until the next request.
    CHECK(transactor.in(control()).outcome == usb::Outcome::stall);
    CHECK(transactor.out(control(), usb::Toggle::data1, {}) == usb::Outcome::stall);
    CHECK(read(version_request, 2));
  });
}

TEST_CASE_METHOD(RequestBench, "a request with data is refused, counted and has no effect") {
  wire.set_packet_gap(2);
  const int before = client.status().requests_stalled;
  CHECK_FALSE(write(usb::set_configuration(0), Bytes(1)));
  CHECK_FALSE(write(usb::set_halt(0x81), Bytes(1)));
  CHECK_FALSE(write({0x02, 1, 0, 0x82}, Bytes(1)));
  CHECK(client.status().requests_stalled == before + 3);
  check_state(State::configured);
}

TEST_CASE_METHOD(RequestBench, "random requests are answered, or stalled and counted", "[long]") {
  std::mt19937 random(1);
  // Mostly plausible, or next to nothing would get past the first byte of a table entry.
  const auto pick = [&](const std::vector<std::uint16_t>& likely) {
    return static_cast<std::uint16_t>(random() % 8 == 0 ? random()
                                                        : likely[random() % likely.size()]);
  };
  const int stalled_before = client.status().requests_stalled;
  int stalled = 0;
  int answered = 0;
  wire.set_packet_gap(2);
  for (const usb::Impairments& worst : worst_hosts()) {
    wire.set_impairments(worst);
    for (int i = 0; i < 400; ++i) {
      const usb::Request request{
          .type = static_cast<std::uint8_t>(pick({0, 1, 2, 0x40, 0x80, 0x81, 0x82, 0xC0})),
          .code = static_cast<std::uint8_t>(pick({0, 1, 2, 3, 5, 6, 8, 9, 10, 11, 0x57})),
          .value = pick({0, 0, 0, 1, 0x0100, 0x0200, 0x0302}),
          .index = pick({0, 0, 0, 1, 7, 0x81})};
      const std::size_t length = pick({0, 0, 0, 1, 64, 256});
      CAPTURE(+request.type, +request.code, request.value, request.index, length);
      const bool to_host = (request.type & usb::request_type::in) != 0;
      const bool done = to_host ? read(request, length).has_value() : write(request, Bytes(length));
      ++(done ? answered : stalled);
    }
  }
  CHECK(answered > 40);
  CHECK(client.status().requests_stalled == stalled_before + stalled);
  CHECK(host.counters().retries == 0);

  REQUIRE(write(usb::set_configuration(1)));
  out_pipe = {.endpoint = bulk()};
  send(frame_packet(1));
  CHECK(new_frames() == 1);
}

}  // namespace
}  // namespace icelcd::test
