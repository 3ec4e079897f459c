#include <optional>
#include <string>

#include "commands/command.hpp"
#include "formats/dot_file.hpp"
#include "icelcd/read_back.hpp"
#include "session/session.hpp"

namespace icelcd::cli {
namespace {

class Read final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {.name = "read",
            .summary = "Save what the panel's own RAM holds",
            .examples = {"icelcd read glass.png", "icelcd read - | pnmtoplainpnm"}};
  }

  [[nodiscard]] Parameters parameters() override {
    return {{.name = "FILE",
             .help = "A .pbm or .png file, or '-' for PBM on stdout",
             .take = [this](const std::string& name) {
               name_ = name;
               file_.emplace(name);
             }}};
  }

  int run(Session& session) override {
    if (Simulation* simulation = session.simulation()) {
      simulation->reserve_output(name_);
    }
    // Not open_display(), which would have the glass drawn on stdout too.
    std::unique_ptr<Transport> transport = session.connect();
    const PanelChoice choice = session.choose_panel(*transport);
    Display display = Display::with_choice(std::move(transport), choice);
    const Frame frame = read_back(display);

    // Reading has paused self-healing. Before a first frame, the bridge has no picture to keep.
    if (const Status status = display.status(); status.frames_shown > 0) {
      display.set_on(status.display_on);
      display.wait_until_shown();
    }
    file_->save(frame);
    return exit_status::done;
  }

 private:
  std::string name_;
  std::optional<DotFile> file_;
};

}  // namespace

std::unique_ptr<Command> make_read() {
  return std::make_unique<Read>();
}

}  // namespace icelcd::cli
