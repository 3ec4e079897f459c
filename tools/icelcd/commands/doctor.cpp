#include "icelcd/doctor.hpp"

#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>

#include "commands/command.hpp"
#include "doctor/report.hpp"
#include "icelcd/profile/profile.hpp"
#include "session/session.hpp"
#include "system/output.hpp"
#include "system/progress.hpp"

namespace icelcd::cli {
namespace {

Diagnosis examine(Session& session) {
  const std::unique_ptr<Transport> transport = session.connect();
  Progress progress;
  progress.show("testing the panel");
  const Options& options = session.options();
  // Without reads nothing can be found, so this only adds --pace-us to what diagnose() would take.
  const bool needs_pace = options.pace && !read_status(*transport).can_read;
  return diagnose(*transport, needs_pace ? session.choose_panel(*transport).panel : options.panel);
}

void save_profile(const Diagnosis& diagnosis, const std::filesystem::path& path) {
  if (!diagnosis.bus_tested || !diagnosis.panel) {
    const char* cause = diagnosis.bus_tested ? "a fault hides the panel; mend that first"
                                             : "write-only wiring cannot find a panel; name it";
    throw Error(ErrorCode::panel_not_answering, path.string() + " was not written: " + cause);
  }
  profile::save(*diagnosis.panel, path);
}

class Doctor final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {.name = "doctor",
            .summary = "Find the panel, check its wiring and chips, and name what is wrong",
            .examples = {"icelcd doctor", "icelcd doctor --save mine.toml",
                         "icelcd --sim --sim-fault short:db2,db3 doctor --json"}};
  }

  [[nodiscard]] Parameters parameters() override {
    return {flag("--json", "Print a JSON object", json_),
            output_file("--save", "Write the profile of the panel that was found", profile_),
            flag("--force", "Let --save replace a file", force_)};
  }

  void check_usage() const override {
    if (force_ && !profile_) {
      throw UsageError("--force needs --save");
    }
  }

  int run(Session& session) override {
    if (profile_) {
      check_free(session, *profile_);
    }
    const Diagnosis diagnosis = examine(session);
    if (json_) {
      print_json(diagnosis_json(diagnosis, session.options().panel_or_default()));
    } else {
      session.draw_glass_at_end();
      print(diagnosis_text(diagnosis));
    }
    if (profile_) {
      save_profile(diagnosis, *profile_);
      print(json_ ? "" : "\nSaved the profile. Use it with --panel " + profile_->string() + "\n");
    }
    if (!diagnosis.ok()) {
      complain("something is wrong; mend what the report names, and run 'icelcd doctor' again");
      return exit_status::failure;
    }
    return exit_status::done;
  }

 private:
  void check_free(Session& session, const std::filesystem::path& path) const {
    if (std::error_code ignored;
        !force_ && exists(std::filesystem::symlink_status(path, ignored))) {
      throw Error(ErrorCode::file,
                  path.string() + " exists already; choose another name, or add --force");
    }
    check_replaceable(path);
    if (Simulation* simulation = session.simulation()) {
      simulation->reserve_output(path);
    }
  }

  bool json_ = false;
  std::optional<std::filesystem::path> profile_;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> make_doctor() {
  return std::make_unique<Doctor>();
}

}  // namespace icelcd::cli
