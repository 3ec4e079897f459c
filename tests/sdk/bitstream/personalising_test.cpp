#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>

#include "icelcd/bitstream.hpp"
#include "icelcd/display.hpp"
#include "icelcd/status.hpp"
#include "support/errors.hpp"
#include "support/pictures.hpp"
#include "support/scratch_directory.hpp"
#include "support/simulation.hpp"
#include "support/small_bitstream.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

struct Desk {
  void save_and_load() {
    bitstream.save(scratch / "out.bin");
    bitstream = Bitstream::load(scratch / "out.bin");
  }

  [[nodiscard]] auto file_count() const {
    return std::distance(std::filesystem::directory_iterator(scratch / ""), {});
  }

  ScratchDirectory scratch;
  Bitstream bitstream = Bitstream::load(scratch.write("in.bin", small_bitstream()));
};

/// While it lives, writing fails as on a full disk.
class FileSizeLimit {
 public:
  explicit FileSizeLimit(rlim_t bytes) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
    getrlimit(RLIMIT_FSIZE, &before_);
    const rlimit limit = {bytes, before_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &limit);
  }
  FileSizeLimit(const FileSizeLimit&) = delete;
  FileSizeLimit& operator=(const FileSizeLimit&) = delete;
  ~FileSizeLimit() {
    setrlimit(RLIMIT_FSIZE, &before_);
    std::signal(SIGXFSZ, handler_);
  }

 private:
  void (*handler_)(int);
  rlimit before_{};
};

Panel odd_panel() {
  return {.name = "odd",
          .width = 100,
          .height = 60,
          .chips = {{.select = 0b0100, .width = 50, .reversed = true},
                    {.x = 50, .select = 0b1000, .width = 50}},
          .pace = 40us,
          .upside_down = true,
          .has_reset_pin = false};
}

TEST_CASE_METHOD(Desk, "each change keeps the others, through a file") {
  Frame picture(100, 60);
  picture.set(3, 59);
  picture.set(99, 0);
  bitstream.set_serial_number("first");
  save_and_load();
  bitstream.set_panel(odd_panel());
  save_and_load();
  CHECK(bitstream.has_built_in_picture());
  CHECK(bitstream.boot_picture().get(99, 59));
  bitstream.set_boot_picture(picture);
  save_and_load();
  CHECK(bitstream.serial_number() == "first");
  bitstream.set_serial_number("second");
  save_and_load();

  CHECK(bitstream.board() == "small");
  CHECK(bitstream.serial_number() == "second");
  CHECK(bitstream.panel() == odd_panel());
  CHECK(bitstream.boot_picture() == picture);
}

TEST_CASE_METHOD(Desk, "removing the serial number gives back the file that the build made") {
  bitstream.set_serial_number(std::string(Bitstream::max_serial_number_length, 'x'));
  save_and_load();
  bitstream.set_serial_number("");
  save_and_load();
  CHECK((scratch.read("out.bin") == scratch.read("in.bin")));
}

TEST_CASE_METHOD(Desk,
                 "the largest panel and serial number fit together, and the bridge tells both") {
  Panel panel = Panel::named("128x128");
  panel.name = std::string(100, 'n');
  panel.invert = true;
  bitstream.set_serial_number(std::string(Bitstream::max_serial_number_length, 'x'));
  bitstream.set_panel(panel);
  sim::Simulator simulator(with_fast_model({.write_only = true, .bitstream = bitstream}));
  CHECK(simulator.device_info().serial_number == bitstream.serial_number());
  panel.name.resize(20);
  CHECK(Display(simulator.connect()).panel() == panel);
  CHECK_NOTHROW(bitstream.set_personality(Personality::gud));
}

TEST_CASE_METHOD(Desk, "GUD keeps the rest, whichever comes first, and leaves no trace") {
  const std::string longest(Bitstream::max_serial_number_length, 'x');
  const auto contents_of = [this](const Bitstream& some) {
    some.save(scratch / "some.bin");
    return scratch.read("some.bin");
  };
  Bitstream native = bitstream;
  native.set_serial_number(longest);
  native.set_panel(odd_panel());
  Bitstream gud_last = native;
  gud_last.set_personality(Personality::gud, /*inverted=*/true);

  bitstream.set_panel(Panel::named());
  bitstream.set_personality(Personality::gud);
  CHECK_FALSE(bitstream.inverted());
  bitstream.set_personality(Personality::gud, /*inverted=*/true);
  save_and_load();
  bitstream.set_panel(odd_panel());
  save_and_load();
  bitstream.set_serial_number(longest);
  save_and_load();
  CHECK(bitstream.personality() == Personality::gud);
  CHECK(bitstream.inverted());
  CHECK(bitstream.serial_number() == longest);
  CHECK((contents_of(bitstream) == contents_of(gud_last)));

  bitstream.set_personality(Personality::native);
  CHECK((contents_of(bitstream) == contents_of(native)));
}

