#pragma once

#include <condition_variable>
#include <filesystem>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string>
#include <thread>

#include "icelcd/frame.hpp"
#include "icelcd/sim/shades.hpp"

namespace icelcd::cli {

/// The picture file of --live. A reader always finds it whole.
///
/// A PNG takes longer to make than many frames do, so a thread of its own writes the newest glass
/// whenever it can. The first failure goes to stderr at once, and later pictures are still tried.
class LiveFile {
 public:
  /// Throws UsageError for a wrong extension, and Error (file) if the file could not be replaced.
  /// It creates and changes nothing.
  static void check_path(const std::filesystem::path& path);

  explicit LiveFile(const std::filesystem::path& path);

  /// Never waits.
  void show(const Frame& glass);
  /// Writes the last picture. Throws Error (file) for the first that could not be written.
  void finish(const Frame& glass, const sim::Shades& shades);

 private:
  void write_until(const std::stop_token& stop);
  void replace(const Frame& glass, const sim::Shades& shades);

  std::filesystem::path name_;    ///< As the user gave it.
  std::filesystem::path target_;  ///< What that leads to.
  std::optional<std::string> failure_;

  std::mutex mutex_;
  std::condition_variable_any changed_;
  std::optional<Frame> newest_;
  std::jthread writer_;  ///< Last, so that it ends first.
};

}  // namespace icelcd::cli
