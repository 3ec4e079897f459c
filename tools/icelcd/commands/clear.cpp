#include "commands/command.hpp"
#include "session/session.hpp"

namespace icelcd::cli {
namespace {

class Clear final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {.name = "clear", .summary = "Turn every dot off", .examples = {"icelcd clear"}};
  }

  int run(Session& session) override {
    Display& display = session.open_display();
    display.show(display.blank_frame());
    display.wait_until_shown();
    return exit_status::done;
  }
};

}  // namespace

std::unique_ptr<Command> make_clear() {
  return std::make_unique<Clear>();
}

}  // namespace icelcd::cli
