#include <chrono>
#include <cstddef>
#include <optional>

#include "commands/command.hpp"
#include "demo/scenes.hpp"
#include "session/session.hpp"
#include "system/interrupt.hpp"

namespace icelcd::cli {
namespace {

using namespace std::chrono_literals;

struct Tempo {
  std::size_t frames_per_scene;
  std::chrono::milliseconds frame_time;
};

constexpr Tempo real_tempo{.frames_per_scene = 120, .frame_time = 25ms};
// The simulated Verilog is too slow for more.
constexpr Tempo verilog_tempo{.frames_per_scene = 16, .frame_time = 80ms};

Frame frame_of_tour(const Panel& panel, const Tempo& tempo, std::size_t number) {
  const demo::Scene draw_scene = demo::scenes.at(number / tempo.frames_per_scene);
  const auto step = static_cast<double>(number % tempo.frames_per_scene);
  Frame frame(panel.width, panel.height);
  draw_scene(frame, step / static_cast<double>(tempo.frames_per_scene - 1));
  return frame;
}

class Demo final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {.name = "demo",
            .summary = "Play a short tour",
            .examples = {"icelcd demo", "icelcd --sim --snapshot title.png demo"}};
  }

  int run(Session& session) override {
    const Options& options = session.options();
    const Tempo tempo = options.sim && !options.simulation.fast ? verilog_tempo : real_tempo;
    std::size_t number = 0;
    std::chrono::steady_clock::time_point due;

    session.play([&]() -> std::optional<Frame> {
      if (number == demo::scenes.size() * tempo.frames_per_scene) {
        return std::nullopt;
      }
      if (session.is_watched()) {
        sleep_until(due);
        due = std::chrono::steady_clock::now() + tempo.frame_time;
      }
      return frame_of_tour(session.panel(), tempo, number++);
    });
    return exit_status::done;
  }
};

}  // namespace

std::unique_ptr<Command> make_demo() {
  return std::make_unique<Demo>();
}

}  // namespace icelcd::cli
