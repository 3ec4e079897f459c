#include "survey/data_check.hpp"

#include <array>
#include <vector>

#include "protocol/bus_steps.hpp"

namespace icelcd::survey {

// A swap undoes itself in data. So each marker is written where the chip has counted to by itself,
// and read back from the column that an instruction names.
bool data_lines_work(Conversation& conversation, std::uint8_t code) {
  using Kind = BusCycle::Kind;
  // One for each bit of the column. Any two lines differ in one of them, and both ways round.
  constexpr std::array<std::uint8_t, 6> markers = {0x55, 0xAA, 0x33, 0xCC, 0x0F, 0xF0};

  std::vector<BusStep> steps;
  const auto add = [&steps, code](Kind kind, unsigned data = 0) {
    steps.push_back({{kind, code, static_cast<std::uint8_t>(data), /*poll=*/true}});
  };
  unsigned column = 1;
  for (const std::uint8_t marker : markers) {
    add(Kind::instruction, ks0108::set_column + column - 1);
    add(Kind::write_data, ~marker);
    add(Kind::write_data, marker);
    add(Kind::instruction, ks0108::set_column + column);
    add(Kind::read_data);  // This only fills the output latch.
    add(Kind::read_data);
    column *= 2;
  }

  const std::vector<BusResult> results = run_steps(conversation, steps);
  const std::size_t steps_per_marker = steps.size() / markers.size();
  std::size_t next = 0;
  for (const std::uint8_t marker : markers) {
    next += steps_per_marker;
    if (results[next - 1].data != marker) {
      return false;
    }
  }
  return true;
}

}  // namespace icelcd::survey
