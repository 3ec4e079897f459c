// Holds the fast model to the Verilog: both get the same input, and must give the same results.

#include <cstdlib>
#include <functional>

#include "rig/rig.hpp"
#include "sdk/doctor/examination.hpp"
#include "sdk/sim/fast/scenes.hpp"
#include "support/pictures.hpp"
#include "support/scratch_directory.hpp"
#include "support/small_bitstream.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;

void check_both_models(sim::SimulatorOptions options, const Panel& panel,
                       const std::function<void(Client&)>& play) {
  const auto notes_of = [&](bool fast) {
    INFO((fast ? "on the fast model" : "on the Verilog"));
    options.fast = fast;
    Client client(options, panel);
    play(client);
    return client.notes();
  };
  const std::vector<Note> of_fast_model = notes_of(true);
  check_alike(notes_of(false), of_fast_model);
}

/// Any twelve seeds in a row have every panel, with and without reads.
void check_random_sequence(std::uint32_t seed) {
  using Kind = sim::Fault::Kind;
  const std::vector<std::optional<sim::Time>> busy_times = {8us,  std::nullopt, 2500ns, 12us,
                                                            25us, std::nullopt, 4us};
  const std::vector faults = {Kind::flip, Kind::unplug, Kind::reset, Kind::stuck_high,
                              Kind::replug};

  const std::string name = Panel::names().at(seed / 2 % Panel::names().size());
  const sim::SimulatorOptions options{.module = sim::Module::named(name),
                                      .busy_time = busy_times[seed % busy_times.size()],
                                      .write_only = seed % 2 == 1,
                                      .seed = seed};
  Panel panel = Panel::named(name);
  panel.pace = std::chrono::ceil<std::chrono::microseconds>(options.busy_time.value_or(12us)) + 1us;

  CAPTURE(seed, name, options.write_only);
  check_both_models(options, panel, [&](Client& client) {
    play_scenes(client);
    suffer(client, faults[seed % faults.size()]);
  });
}

TEST_CASE("a random sequence gives the same results as on the Verilog") {
  check_random_sequence(0);
}

TEST_CASE("random sequences give the same results on every panel", "[long]") {
  const char* chosen = secure_getenv("ICELCD_LIKENESS_SEEDS");
  const std::uint32_t seeds = chosen == nullptr ? 14 : std::stoi(chosen);
  check_random_sequence(GENERATE_COPY(range(1U, seeds)));
}

TEST_CASE("a full FIFO takes as many bytes, and ends a loop that does not fit", "[long]") {
  check_both_models({.busy_time = 2500ns}, Panel::named(), [](Client& client) {
    const Bytes frame = client.whole_picture() + RawClient::present;
    Bytes bytes = Client::record(5, 0, 0) + Client::beat(4s) + RawClient::apply + Client::beat(0us);
    while (bytes.size() < 140'000) {
      bytes.insert(bytes.end(), frame.begin(), frame.end());
    }
    bytes = bytes + Client::record(6, 0xA5, 0x5A);

    sim::usb::Stack& stack = rig_of(client.simulator()).stack();
    const std::size_t taken = stack.bulk_out(0x01, bytes, 140ms).transferred;
    REQUIRE(taken < bytes.size());
    client.note("bytes taken", static_cast<double>(taken));
    client.note_status();

    client.request(0x04);
    client.send(Bytes(bytes.begin() + static_cast<int>(taken), bytes.end()));
    client.wait_until_idle();
    client.forget_counts();  // Which frames had arrived in time to be skipped is a race.
    client.note_once_idle();
  });
}

TEST_CASE("as many results are kept, and a resync drops them") {
  check_both_models({.busy_time = 2500ns}, Panel::named(), [](Client& client) {
    Bytes batch;
    for (int i = 0; i < 600; ++i) {
      batch = batch + Client::record(2, 0x61, 0);
    }
    client.send(batch + RawClient::apply);
    client.wait_until_idle();

    sim::usb::Stack& stack = rig_of(client.simulator()).stack();
    Bytes results(2048);
    client.note("bytes kept", static_cast<double>(stack.bulk_in(0x81, results, 2ms).transferred));
    client.send(Client::record(2, 0x61, 0) + RawClient::apply);
    client.wait_until_idle();
    client.request(0x03);
    client.note("bytes left", static_cast<double>(stack.bulk_in(0x81, results, 1ms).transferred));
  });
}

TEST_CASE("both start alike with no host, personalised or not", "[long]") {
  const bool personalised = GENERATE(false, true);
  sim::SimulatorOptions options;
  if (personalised) {
    const ScratchDirectory scratch;
    options.module = sim::Module::named("192x64");
    options.bitstream = Bitstream::load(scratch.write("in.bin", small_bitstream()));
    options.bitstream->set_serial_number("left-7");
    options.bitstream->set_panel(Panel::named("192x64"));
    options.bitstream->set_boot_picture(Pictures(1, 192, 64).all_new());
  }
  sim::Simulator verilog(options);
  options.fast = true;
  sim::Simulator fast(options);
  CHECK(std::abs(in_us(fast.now()) / in_us(verilog.now()) - 1) < 0.05);
  CHECK(fast.device_info().serial_number == verilog.device_info().serial_number);
  CHECK(fast.device_info().release == verilog.device_info().release);

  for (sim::Simulator* simulator : {&verilog, &fast}) {
    simulator->run_for((personalised ? 72ms : 120ms) - simulator->now());
    check_no_violations(*simulator);
  }
  CHECK(fast.glass() == verilog.glass());
  CHECK(fast.glass() != Frame(fast.glass().width(), fast.glass().height()));
  CHECK(read_status(*fast.connect()).panel_named == personalised);
}

TEST_CASE("the doctor finds the same on both", "[long]") {
  const std::string fault =
      GENERATE("stuck:db7=0", "stuck:db4=1", "open:db7", "open:db1", "swap:db0,db7", "swap:rs,rw",
               "short:db2,db3", "short:cs1,cs2", "stuck:e=1", "open:rw", "stuck:rs=1", "open:cs2",
               "stuck:rst=0", "dead:chip1", "no-panel");
  CAPTURE(fault);
  const Examination verilog({.faults = {sim::Fault::parse(fault)}}, Panel::named(), Model::verilog);
  const Examination fast({.faults = {sim::Fault::parse(fault)}}, Panel::named(), Model::fast);
  CHECK_FALSE(verilog.descriptions().empty());
  CHECK(fast.descriptions() == verilog.descriptions());
  CHECK(fast.diagnosis.fully_explained == verilog.diagnosis.fully_explained);
}

}  // namespace
}  // namespace icelcd::test
