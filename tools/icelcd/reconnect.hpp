#pragma once

#include "session.hpp"
#include "system/standard_input.hpp"

namespace icelcd::cli {

/// Plays `source`, which reads from `input`. Whenever the bridge goes away, this waits for it to
/// return, shows the latest frame again and goes on. A bridge that is missing at the start is still
/// an error, and so is a simulated one that will never return.
void play_with_reconnects(Session& session, StandardInput& input, const FrameSource& source);

}  // namespace icelcd::cli
