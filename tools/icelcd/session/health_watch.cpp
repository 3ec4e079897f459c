#include "session/health_watch.hpp"

#include <string>

#include "icelcd/error.hpp"
#include "system/output.hpp"

namespace icelcd::cli {
namespace {

/// Empty if there was none.
std::string trouble_since(const Status& before, const Status& now) {
  if (now.selects_overlap) {
    return "the panel is no longer the one that was opened";
  }
  if (now.busy_timeouts != before.busy_timeouts) {
    return "a chip of the panel has failed to answer";
  }
  if (now.chip_resets != before.chip_resets) {
    return "a chip of the panel has reset itself";
  }
  return now.pages_repaired != before.pages_repaired ? "the picture has needed repairs" : "";
}

Status status_or(const Status& fallback, Transport& transport) {
  try {
    return read_status(transport);
  } catch (const Error&) {
    return fallback;
  }
}

}  // namespace

HealthWatch::HealthWatch(Transport& transport)
    : transport_(&transport), at_start_(read_status(transport)), last_look_(transport.now()) {}

void HealthWatch::look() {
  if (has_spoken_) {
    return;
  }
  last_look_ = transport_->now();
  const std::string trouble = trouble_since(at_start_, status_or(at_start_, *transport_));
  has_spoken_ = !trouble.empty();
  if (has_spoken_) {
    complain_once(trouble + "; run 'icelcd doctor'");
  }
}

void HealthWatch::look_now_and_then() {
  constexpr std::chrono::seconds between_looks{1};
  if (transport_->now() - last_look_ >= between_looks) {
    look();
  }
}

}  // namespace icelcd::cli
