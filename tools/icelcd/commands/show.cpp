#include <string>

#include "command.hpp"
#include "icelcd/draw/picture.hpp"
#include "session.hpp"
#include "syntax/picture_parameters.hpp"
#include "system/standard_input.hpp"

namespace icelcd::cli {
namespace {

class Show final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {.name = "show",
            .summary = "Show a picture, fitted and dithered; dark is a dot that is on",
            .examples = {"icelcd show photo.jpg", "icelcd show --fit cover --invert moon.png",
                         "icelcd show --dither threshold - < plot.png"}};
  }

  [[nodiscard]] Parameters parameters() override {
    Parameters parameters = picture_parameters(options_);
    parameters.push_back({.name = "FILE",
                          .help = "PNG, JPEG, GIF, BMP, WebP, TIFF, XBM or netpbm; - is stdin",
                          .take = [this](const std::string& file) { file_ = file; }});
    return parameters;
  }

  int run(Session& session) override {
    const Frame picture = load(session.panel());  // First, so that a bad file disturbs nothing.
    Display display = session.open_display();
    display.show(picture);
    display.wait_until_shown();
    return exit_status::done;
  }

 private:
  [[nodiscard]] Frame load(const Panel& panel) const {
    if (file_ != "-") {
      return draw::load_picture(file_, panel.width, panel.height, options_);
    }
    StandardInput input;
    return draw::load_picture(input.stream(), StandardInput::name, panel.width, panel.height,
                              options_);
  }

  std::string file_;
  draw::PictureOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_show() {
  return std::make_unique<Show>();
}

}  // namespace icelcd::cli
