#include <utility>

#include "sdk/doctor/examination.hpp"
#include "support/pictures.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;
using sim::Fault;

/// Passes everything on, but lets a fault happen once 1,300 bytes have gone to the RAM.
class Saboteur final : public Transport {
 public:
  Saboteur(sim::Simulator& simulator, const Fault& fault)
      : simulator_(simulator), link_(simulator.connect()), fault_(fault) {}

  void write(std::span<const std::uint8_t> bytes, Timeout timeout) override {
    if (fault_ && simulator_.bus_activity().data_writes >= 1300) {
      simulator_.inject(*std::exchange(fault_, std::nullopt));
    }
    link_->write(bytes, timeout);
  }

  std::size_t request_in(VendorRequest request, std::span<std::uint8_t> reply,
                         Timeout timeout) override {
    return link_->request_in(request, reply, timeout);
  }
  void request_out(VendorRequest request, Timeout timeout) override {
    link_->request_out(request, timeout);
  }
  void flush(Timeout timeout) override { link_->flush(timeout); }
  std::size_t read(std::span<std::uint8_t> buffer, Timeout timeout) override {
    return link_->read(buffer, timeout);
  }
  void restart_pipes() override { link_->restart_pipes(); }
  [[nodiscard]] std::chrono::nanoseconds now() const override { return link_->now(); }
  void sleep(std::chrono::nanoseconds duration) override { link_->sleep(duration); }

 private:
  sim::Simulator& simulator_;
  std::unique_ptr<Transport> link_;
  std::optional<Fault> fault_;
};

/// The fault comes when the probes are over and the first pattern is nearly all in RAM.
Diagnosis diagnose_with_late(const std::string& fault) {
  sim::Simulator simulator(with_fast_model());
  Saboteur link(simulator, Fault::parse(fault));
  return diagnose(link);
}

Frame part_of(const Frame& glass, int left) {
  Frame part(64, 64);
  for (int y = 0; y < 64; ++y) {
    for (int x = 0; x < 64; ++x) {
      part.set(x, y, glass.get(left + x, y));
    }
  }
  return part;
}

TEST_CASE("a healthy panel has its BUSY measured") {
  const Examination clocked({}, Panel::named(), Model::verilog);
  check_healthy(clocked, Panel::named());
  for (const Diagnosis::Chip& chip : clocked.diagnosis.chips) {
    CHECK(chip.shortest_busy >= 4us);
    CHECK(chip.shortest_busy < 6us);
    CHECK(chip.longest_busy > 10us);
    CHECK(chip.longest_busy <= 12250ns);
  }

  const Examination fixed({.busy_time = 2500ns});
  check_healthy(fixed, Panel::named());
  CHECK(fixed.diagnosis.chips.at(1).shortest_busy >= 2500ns);
  CHECK(fixed.diagnosis.chips.at(1).longest_busy <= 2750ns);
}

TEST_CASE("a clone that is slower than the datasheet allows is not blamed") {
  const Examination examination({.busy_time = 70us});
  CHECK(examination.descriptions().empty());
  CHECK(examination.diagnosis.chips.at(0).longest_busy == 63500ns);
}

TEST_CASE("a module that no profile describes in full is not blamed") {
  // CS3 enables the module and never moves, so the profile cannot tell what other codes do.
  const sim::Module module = {.width = 128,
                              .height = 64,
                              .chips = {{.x = 0, .select_mask = 0b101, .select_value = 0b100},
                                        {.x = 64, .select_mask = 0b101, .select_value = 0b101}}};
  const Panel panel = {.name = "enabled",
                       .width = 128,
                       .height = 64,
                       .chips = {{.x = 0, .select = 0b100}, {.x = 64, .select = 0b101}},
                       .idle_select = 0b100};
  check_healthy(Examination({.module = module}, panel), panel);
}

TEST_CASE("a single fault is named") {
  const auto [fault, description] = GENERATE(table<std::string, std::string>({
      {"stuck:db7=1", "db7 is stuck high"},
      {"stuck:db0=0", "db0 is stuck low"},
      {"open:db6", "db6 is open"},
      {"short:db2,db3", "db2 and db3 are shorted together"},
      {"swap:db1,db2", "db1 and db2 are swapped"},
      {"swap:db6,db7", "db6 and db7 are swapped"},
      {"stuck:rs=1", "rs is stuck high, or open"},
      {"stuck:rw=1", "rw is stuck high, or open"},
      {"open:rst", "rst is stuck low, or open"},
  }));
  INFO(fault);
  const Examination examination = examine_fault(fault);
  CHECK(examination.descriptions() == Names{description});
  CHECK(examination.diagnosis.fully_explained);
  CHECK(examination.diagnosis.chips.empty());
}

