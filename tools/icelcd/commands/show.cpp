#include <chrono>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "commands/command.hpp"
#include "formats/picture_notes.hpp"
#include "icelcd/draw/picture.hpp"
#include "icelcd/grey_loop.hpp"
#include "session/session.hpp"
#include "syntax/picture_parameters.hpp"
#include "system/standard_input.hpp"

namespace icelcd::cli {
namespace {

std::chrono::nanoseconds write_only_draw_time(const Panel& panel) {
  constexpr int accesses_per_chip = 520;  // 512 bytes, and the address of each page.
  constexpr std::chrono::microseconds bus_cycle{2};
  return accesses_per_chip * (panel.pace + bus_cycle);
}

void play_once(Session& session, Display& display, std::span<const TimedFrame> frames) {
  for (const TimedFrame& timed : frames.first(frames.size() - 1)) {
    display.show(timed.frame, timed.hold);
    session.follow(display);
    session.keep_watch(display);
  }
  display.show(frames.back().frame);  // It stays, so there is no hold to wait for.
}

class Show final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {
        .name = "show",
        .summary = "Show a picture or an animation, fitted and dithered; dark is a dot that is on",
        .examples = {"icelcd show photo.jpg", "icelcd show --fit cover --invert moon.png",
                     "icelcd show --threshold 70 - < plot.png", "icelcd show --loop walk.gif",
                     "icelcd show --grey 4 photo.jpg"}};
  }

  [[nodiscard]] Parameters parameters() override {
    Parameters parameters = picture_file_parameters(options_);
    parameters.push_back(flag("--loop", "Leave an animation looping in the bridge", loop_));
    parameters.push_back(
        {"--grey", "LEVELS", "Experimental: 2 to 8 levels, which the bridge keeps up by itself",
         [this](const std::string& text) {
           grey_levels_ = parse_integer(text, GreyFrame::min_levels, GreyFrame::max_levels);
         }});
    parameters.push_back(
        {"--grey-rate", "HZ",
         "Sub-frames of grey a second (default: " + std::to_string(GreyOptions::default_rate) + ")",
         [this](const std::string& text) {
           grey_rate_ = parse_decimal(text, GreyOptions::min_rate, GreyOptions().max_rate());
         }});
    parameters.push_back(
        {.name = "FILE",
         .help = "PNG, JPEG, GIF, WebP, BMP, ICO, netpbm, a C array and more; - is stdin",
         .take = [this](const std::string& file) { file_ = file; }});
    return parameters;
  }

  void check_usage() const override {
    if (grey_rate_ && !grey_levels_) {
      throw UsageError("--grey-rate needs --grey");
    }
    if (loop_ && grey_levels_) {
      throw UsageError("--grey shows a still, so it does not go with --loop");
    }
  }

  // Either way the file is loaded first, so that a bad one disturbs nothing.
  int run(Session& session) override {
    if (grey_levels_) {
      show_grey(session, load_grey(session.panel(), *grey_levels_));
    } else {
      show_frames(session, load_frames(session.panel()));
    }
    return exit_status::done;
  }

 private:
  [[nodiscard]] std::vector<TimedFrame> load_frames(const Panel& panel) const {
    return load_with_notes(options_, [&](const draw::PictureOptions& options) {
      if (file_ != "-") {
        return draw::load_animation(file_, panel.width, panel.height, options);
      }
      StandardInput input;
      return draw::load_animation(input.stream(), StandardInput::name, panel.width, panel.height,
                                  options);
    });
  }

  [[nodiscard]] GreyFrame load_grey(const Panel& panel, int levels) const {
    return load_with_notes(options_, [&](const draw::PictureOptions& options) {
      if (file_ != "-") {
        return draw::load_grey_picture(file_, panel.width, panel.height, levels, options);
      }
      StandardInput input;
      return draw::load_grey_picture(input.stream(), StandardInput::name, panel.width, panel.height,
                                     levels, options);
    });
  }

  void show_frames(Session& session, std::span<const TimedFrame> frames) const {
    Display& display = session.open_display();
    if (frames.size() == 1) {
      display.show(frames.front().frame);
      display.wait_until_shown();
      return;
    }
    if (loop_) {
      display.show_loop(frames);
    } else {
      play_once(session, display, frames);
    }
    constexpr std::chrono::milliseconds between_looks{10};
    while (!display.wait_until_shown(between_looks)) {
      session.keep_watch(display);
    }
  }

  void show_grey(Session& session, const GreyFrame& picture) const {
    Display& display = session.open_display();
    GreyOptions options{.rate = grey_rate_.value_or(GreyOptions::default_rate)};
    if (!display.status().can_read) {
      options.draw_time = write_only_draw_time(session.panel());
    }
    const std::vector<TimedFrame> loop = grey_loop(picture, display.loop_capacity(), options);
    if (loop.size() == 1) {
      display.show(loop.front().frame);
    } else {
      display.show_loop(loop);
      session.expect_grey();
    }
    display.wait_until_shown();
  }

  std::string file_;
  draw::PictureOptions options_;
  bool loop_ = false;
  std::optional<int> grey_levels_;
  std::optional<double> grey_rate_;
};

}  // namespace

std::unique_ptr<Command> make_show() {
  return std::make_unique<Show>();
}

}  // namespace icelcd::cli
