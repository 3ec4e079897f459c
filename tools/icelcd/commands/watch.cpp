#include <chrono>
#include <filesystem>
#include <string>
#include <utility>

#include "commands/command.hpp"
#include "formats/picture_notes.hpp"
#include "icelcd/draw/picture.hpp"
#include "session/session.hpp"
#include "syntax/picture_parameters.hpp"
#include "system/interrupt.hpp"
#include "system/output.hpp"
#include "watch/watched_picture.hpp"

namespace icelcd::cli {
namespace {

Frame wait_for_new_picture(WatchedPicture& file) {
  constexpr std::chrono::milliseconds poll_interval{40};
  while (true) {
    const auto now = WatchedPicture::Clock::now();
    WatchedPicture::News news = file.look(now);
    if (news.picture) {
      return std::move(*news.picture);
    }
    if (news.trouble) {
      complain(*news.trouble + " (still watching)");
    }
    sleep_until(now + poll_interval);
  }
}

class Watch final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {.name = "watch",
            .summary = "Show a picture file again whenever it changes, until Ctrl-C",
            .examples = {"icelcd watch /tmp/lcd.ppm", "icelcd watch --dither threshold plot.png"}};
  }

  [[nodiscard]] Parameters parameters() override {
    Parameters parameters = picture_file_parameters(options_);
    parameters.push_back({.name = "FILE",
                          .help = "Any picture that show takes; it need not exist yet",
                          .take = [this](const std::string& file) { take_file(file); }});
    return parameters;
  }

  int run(Session& session) override {
    const Panel& panel = session.panel();
    WatchedPicture file(file_, [this, &panel](const std::filesystem::path& path) {
      return load_with_notes(options_, [&](const draw::PictureOptions& options) {
        return draw::load_picture(path, panel.width, panel.height, options);
      });
    });
    session.play([&file] { return wait_for_new_picture(file); });
    return exit_status::done;
  }

 private:
  void take_file(const std::string& file) {
    if (file == "-") {
      throw UsageError("standard input cannot be watched, but 'icelcd stream' reads it");
    }
    file_ = file;
  }

  std::filesystem::path file_;
  draw::PictureOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_watch() {
  return std::make_unique<Watch>();
}

}  // namespace icelcd::cli