TEST_CASE_METHOD(Desk,
                 "GUD needs a panel of up to 256 dots a side, and a refusal changes nothing") {
  const auto check_refused = [](const auto& change, const std::string& cause) {
    check_error(change, ErrorCode::invalid_argument, cause);
  };
  const auto make_gud = [this] { bitstream.set_personality(Personality::gud); };
  check_refused(make_gud, "set the panel first");
  check_refused([this] { bitstream.set_personality(Personality::native, true); }, "only a GUD");

  Panel large = Panel::named();
  (GENERATE(true, false) ? large.width : large.height) = 257;
  bitstream.set_panel(large);
  check_refused(make_gud, "too large for GUD");
  CHECK(bitstream.personality() == Personality::native);

  bitstream.set_panel(Panel::named());
  make_gud();
  check_refused([&] { bitstream.set_panel(large); }, "too large for GUD");
  CHECK(bitstream.panel() == Panel::named());
}

TEST_CASE_METHOD(Desk, "a custom picture is centred on a new panel") {
  Frame picture(128, 64);
  picture.set(0, 5);
  bitstream.set_boot_picture(picture);
  CHECK_FALSE(bitstream.panel().has_value());
  bitstream.set_panel(Panel::named("192x64"));
  Frame expected(192, 64);
  expected.set(32, 5);
  CHECK(bitstream.boot_picture() == expected);
}

TEST_CASE_METHOD(Desk, "a change that is refused, or made to a copy, leaves the bitstream alone") {
  for (const std::string& serial : {std::string("a b"), std::string("é"), std::string(33, 'x')}) {
    check_error([&] { bitstream.set_serial_number(serial); }, ErrorCode::invalid_argument, "32");
  }
  check_error([&] { bitstream.set_panel({}); }, ErrorCode::invalid_argument, "width");
  check_error([&] { bitstream.set_boot_picture(Frame(8, 8)); }, ErrorCode::wrong_frame_size, "8x8");
  Bitstream copy = bitstream;
  copy.set_serial_number("copy");
  save_and_load();
  CHECK((scratch.read("out.bin") == scratch.read("in.bin")));
}

TEST_CASE_METHOD(Desk, "a write that fails half-way leaves the old file and nothing else") {
  bitstream.set_serial_number("new");
  check_error(
      [&] {
        const FileSizeLimit limit(1000);
        bitstream.save(scratch / "in.bin");
      },
      ErrorCode::file, "cannot write");
  CHECK((scratch.read("in.bin") == small_bitstream()));
  CHECK(file_count() == 1);
}

TEST_CASE_METHOD(Desk, "saving follows a link, and replaces nothing but a plain file") {
  std::filesystem::create_symlink("in.bin", scratch / "link");
  bitstream.set_serial_number("new");
  bitstream.save(scratch / "link");
  CHECK(Bitstream::load(scratch / "in.bin").serial_number() == "new");

  REQUIRE(mkfifo((scratch / "pipe").c_str(), 0600) == 0);
  check_error([&] { bitstream.save(scratch / "pipe"); }, ErrorCode::file, "not a plain file");
}

TEST_CASE_METHOD(Desk, "a personalised bridge polls, draws and heals with no host program",
                 "[long]") {
  const Panel panel = GENERATE(Panel::named("192x64-encoded"), odd_panel());
  const bool write_only = panel.upside_down;
  CAPTURE(panel.name);
  bitstream.set_serial_number("desk-1");
  bitstream.set_panel(panel);
  bitstream.set_boot_picture(Pictures(1, panel.width, panel.height).all_new());
  save_and_load();

  sim::Simulator simulator({.module = sim::Module::described_by(panel),
                            .write_only = write_only,
                            .bitstream = bitstream});
  CHECK(simulator.device_info().serial_number == "desk-1");
  simulator.run_for(40ms);
  CHECK(simulator.glass() == bitstream.boot_picture());
  CHECK(read_status(*simulator.connect()).panel_named);

  if (!write_only) {
    CHECK(simulator.bus_activity().status_reads > 0);
    simulator.inject({.kind = sim::Fault::Kind::flip});
    REQUIRE(simulator.glass() != bitstream.boot_picture());
    simulator.run_for(100ms);
    CHECK(simulator.glass() == bitstream.boot_picture());
  }
  check_no_violations(simulator);
}

TEST_CASE_METHOD(Desk, "a picture alone names no panel, and comes back after a power cut",
                 "[long]") {
  const Frame picture = Pictures().all_new();
  bitstream.set_boot_picture(picture);
  bitstream.set_serial_number("desk-2");
  sim::Simulator simulator({.bitstream = bitstream});
  simulator.inject(sim::Fault::parse("unplug@0+1"));
  simulator.run_for(130ms);
  CHECK(simulator.glass() == picture);
  CHECK_FALSE(read_status(*simulator.connect()).panel_named);
  CHECK(simulator.device_info().serial_number == "desk-2");
}

}  // namespace
}  // namespace icelcd::test
