#include "simulation/live_file.hpp"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <system_error>

#include "icelcd/error.hpp"
#include "icelcd/sim/snapshot.hpp"
#include "syntax/parameter.hpp"
#include "system/output.hpp"

namespace icelcd::cli {
namespace {

namespace fs = std::filesystem;

/// Hidden, and beside the target, since a rename cannot leave its file system.
fs::path draft_of(const fs::path& target, const fs::path& extension) {
  return target.parent_path() / (".icelcd-" + std::to_string(getpid()) + extension.string());
}

std::string with_other_path(std::string message, const fs::path& from, const fs::path& to) {
  if (const std::size_t at = message.find(from.string()); at != std::string::npos) {
    message.replace(at, from.string().size(), to.string());
  }
  return message;
}

}  // namespace

void LiveFile::check_path(const fs::path& path) {
  try {
    static_cast<void>(sim::snapshot_shows_shades(path));
  } catch (const Error&) {
    throw UsageError("cannot tell the format of the live file " + path.string() +
                     "; end the name in .pbm (exact dots) or .png (drawn like the LCD)");
  }
  check_replaceable(path);
}

LiveFile::LiveFile(const fs::path& path)
    : name_(path),
      target_(resolved(path)),
      writer_([this](const std::stop_token& stop) { write_until(stop); }) {}

void LiveFile::show(const Frame& glass) {
  const std::scoped_lock lock(mutex_);
  if (newest_ != glass) {
    newest_ = glass;
    changed_.notify_one();
  }
}

void LiveFile::finish(const Frame& glass, const sim::Shades& shades) {
  writer_.request_stop();
  writer_.join();
  replace(glass, shades);
  if (failure_) {
    throw Error(ErrorCode::file, *failure_);
  }
}

void LiveFile::write_until(const std::stop_token& stop) {
  using Clock = std::chrono::steady_clock;
  constexpr Clock::duration shortest_period = std::chrono::milliseconds(40);
  constexpr int period_per_writing_time = 2;  // The simulation needs the processor too.

  std::optional<Frame> written;
  std::unique_lock lock(mutex_);
  while (changed_.wait(lock, stop, [&] { return newest_ != written; }) && !stop.stop_requested()) {
    written = newest_;
    lock.unlock();
    const Clock::time_point start = Clock::now();
    replace(*written, sim::Shades(*written));
    const auto period = std::max(shortest_period, period_per_writing_time * (Clock::now() - start));
    lock.lock();
    changed_.wait_until(lock, stop, start + period, [] { return false; });
  }
}

void LiveFile::replace(const Frame& glass, const sim::Shades& shades) {
  const fs::path draft = draft_of(target_, name_.extension());
  try {
    sim::save_snapshot(glass, shades, draft);
    rename_over(draft, target_);
  } catch (const Error& error) {
    std::error_code ignored;
    fs::remove(draft, ignored);
    if (!failure_) {
      failure_ = with_other_path(error.what(), draft, name_);
      complain_once(*failure_);
    }
  }
}

}  // namespace icelcd::cli
