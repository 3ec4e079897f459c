#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>
#include <utility>

#include "commands/command.hpp"
#include "formats/text_warnings.hpp"
#include "icelcd/draw/canvas.hpp"
#include "icelcd/draw/console.hpp"
#include "session/session.hpp"
#include "syntax/picture_parameters.hpp"
#include "syntax/spelling.hpp"
#include "system/interrupt.hpp"
#include "system/standard_input.hpp"

namespace icelcd::cli {
namespace {

/// Reads until the input pauses or, in a flood, until it is time to show something.
/// Returns false at the end of the input.
bool read_burst(StandardInput& input, draw::Console& console, TextWarnings& warnings) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds longest_burst{50};

  std::string bytes = input.read_some();
  warnings.look_at_input(bytes);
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

/// A family's name has no slash, and does not end as a font file's name does.
bool names_a_file(const std::filesystem::path& font) {
  constexpr std::size_t longest_extension = std::string_view(".woff2").size();
  const std::string extension = font.extension().string();
  const bool has_extension = extension.size() > 2 && extension.size() <= longest_extension &&
                             extension.find(' ') == std::string::npos;
  std::error_code ignored;  // Then there is no such file.
  return font.has_parent_path() || has_extension || std::filesystem::is_regular_file(font, ignored);
}

class Text final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {.name = "text",
            .summary = "Show the arguments as text, or stdin as a scrolling console",
            .examples = {"icelcd text Hello, world",
                         "icelcd text --size fit --align centre --valign middle \"$(date +%R)\"",
                         "icelcd text --font 'DejaVu Sans' --size 20 -- -5 degrees",
                         "tail -f /var/log/dpkg.log | icelcd text"}};
  }

  [[nodiscard]] Parameters parameters() override {
    using draw::Align;
    using draw::VerticalAlign;
    return {
        {.name = "--font",
         .value_name = "NAME|FILE",
         .help = "An installed family, or a BDF, PCF, TrueType or OpenType file\n"
                 "(default: Spleen, built in)",
         .take = [this](const std::string& font) { font_ = font; }},
        {.name = "--size",
         .value_name = "DOTS|fit",
         .help = "8 (default), 12, 16, 24, 32 or 64; any for an outline font\n"
                 "(default: 12); or fit, the largest that shows all of the text",
         .take = [this](const std::string& dots) { take_size(dots); },
         .suggestions = {"8", "12", "16", "24", "32", "64", "fit"}},
        {.name = "--encoding",
         .value_name = "NAME",
         .help = "Any of 'iconv -l' (default: UTF-8 or UTF-16 if it is that,\n"
                 "else the locale's legacy encoding, else Windows-1252)",
         .take = [this](const std::string& name) { take_encoding(name); }},
        choice("--align", "Across", align_,
               {{"left", Align::left}, {"centre", Align::centre}, {"right", Align::right}}),
        choice("--valign", "Down", vertical_align_,
               {{"top", VerticalAlign::top},
                {"middle", VerticalAlign::middle},
                {"centre", VerticalAlign::middle},
                {"bottom", VerticalAlign::bottom}}),
        rotation_parameter(rotation_),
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
    if (size_ && !font_) {
      try {
        static_cast<void>(font());
      } catch (const Error& error) {
        throw UsageError(std::string("--size: ") + error.what());
      }
    }
  }

  int run(Session& session) override {
    // First, so that a bad font disturbs nothing.
    const draw::TextStyle style{.font = font(),
                                .align = align_,
                                .vertical_align = vertical_align_,
                                .wrap = !no_wrap_,
                                .fit = fits_,
                                .encoding = encoding_};
    if (words_ && words_ != "-") {
      show_words(session, *words_, style);
    } else {
      follow_input(session, style);
    }
    return exit_status::done;
  }

 private:
  void take_size(const std::string& text) {
    fits_ = standard_spelling(text) == "fit";
    try {
      size_ = fits_ ? std::nullopt : std::optional(parse_integer(text, 1, draw::Font::max_size));
    } catch (const UsageError& error) {
      throw UsageError(error.what() + std::string(", or fit"));
    }
  }

  void take_encoding(const std::string& name) {
    // A console owns the rule and its message.
    [[maybe_unused]] const draw::Console console(1, 1, {.encoding = name});
    encoding_ = name;
  }

  void take_word(const std::string& word) { words_ = words_ ? *words_ + " " + word : word; }

  [[nodiscard]] draw::Font font() const {
    if (!font_) {
      return size_ ? draw::Font::built_in(*size_) : draw::Font::built_in();
    }
    return names_a_file(*font_) ? draw::Font::load(*font_, size_)
                                : draw::Font::installed(*font_, size_);
  }

  /// A blank one as the reader sees it, before it is turned.
  [[nodiscard]] Frame page_for(const Panel& panel) const {
    return draw::rotated(Frame(panel.width, panel.height), rotation_);
  }

  [[nodiscard]] Frame for_glass(Frame page) const {
    if (invert_) {
      page.invert();
    }
    return draw::rotated(page, rotation_);
  }

  void show_words(Session& session, const std::string& words, const draw::TextStyle& style) const {
    Display& display = session.open_display();
    Frame page = page_for(session.panel());
    const draw::Canvas canvas(page);
    TextWarnings(style).tell(canvas.text_box(canvas.bounds(), words, style));
    display.show(for_glass(std::move(page)));
    display.wait_until_shown();
  }

  void follow_input(Session& session, const draw::TextStyle& style) const {
    StandardInput input;
    const Frame blank = page_for(session.panel());
    draw::Console console(blank.width(), blank.height(), style);
    TextWarnings warnings(style);
    bool is_open = true;
    const FrameSource source = [&]() -> std::optional<Frame> {
      if (!is_open) {
        return std::nullopt;
      }
      is_open = read_burst(input, console, warnings);
      draw::TextReport report;
      Frame page = console.frame(report);
      warnings.tell(report);
      return for_glass(std::move(page));
    };
    session.play(source, {.latest = true});
  }

  std::optional<std::string> words_;
  std::optional<std::string> font_;
  std::optional<int> size_;
  bool fits_ = false;
  std::string encoding_;
  draw::Rotation rotation_ = draw::Rotation::none;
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
