#include "command.hpp"
#include "icelcd/draw/netpbm.hpp"
#include "reconnect.hpp"
#include "session.hpp"
#include "syntax/picture_parameters.hpp"
#include "system/standard_input.hpp"

namespace icelcd::cli {
namespace {

class Stream final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {.name = "stream",
            .summary = "Show every netpbm frame that arrives on stdin",
            .examples = {"cat frame-*.pbm | icelcd stream",
                         "ffmpeg -v error -re -i clip.mp4 -f image2pipe -c:v pgm - | "
                         "icelcd stream"}};
  }

  [[nodiscard]] Parameters parameters() override {
    Parameters parameters = picture_parameters(options_);
    parameters.push_back(
        flag("--reconnect", "If the bridge is unplugged, wait for it and go on", reconnect_));
    return parameters;
  }

  int run(Session& session) override {
    StandardInput input;
    draw::NetpbmReader reader(input.stream(), StandardInput::name, session.panel().width,
                              session.panel().height, options_);
    const FrameSource source = [&reader] { return reader.next(); };
    if (reconnect_) {
      play_with_reconnects(session, input, source);
    } else {
      session.play(source);
    }
    return exit_status::done;
  }

 private:
  draw::PictureOptions options_{.dither = draw::Dither::ordered};
  bool reconnect_ = false;
};

}  // namespace

std::unique_ptr<Command> make_stream() {
  return std::make_unique<Stream>();
}

}  // namespace icelcd::cli
