#include "icelcd/doctor.hpp"

#include <nlohmann/json.hpp>

#include "commands/command.hpp"
#include "doctor/report.hpp"
#include "session/session.hpp"
#include "system/output.hpp"
#include "system/progress.hpp"

namespace icelcd::cli {
namespace {

Diagnosis examine(Display& display) {
  Progress progress;
  progress.show("testing the panel");
  return diagnose(display);
}

class Doctor final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {.name = "doctor",
            .summary = "Check the wiring, the profile and the chips, and name what is wrong",
            .examples = {"icelcd --panel 192x64 doctor",
                         "icelcd --sim --sim-fault short:db2,db3 doctor --json"}};
  }

  [[nodiscard]] Parameters parameters() override {
    return {flag("--json", "Print a JSON object", json_)};
  }

  int run(Session& session) override {
    // open_display() would have the glass drawn among the JSON.
    Display display = json_ ? Display(session.connect(), session.panel()) : session.open_display();
    const Diagnosis diagnosis = examine(display);
    if (json_) {
      print_json(diagnosis_json(diagnosis));
    } else {
      print(diagnosis_text(diagnosis, session.panel()));
    }
    if (!diagnosis.ok()) {
      complain("the panel has a fault; mend what the report names, and run 'icelcd doctor' again");
      return exit_status::failure;
    }
    return exit_status::done;
  }

 private:
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_doctor() {
  return std::make_unique<Doctor>();
}

}  // namespace icelcd::cli
