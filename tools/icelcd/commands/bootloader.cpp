#include "commands/command.hpp"
#include "icelcd/bridge.hpp"
#include "icelcd/status.hpp"
#include "session/session.hpp"

namespace icelcd::cli {
namespace {

class Bootloader final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {.name = "bootloader",
            .summary = "Restart the board in its bootloader, ready for a new bitstream",
            .examples = {"icelcd bootloader && sleep 2 && ninja -C build flash-bitsy"}};
  }

  int run(Session& session) override {
    const auto transport = session.connect();
    static_cast<void>(read_protocol_version(*transport));
    enter_bootloader(*transport);
    return exit_status::done;
  }
};

}  // namespace

std::unique_ptr<Command> make_bootloader() {
  return std::make_unique<Bootloader>();
}

}  // namespace icelcd::cli
