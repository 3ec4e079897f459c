#include <utility>

#include "sdk/doctor/examination.hpp"

namespace icelcd::test {
namespace {

using namespace std::chrono_literals;
using sim::Fault;

/// Passes everything on, but lets a fault happen once so many bytes have been written.
class Saboteur final : public Transport {
 public:
  Saboteur(sim::Simulator& simulator, const Fault& fault, std::size_t after_bytes)
      : simulator_(simulator), link_(simulator.connect()), fault_(fault), due_(after_bytes) {}

  void write(std::span<const std::uint8_t> bytes, Timeout timeout) override {
    if (written_ < due_ && written_ + bytes.size() >= due_) {
      simulator_.inject(fault_);
    }
    written_ += bytes.size();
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
  Fault fault_;
  std::size_t due_;
  std::size_t written_ = 0;
};

/// The fault comes when the probes are over and the first pattern is nearly all in RAM.
Diagnosis diagnose_with_late(const std::string& fault) {
  sim::Simulator simulator(with_fast_model());
  Display display(std::make_unique<Saboteur>(simulator, Fault::parse(fault), 4450));
  return diagnose(display);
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
}

TEST_CASE("a chip that is always selected costs at most two status reads that fight") {
  const Examination examination = examine_fault("stuck:cs3=0", "192x64");
  CHECK(examination.diagnosis.suspects() == Names{"cs3"});
  CHECK(examination.simulator.violations().size() <= 2);
  CHECK(examination.simulator.bus_activity().data_reads <= 77);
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

TEST_CASE("one bad bit of RAM is found") {
  const Diagnosis diagnosis = diagnose_with_late("flip@0");
  REQUIRE(diagnosis.chips.size() == 2);
  CHECK(diagnosis.chips[0].bad_bytes + diagnosis.chips[1].bad_bytes == 1);
  CHECK(diagnosis.suspects() == Names{diagnosis.chips[0].bad_bytes == 1 ? "chip0" : "chip1"});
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
