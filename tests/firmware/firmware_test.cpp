#include <stdexcept>

#include "firmware/control_replies.hpp"
#include "firmware/descriptors.hpp"
#include "firmware/serial_number.hpp"
#include "support/catch.hpp"

namespace icelcd::firmware {
namespace {

Bytes slice(const Bytes& bytes, std::size_t offset, std::size_t length) {
  const auto part = std::span(bytes).subspan(offset, length);
  return {part.begin(), part.end()};
}

TEST_CASE("the configuration is one vendor interface with two bulk endpoints") {
  CHECK(configuration_descriptor() == Bytes{9, 2, 32,   0, 1,  1,    0,    0x80, 250,  //
                                            9, 4, 0,    0, 2,  0xFF, 0x69, 0x63, 0,    //
                                            7, 5, 0x01, 2, 64, 0,    0,                //
                                            7, 5, 0x81, 2, 64, 0,    0});
}

TEST_CASE("the device announces a serial number only if it has one") {
  CHECK(device_descriptor().size() == 18);
  CHECK(device_descriptor()[16] == 0);

  const Bytes table = compile_table(control_replies());
  CHECK(serial_number_of(table).empty());
  CHECK(serial_number_of(with_serial_number(table, "A1")) == "A1");
}

TEST_CASE("the BOS leads Windows to a set that asks for WinUSB") {
  CHECK(slice(device_descriptor(), 2, 2) == Bytes{0x01, 0x02});

  const Bytes bos = bos_descriptor();
  REQUIRE(bos.size() == 33);
  CHECK(slice(bos, 0, 9) == Bytes{5, 15, 33, 0, 1, 28, 16, 5, 0});
  CHECK(slice(bos, 25, 8) == Bytes{0, 0, 3, 6, 162, 0, 0x57, 0});

  const Bytes set = windows_descriptor_set();
  REQUIRE(set.size() == 162);
  CHECK(slice(set, 0, 10) == Bytes{10, 0, 0, 0, 0, 0, 3, 6, 162, 0});
  CHECK(slice(set, 10, 11) == Bytes{20, 0, 3, 0, 'W', 'I', 'N', 'U', 'S', 'B', 0});
  CHECK(slice(set, 30, 10) == Bytes{132, 0, 4, 0, 7, 0, 42, 0, 'D', 0});
  CHECK(slice(set, 78, 6) == Bytes{0, 0, 80, 0, '{', 0});
  CHECK(slice(set, 156, 6) == Bytes{'}', 0, 0, 0, 0, 0});
}

TEST_CASE("a table entry is masks and values, then its action and reply, and a stall comes last") {
  const Bytes rom = compile_table({{.code = {.value = 6, .mask = 0xFF},
                                    .value = {.value = 0x1234, .mask = 0xFF0F},
                                    .action = Action::report,
                                    .reply = {0xAB}}});
  CHECK(rom.size() == table_bytes);
  CHECK(slice(rom, 0, 17) ==
        Bytes{0, 0, 0xFF, 6, 0x0F, 0x04, 0xFF, 0x12, 0, 0, 0, 0, 0, 0, 2, 1, 0xAB});
  CHECK(slice(rom, 17, 16) == Bytes{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0});
}

TEST_CASE("a table that the ROM cannot hold is refused") {
  CHECK_THROWS_AS(compile_table({{.reply = Bytes(256)}}), std::length_error);
  CHECK_THROWS_AS(compile_table(std::vector<Entry>(table_bytes / table_header_bytes)),
                  std::length_error);
}

}  // namespace
}  // namespace icelcd::firmware
