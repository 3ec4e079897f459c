// The real bitstreams of a UP5K and an LP8K, against icebram, icepack and iceunpack.

#include <cstdlib>
#include <iomanip>

#include "firmware/control_replies.hpp"
#include "firmware/roms.hpp"
#include "firmware/serial_number.hpp"
#include "icelcd/bitstream.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "support/scratch_directory.hpp"

namespace icelcd::test {
namespace {

const std::filesystem::path build_directory = ICELCD_BUILD_DIRECTORY;

void run(const ScratchDirectory& scratch, const std::string& tool) {
  std::ostringstream command;
  command << "cd " << scratch / ""
          << " && { " << tool << "; } 2>log";
  const int status = std::system(command.str().c_str());  // NOLINT(concurrency-mt-unsafe)
  INFO(tool << ": " << scratch.read("log"));
  REQUIRE(status == 0);
}

std::string hex_file(const firmware::Bytes& rom) {
  std::ostringstream text;
  for (const unsigned byte : rom) {
    text << std::hex << std::setw(2) << std::setfill('0') << byte << '\n';
  }
  return text.str();
}

void check_against_icestorm(const Bitstream& bitstream, const firmware::Roms& roms) {
  const ScratchDirectory scratch;
  std::filesystem::copy_file(build_directory / "hdl/boards" / (bitstream.board() + ".asc"),
                             scratch / "theirs.asc");
  for (const auto rom : firmware::every_rom) {
    static_cast<void>(scratch.write("from.hex", hex_file(firmware::placeholder_roms().*rom)));
    static_cast<void>(scratch.write("to.hex", hex_file(roms.*rom)));
    run(scratch, "icebram from.hex to.hex <theirs.asc >next.asc && mv next.asc theirs.asc");
  }
  run(scratch, "icepack theirs.asc theirs.bin");

  bitstream.save(scratch / "ours.bin");
  run(scratch, "iceunpack ours.bin ours.asc");
  CHECK(scratch.read("ours.bin").starts_with(scratch.read("theirs.bin") + "icelcd"));
}

TEST_CASE("a bitstream is what IceStorm makes of the same ROMs") {
  const std::string board = GENERATE("bitsy", "tinyfpga-bx");
  CAPTURE(board);
  Bitstream bitstream = Bitstream::load(build_directory / "bitstreams" / (board + ".bin"));
  firmware::Roms roms = firmware::default_roms();

  SECTION("as built") {
    check_against_icestorm(bitstream, roms);
  }

  SECTION("personalised") {
    const Frame picture = Pictures(1, 256, 64).all_new();
    bitstream.set_serial_number("desk-1");
    bitstream.set_panel(Panel::named("256x64"));
    bitstream.set_boot_picture(picture);

    roms.request_table = firmware::with_serial_number(roms.request_table, "desk-1");
    firmware::Fields panel;
    panel.text("256x64").u16(256).u16(64).u8(0).u8(15).u8(0).u8(1).u8(1).u8(4);
    for (std::size_t chip = 0; chip < 4; ++chip) {
      panel.u16(64 * chip).u16(0).u8(chip).u8(64).u8(0);
    }
    roms.request_table = firmware::with_panel_reply(roms.request_table, panel.u8(0).bytes());
    roms.boot_script = {27,                                          // Length.
                        1,  2, 15, 1, 4, 0,                          // Pace and idle code.
                        1,  8, 0,  1, 9, 1, 1, 10,   2,   1, 11, 3,  // Selects.
                        1,  3, 4,  1, 0, 1, 4, 0xA5, 0x5A};          // Four chips, on, apply.
    roms.boot_script.resize(256);
    for (std::size_t i = 0; i < roms.boot_picture.size(); ++i) {
      const std::size_t chip = i / 512;
      const std::size_t page = i / 64 % 8;
      roms.boot_picture[i] = picture.bytes()[256 * page + 64 * chip + i % 64];
    }
    check_against_icestorm(bitstream, roms);
  }
}

}  // namespace
}  // namespace icelcd::test