TEST_CASE("faults that look alike are all suspected") {
  CHECK(examine_fault("dead:chip1").diagnosis.suspects() == Names{"cs2", "chip1"});
  CHECK(examine_fault("no-panel").diagnosis.suspects() == Names{"rw", "e", "chip0", "chip1"});
  const Examination unpowered =
      examine_fault("no-panel", "128x64", {.data_lines = {sim::Floating::low}});
  CHECK(has(unpowered.descriptions(), "no panel is attached, or it has no power"));
}

TEST_CASE("a chip that is always selected is told from one that never is") {
  const Examination always = examine_fault("stuck:cs3=0", "192x64");
  CHECK_THAT(always.descriptions().at(0), contains("more than one chip answers"));
  CHECK(always.diagnosis.suspects() == Names{"cs3"});
  CHECK(always.simulator.violations().size() <= 2);
  CHECK(always.simulator.bus_activity().data_reads == 0);

  CHECK(examine_fault("stuck:cs3=1", "192x64").descriptions() ==
        Names{"chip 2 is dead", "cs3 is stuck high, or open", "the module is a 128x64-low"});
}

TEST_CASE("an ST7920 is recognised, whatever the bridge has written to it") {
  const Examination examination({.module = sim::Module::named("st7920"),
                                 .data_lines = GENERATE(from_range(every_kind_of_data_lines()))});
  CHECK_THAT(examination.descriptions().at(0), contains("ST7920"));
}

TEST_CASE("on the Verilog, opening an ST7920 leads to the doctor, which names it") {
  sim::Simulator simulator({.module = sim::Module::named("st7920")});
  Display display(simulator.connect());
  CHECK_THAT(display.choice().warning, contains("doctor"));
  CHECK_THAT(diagnose(display).causes.at(0).description, contains("ST7920"));
}

TEST_CASE("a loose contact is called one") {
  CHECK(examine_fault("open:db3~20%").descriptions() ==
        Names{"db3 is open, or has a loose contact"});
  const Examination wandering = examine_fault("wander:cs3", "192x64");
  CHECK_FALSE(wandering.diagnosis.ok());
  CHECK(wandering.simulator.bus_activity().data_reads == 0);
}

TEST_CASE("a display goes on working after the doctor has had its bridge") {
  sim::Simulator simulator(with_fast_model({.module = sim::Module::named("192x64")}));
  Display display(simulator.connect());
  const Frame frame = Pictures(1, 192, 64).all_new();
  display.show(frame);
  CHECK(diagnose(display).ok());
  CHECK(simulator.glass() != frame);
  display.show(frame);
  display.wait_until_shown();
  CHECK(simulator.glass() == frame);
}

TEST_CASE("two faults at once are not passed off as one") {
  const Examination examination(
      {.faults = {Fault::parse("stuck:db0=0"), Fault::parse("stuck:db3=0")}});
  CHECK_FALSE(examination.diagnosis.fully_explained);
  const Names suspects = examination.diagnosis.suspects();
  CHECK((has(suspects, "db0") || has(suspects, "db3")));
}

TEST_CASE("the profile that fits is found") {
  check_wrong_profile("128x64", "128x64-low");
  check_wrong_profile("192x64", "192x64-encoded");
}

TEST_CASE("one bad bit of RAM is found, and one that flips once is not called bad") {
  const Diagnosis diagnosis = examine_fault("bad-ram:chip1").diagnosis;
  REQUIRE(diagnosis.chips.size() == 2);
  CHECK(diagnosis.chips[0].bad_bytes == 0);
  CHECK(diagnosis.chips[1].bad_bytes == 1);
  CHECK(diagnosis.suspects() == Names{"chip1"});

  const Diagnosis flipped = diagnose_with_late("flip@0");
  CHECK_THAT(flipped.causes.at(0).description, contains("loose"));
  CHECK(flipped.suspects().empty());
}

TEST_CASE("a contact that fails half way is a result, not an error") {
  const Diagnosis diagnosis = diagnose_with_late("stuck:db7=1");
  CHECK_FALSE(diagnosis.ok());
  CHECK_FALSE(diagnosis.fully_explained);
}

TEST_CASE("only the test card shows swapped halves, and it needs no reads") {
  const Examination write_only({.write_only = true});
  CHECK(write_only.diagnosis.ok());
  CHECK_FALSE(write_only.diagnosis.bus_tested);
  const Frame card = write_only.simulator.glass();
  CHECK(part_of(card, 0) != part_of(card, 64));

  const Examination swapped = examine_fault("swap:cs1,cs2");
  CHECK(swapped.diagnosis.ok());
  CHECK(part_of(swapped.simulator.glass(), 0) == part_of(card, 64));
  CHECK(part_of(swapped.simulator.glass(), 64) == part_of(card, 0));
}

TEST_CASE("a wire is given only on the headers that have it") {
  const std::vector<HeaderPin> pins = header_pins(PanelWire::rst);
  REQUIRE(pins.size() == 3);
  CHECK(pins[0].header == "A");
  CHECK(pins[0].number == 14);
  CHECK(header_pins(PanelWire::cs4).empty());
}

}  // namespace
}  // namespace icelcd::test
