// sim-run in a terminal, as its user sees it.

#include <fstream>

#include "terminal/glass_text.hpp"
#include "tools/icelcd/expectations.hpp"
#include "tools/icelcd/tmux.hpp"

namespace icelcd::test {
namespace {

/// As tmux prints it, in a terminal this wide that can spare so many rows.
std::string glass_in(int columns, int rows, unsigned seed) {
  const cli::Terminal terminal{.columns = columns, .rows = rows + 1, .colour = false};
  std::string text;
  for (const std::string& line :
       cli::glass_as_text(noise(seed), 1, terminal, cli::Motion::moving)) {
    text += line + "\n";
  }
  return text;
}

std::string numbers_up_to(int last) {
  std::string lines;
  for (int number = 1; number <= last; ++number) {
    lines += std::to_string(number) + "\n";
  }
  return lines;
}

/// In the script, "show 1" and "show 2" show those pictures.
void start_script(const Tmux& tmux, const std::string& script, const std::string& rest = "") {
  const ScratchDirectory& directory = tmux.directory();
  static_cast<void>(directory.write("1.pbm", pbm(noise(1))));
  static_cast<void>(directory.write("2.pbm", pbm(noise(2))));
  static_cast<void>(directory.write("script", "show() { \"$icelcd\" show $1.pbm; }\n" + script));
  tmux.type_line("\"$icelcd\" --sim-fast sim-run -- sh script" + rest);
}

TEST_CASE("a moving glass is not drawn over a warning") {
  const Tmux tmux(140, 50);
  tmux.type_line(R"(mkfifo in; (echo a; read -r go < in; printf '%300s\n' | tr ' ' x) |)"
                 R"( "$icelcd" --sim-fast text; echo "ended $?")");
  tmux.wait_for("▀");
  std::ofstream(tmux.directory() / "in") << "go\n";
  tmux.wait_for("ended 0");
  CHECK_THAT(tmux.text(), contains("the text is cut off"));
}

TEST_CASE("the glass moves below the program's output, which scrolls and prompts as ever") {
  const Tmux tmux(80, 24);
  start_script(tmux, R"(show 1; seq 40; printf 'Name? \033[31m' >&2; read -r name
                        show 2; read -r line; printf "Hello, $name\033[0m")");
  tmux.wait_for("\n" + numbers_up_to(40) + "Name?\n" + glass_in(80, 18, 1));
  tmux.type_line("Ada");
  tmux.wait_for("40\nName? Ada\n\n" + glass_in(80, 18, 2));
  tmux.press("Enter");

  tmux.wait_for("sh script\n" + numbers_up_to(40) + "Name? Ada\n\nHello, Ada\n" +
                glass_in(80, 64, 2) + "%");
  CHECK_THAT(tmux.text_with_colours(), contains("\x1b[31mAda"));
  CHECK(count_of("Hello", tmux.text()) == 1);
  CHECK(tmux.scrolling_rows() == 24);
}

TEST_CASE("the glass follows a resize, and leaves a terminal that is too small") {
  const Tmux tmux(80, 24);
  start_script(tmux, "show 1; printf begun; read -r line");
  tmux.wait_for(glass_in(80, 18, 1));

  constexpr char braille_lead_byte = '\xE2';
  tmux.resize(80, 9);
  tmux.wait_until([&] { return tmux.text().find(braille_lead_byte) == std::string::npos; });
  CHECK(tmux.scrolling_rows() == 9);

  tmux.resize(60, 30);
  tmux.wait_for("sh script\nbegun\n" + std::string(20, '\n') + glass_in(60, 24, 1));
  CHECK(tmux.scrolling_rows() == 22);
}

TEST_CASE("the glass comes back after the program has reset the terminal") {
  const Tmux tmux(80, 24);
  start_script(tmux, R"(show 1; read -r line; printf '\033cwiped'; read -r line)");
  tmux.wait_for(glass_in(80, 18, 1));
  tmux.press("Enter");
  tmux.wait_for("wiped" + std::string(8, '\n') + glass_in(80, 18, 1));
  CHECK(tmux.scrolling_rows() == 8);
}

TEST_CASE("Ctrl-Z gives the terminal back until the job is in the foreground again") {
  const Tmux tmux(80, 24);
  start_script(tmux, "show 1; until [ -e go ]; do sleep 0.1; done; show 2; echo shown; sleep 300");
  tmux.wait_for(glass_in(80, 18, 1));
  tmux.press("C-z");
  tmux.wait_for("Stopped");
  CHECK(tmux.scrolling_rows() == 24);

  tmux.type_line("bg; touch go");
  tmux.wait_for("shown\n");
  CHECK(tmux.scrolling_rows() == 24);
  tmux.type_line("fg");
  tmux.wait_for(glass_in(80, 18, 2));
}

TEST_CASE("Ctrl-C and a killed program leave the last glass and a sound terminal") {
  const Tmux tmux(80, 24);
  start_script(tmux, "show 1; read -r line; kill -KILL $$");
  tmux.wait_for(glass_in(80, 18, 1));
  tmux.press(GENERATE("C-c", "Enter"));
  tmux.wait_until([&] { return count_of("\n%", tmux.text()) == 1; });
  CHECK(count_of(glass_in(80, 64, 1), tmux.text()) == 1);
  CHECK(tmux.scrolling_rows() == 24);
}

TEST_CASE("a dumb terminal gets the program's output and then the last glass") {
  const Outcome outcome =
      run_icelcd({"--sim-fast", "sim-run", "--", "/bin/echo", "Hello"}, {},
                 {.output = Stdout::terminal, .environment = {"TERM=dumb", "LC_ALL=C"}});
  check_success(outcome);
  CHECK(outcome.out.starts_with("Hello\r\n"));
  CHECK(count_of("\n", outcome.out) == 1 + 32);
  CHECK(count_of("\x1b", outcome.out) == 0);
}

}  // namespace
}  // namespace icelcd::test
