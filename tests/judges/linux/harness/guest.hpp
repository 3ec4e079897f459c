#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "icelcd/sim/simulator.hpp"
#include "judges/linux/harness/channel.hpp"
#include "judges/linux/harness/redirector.hpp"
#include "run/child.hpp"
#include "support/scratch_directory.hpp"

namespace icelcd::test {

/// What a guest has besides busybox and the USB host's drivers.
struct GuestContents {
  /// Names in Debian's kernel, or paths of .ko files. "load-module NAME" loads one.
  std::vector<std::string> modules;
  std::vector<std::filesystem::path> programs;  ///< They go to /bin.
  std::vector<std::filesystem::path> files;     ///< They go to /data.
};

struct GuestReply {
  int status = 0;
  std::string output;  ///< stdout and stderr together.
};

/// Debian's kernel in QEMU, with no disk and no network, and with the simulated bridge plugged in.
/// The simulation runs only inside these calls. They throw, quoting the console, rather than hang.
class Guest {
 public:
  static constexpr const char* bridge_in_sysfs = "/sys/bus/usb/devices/1-1";

  /// Returns once the kernel has configured the bridge. The simulator must outlive the guest.
  explicit Guest(sim::Simulator& simulator, const GuestContents& contents = {});

  /// Runs one line of shell as root.
  [[nodiscard]] GuestReply attempt(const std::string& command);
  /// As attempt(), for a command that must succeed. Returns its output less the last newline.
  std::string run(const std::string& command);

  /// Returns once a shell condition holds.
  void wait_until(const std::string& condition);

  /// Pulls the cable, which also cuts the bridge's power, and plugs it in again.
  void replug();

  /// The kernel's messages about USB that are more serious than information.
  [[nodiscard]] std::string usb_complaints();

 private:
  void connect_bridge();
  GuestReply wait_for_reply(const std::string& command);
  void serve_bridge();
  [[noreturn]] void fail(const std::string& what) const;

  sim::Simulator& simulator_;
  ScratchDirectory directory_;
  Channel shell_;
  Channel usb_;
  Redirector redirector_;
  sim::Time last_transfer_{};
  std::optional<sim::run::Child> qemu_;
};

}  // namespace icelcd::test
