#include <chrono>
#include <optional>
#include <string>
#include <utility>

#include "commands/command.hpp"
#include "icelcd/draw/canvas.hpp"
#include "icelcd/draw/console.hpp"
#include "session/session.hpp"
#include "system/interrupt.hpp"
#include "system/standard_input.hpp"

namespace icelcd::cli {
namespace {

/// Reads until the input pauses or, in a flood, until it is time to show something.
/// Returns false at the end of the input.
bool read_burst(StandardInput& input, draw::Console& console) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds longest_burst{50};

  std::string bytes = input.read_some();
  const Clock::time_point deadline = Clock::now() + longest_burst;
  while (!bytes.empty()) {
    console.write(bytes);
    if (interrupted() || !input.is_ready() || Clock::now() >= deadline) {
      return true;
    }
    bytes = input.read_some();
  }
  console.finish();
  return false;
}

class Text final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {.name = "text",
            .summary = "Show the arguments as text, or stdin as a scrolling console",
            .examples = {"icelcd text Hello, world",
                         "icelcd text --size 32 --align centre --valign middle \"$(date +%R)\"",
                         "tail -f /var/log/dpkg.log | icelcd text"}};
  }

  [[nodiscard]] Parameters parameters() override {
    using draw::Align;
    using draw::VerticalAlign;
    return {
        {.name = "--font",
         .value_name = "FILE",
         .help = "BDF, PCF, TrueType or OpenType (default: Spleen, built in)",
         .take = [this](const std::string& file) { font_file_ = file; }},
        {.name = "--size",
         .value_name = "DOTS",
         .help = "8 (default), 12, 16, 24, 32 or 64; any for an outline font (default: 12)",
         .take = [this](const std::string& dots) { take_size(dots); }},
        choice("--align", "Across", align_,
               {{"left", Align::left},
                {"centre", Align::centre},
                {"center", Align::centre},
                {"right", Align::right}}),
        choice("--valign", "Down", vertical_align_,
               {{"top", VerticalAlign::top},
                {"middle", VerticalAlign::middle},
                {"bottom", VerticalAlign::bottom}}),
        flag("--no-wrap", "Cut off a line that is too long", no_wrap_),
        flag("--invert", "Light text on dark", invert_),
        {.name = "WORD",
         .help = "Joined by spaces; with none, stdin is read",
         .take = [this](const std::string& word) { take_word(word); },
         .repeatable = true,
         .optional = true},
    };
  }

  void check_usage() const override {
    if (size_ && !font_file_) {
      try {
        static_cast<void>(font());
      } catch (const Error& error) {
        throw UsageError(std::string("--size: ") + error.what());
      }
    }
  }

  int run(Session& session) override {
    // First, so that a bad font disturbs nothing.
    const draw::TextStyle style{
        .font = font(), .align = align_, .vertical_align = vertical_align_, .wrap = !no_wrap_};
    if (words_ && words_ != "-") {
      show_words(session, style);
    } else {
      follow_input(session, style);
    }
    return exit_status::done;
  }

 private:
  void take_size(const std::string& dots) { size_ = parse_integer(dots, 1, draw::Font::max_size); }
  void take_word(const std::string& word) { words_ = words_ ? *words_ + " " + word : word; }

  [[nodiscard]] draw::Font font() const {
    if (font_file_) {
      return draw::Font::load(*font_file_, size_);
    }
    return size_ ? draw::Font::built_in(*size_) : draw::Font::built_in();
  }

  [[nodiscard]] Frame inverted_if_asked(Frame frame) const {
    if (invert_) {
      frame.invert();
    }
    return frame;
  }

  void show_words(Session& session, const draw::TextStyle& style) const {
    Display& display = session.open_display();
    Frame frame = display.blank_frame();
    const draw::Canvas canvas(frame);
    canvas.text_box(canvas.bounds(), *words_, style);
    display.show(inverted_if_asked(std::move(frame)));
    display.wait_until_shown();
  }

  void follow_input(Session& session, const draw::TextStyle& style) const {
    StandardInput input;
    draw::Console console(session.panel().width, session.panel().height, style);
    bool is_open = true;
    const FrameSource source = [&]() -> std::optional<Frame> {
      if (!is_open) {
        return std::nullopt;
      }
      is_open = read_burst(input, console);
      return inverted_if_asked(console.frame());
    };
    session.play(source, {.latest = true});
  }

  std::optional<std::string> words_;
  std::optional<std::string> font_file_;
  std::optional<int> size_;
  draw::Align align_ = draw::Align::left;
  draw::VerticalAlign vertical_align_ = draw::VerticalAlign::top;
  bool no_wrap_ = false;
  bool invert_ = false;
};

}  // namespace

std::unique_ptr<Command> make_text() {
  return std::make_unique<Text>();
}

}  // namespace icelcd::cli
