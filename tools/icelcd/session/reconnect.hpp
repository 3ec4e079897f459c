#pragma once

#include <chrono>
#include <functional>

#include "session/session.hpp"

namespace icelcd::cli {

/// Returns false if the source has had nothing to give for so long.
using SourceWait = std::function<bool(std::chrono::milliseconds)>;

/// Plays `source`. Whenever the bridge goes away, this waits for it to
/// return, shows the latest frame again and goes on. A bridge that is missing at the start is still
/// an error, and so is a simulated one that will never return.
void play_with_reconnects(Session& session, const FrameSource& source, const SourceWait& wait,
                          const Pacing& pacing);

}  // namespace icelcd::cli
