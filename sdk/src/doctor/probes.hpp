#pragma once

#include <cstdint>
#include <vector>

#include "icelcd/bus_cycle.hpp"
#include "protocol/conversation.hpp"

namespace icelcd::doctor {

/// Fills a page and reads it back, which needs no instruction to work.
[[nodiscard]] std::vector<BusCycle> page_probe(std::uint8_t select);
/// Swapped data lines undo each other on the way back, so this tries each bit of the column address
/// on that page.
[[nodiscard]] std::vector<BusCycle> column_probe(std::uint8_t select);

/// Whether an ST7920 answers. It gives a KS0108 a byte that is no instruction of its own.
[[nodiscard]] bool answers_as_st7920(Conversation& conversation);

}  // namespace icelcd::doctor
