#pragma once

#include <cstdint>

#include "protocol/conversation.hpp"

namespace icelcd::survey {

/// A quick look for data lines that are stuck, open, shorted or swapped, of which status reads show
/// few. It overwrites a few bytes of the one chip that `code` must select.
[[nodiscard]] bool data_lines_work(Conversation& conversation, std::uint8_t code);

}  // namespace icelcd::survey
