#include "command.hpp"
#include "icelcd/draw/netpbm.hpp"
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

  [[nodiscard]] Parameters parameters() override { return picture_parameters(options_); }

  int run(Session& session) override {
    StandardInput input;
    draw::NetpbmReader reader(input.stream(), StandardInput::name, session.panel().width,
                              session.panel().height, options_);
    session.play([&reader] { return reader.next(); });
    return exit_status::done;
  }

 private:
  draw::PictureOptions options_{.dither = draw::Dither::ordered};
};

}  // namespace

std::unique_ptr<Command> make_stream() {
  return std::make_unique<Stream>();
}

}  // namespace icelcd::cli
