#include "fast/beat_clock.hpp"

#include <algorithm>
#include <utility>

namespace icelcd::sim::fast {

std::optional<Clocks> BeatClock::pending_end(Clocks now) const noexcept {
  return end_ > now ? end_ : std::nullopt;
}

bool BeatClock::is_nearly_up(Clocks now) const noexcept {
  constexpr Clocks margin = std::chrono::microseconds(128);
  return end_ > now && end_ <= now + margin;
}

void BeatClock::note_idle_until(Clocks now) noexcept {
  starved_ = starved_ || (end_ && *end_ < now);
}

bool BeatClock::start(Clocks now, Clocks length) noexcept {
  constexpr Clocks most_made_up = std::chrono::microseconds(65'536);
  if (length == Clocks::zero()) {
    stop();
    return false;
  }
  const bool catches_up = end_ && !starved_;
  end_ = (catches_up ? std::max(*end_, now - most_made_up) : now) + length;
  return std::exchange(starved_, false);
}

void BeatClock::stop() noexcept {
  end_.reset();
  starved_ = false;
}

}  // namespace icelcd::sim::fast
