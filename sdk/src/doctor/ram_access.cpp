#include "doctor/ram_access.hpp"

#include <string>
#include <vector>

#include "icelcd/error.hpp"

namespace icelcd {
namespace {

using CycleKind = BusCycle::Kind;

/// A list of cycles in which the chips take turns, so that their BUSY times overlap.
class Rounds {
 public:
  explicit Rounds(Player& player) : player_(player), chips_(player.panel().chips) {}

  [[nodiscard]] std::size_t chip_count() const noexcept { return chips_.size(); }

  void add(std::size_t chip, CycleKind kind, std::uint8_t data = 0) {
    cycles_.push_back({.kind = kind, .select = chips_[chip].select, .data = data, .poll = true});
  }

  void add_for_all(CycleKind kind, std::uint8_t data = 0) {
    for (std::size_t chip = 0; chip < chip_count(); ++chip) {
      add(chip, kind, data);
    }
  }

  void go_to_start_of(std::size_t page) {
    add_for_all(CycleKind::instruction, static_cast<std::uint8_t>(ks0108::set_page + page));
    add_for_all(CycleKind::instruction, ks0108::set_column);
  }

  /// Makes the cycles that were added since the last run.
  std::vector<BusResult> run() {
    std::vector<BusResult> results = player_.run_cycles(cycles_);
    cycles_.clear();
    for (std::size_t i = 0; i < results.size(); ++i) {
      if (!results[i].made) {
        throw Error(ErrorCode::panel_not_answering,
                    "the panel does not answer: chip " + std::to_string(i % chip_count()) +
                        " stayed busy; 'icelcd doctor' looks for the cause");
      }
    }
    return results;
  }

 private:
  Player& player_;
  const std::vector<Panel::Chip>& chips_;
  std::vector<BusCycle> cycles_;
};

}  // namespace

RamImage read_ram(Player& player) {
  RamImage image{};
  Rounds rounds(player);
  for (std::size_t page = 0; page < protocol::chip_pages; ++page) {
    rounds.go_to_start_of(page);
    rounds.add_for_all(CycleKind::read_data);  // This only fills the output latch.
    rounds.run();

    for (std::size_t column = 0; column < protocol::chip_columns; ++column) {
      rounds.add_for_all(CycleKind::read_data);
    }
    const std::vector<BusResult> results = rounds.run();
    for (std::size_t i = 0; i < results.size(); ++i) {
      image[i % rounds.chip_count()][page][i / rounds.chip_count()] = results[i].data;
    }
  }
  return image;
}

void write_ram(Player& player, const RamImage& image) {
  Rounds rounds(player);
  for (std::size_t page = 0; page < protocol::chip_pages; ++page) {
    rounds.go_to_start_of(page);
    for (std::size_t column = 0; column < protocol::chip_columns; ++column) {
      for (std::size_t chip = 0; chip < rounds.chip_count(); ++chip) {
        rounds.add(chip, CycleKind::write_data, image[chip][page][column]);
      }
    }
    rounds.run();
  }
}

}  // namespace icelcd
