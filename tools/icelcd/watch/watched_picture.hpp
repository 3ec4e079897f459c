#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "icelcd/frame.hpp"

namespace icelcd::cli {

/// A picture file that another program rewrites, replaces or removes whenever it likes.
///
/// It is polled by its path. Unlike inotify, that also follows symbolic links, directories that
/// come and go, and network file systems.
class WatchedPicture {
 public:
  using Clock = std::chrono::steady_clock;
  /// Throws Error (file) unless the file holds a whole picture.
  using Loader = std::function<Frame(const std::filesystem::path&)>;

  /// A file that has kept still for this long is read once more, since a second write within one
  /// tick of the file system's clock leaves no trace. FAT's tick is the longest.
  static constexpr std::chrono::seconds settling_time{2};

  struct News {
    /// Only if it differs from the one before.
    std::optional<Frame> picture;
    /// Only once the file has settled, so never for one that is being written, and only once.
    std::optional<std::string> trouble;
  };

  /// Throws Error (file) if `path` is a directory, a pipe or a device. It may be missing.
  WatchedPicture(std::filesystem::path path, Loader load);

  [[nodiscard]] News look(Clock::time_point now);

 private:
  /// What tells one version of a file from the next. All zero while it is missing.
  struct Stamp {
    std::uint64_t device = 0;
    std::uint64_t inode = 0;
    std::int64_t size = 0;
    std::chrono::nanoseconds changed{};

    friend bool operator==(const Stamp&, const Stamp&) = default;
  };

  [[nodiscard]] Stamp read_stamp() const;
  [[nodiscard]] News reload(bool settled);

  std::filesystem::path path_;
  Loader load_;
  std::optional<Stamp> stamp_;
  std::optional<Clock::time_point> settles_at_;
  std::optional<Frame> picture_;
  std::string trouble_;
};

}  // namespace icelcd::cli
