#pragma once

#include <chrono>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <random>
#include <string>
#include <vector>

#include "hdl/bridge/raw_client.hpp"
#include "icelcd/panel.hpp"
#include "icelcd/sim/simulator.hpp"

namespace icelcd::test {

/// One thing that a client saw.
struct Note {
  std::string what;
  double value = 0;
  double tolerance = 0;  ///< How far the other model's may be from it.
};

/// Drives either model in raw records, and notes what it sees. Two with the same seed make the same
/// choices, so their notes can be compared one by one.
class Client {
 public:
  /// Opens the bridge, names the panel and draws a first picture.
  Client(const sim::SimulatorOptions& options, Panel panel);
  /// The same again, after an unplugging.
  void open();

  [[nodiscard]] int below(int limit) { return static_cast<int>(random_() % limit); }
  [[nodiscard]] int between(int low, int high) { return low + below(high - low + 1); }
  [[nodiscard]] int one_of(std::initializer_list<int> values);

  [[nodiscard]] static Bytes record(int opcode, int first, int second);
  [[nodiscard]] static Bytes beat(std::chrono::microseconds length);
  /// Random bytes at a random place of the page.
  [[nodiscard]] Bytes run(int chip, int page, int longest);
  /// One run, of a few bytes.
  [[nodiscard]] Bytes small_change();
  /// At most one run a page, so that the number of writes does not depend on timing.
  [[nodiscard]] Bytes change();
  [[nodiscard]] Bytes whole_picture();

  /// In writes of random lengths.
  void send(const Bytes& bytes);
  void request(std::uint8_t code);
  void sleep_until(sim::Time time);
  void wait_until_idle();
  [[nodiscard]] Status status() { return read_status(*transport_); }

  void begin_scene(const std::string& name) { scene_ = name; }
  void note(const std::string& what, double value, double tolerance = 0);
  void note_whether(const std::string& what, bool is_so) { note(what, is_so ? 1 : 0); }
  void note_bytes(const std::string& what, std::span<const std::uint8_t> bytes);
  /// Within 5 %.
  void note_time_since(const std::string& what, sim::Time start);
  /// The glass, the RAM, and how many rules were broken.
  void note_panel();
  /// All of the status, with each count as it has grown since the last time.
  void note_status();
  /// Leaves what has been counted so far out of the next note_status().
  void forget_counts() { counted_ = status(); }
  void note_once_idle();

  [[nodiscard]] const std::vector<Note>& notes() const { return notes_; }
  [[nodiscard]] const sim::SimulatorOptions& options() const { return options_; }
  [[nodiscard]] const Panel& panel() const { return panel_; }
  [[nodiscard]] int chip_count() const { return static_cast<int>(panel_.chips.size()); }
  [[nodiscard]] sim::Simulator& simulator() { return simulator_; }
  [[nodiscard]] sim::Time now() const { return simulator_.now(); }
  [[nodiscard]] Transport& transport() { return *transport_; }

 private:
  [[nodiscard]] Bytes run_at(int chip, int page, int column, int count);

  sim::SimulatorOptions options_;
  Panel panel_;
  std::mt19937 random_;
  sim::Simulator simulator_;
  std::unique_ptr<Transport> transport_;
  Status counted_;
  std::string scene_ = "opening";
  std::vector<Note> notes_;
};

/// Fails at the first of the fast model's notes that is not like the Verilog's.
void check_alike(const std::vector<Note>& of_verilog, const std::vector<Note>& of_fast_model);

}  // namespace icelcd::test
