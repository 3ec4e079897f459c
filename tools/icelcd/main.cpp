#include <exception>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "commands/command.hpp"
#include "icelcd/profile/profile.hpp"
#include "session/session.hpp"
#include "syntax/parser.hpp"
#include "system/interrupt.hpp"
#include "system/output.hpp"

namespace icelcd::cli {
namespace {

int run(const Invocation& invocation) {
  Session session(invocation.options);
  int status = exit_status::failure;
  std::optional<std::string> failure;
  try {
    status = invocation.command->run(session);
  } catch (const Interrupted&) {
    // No failure to report: main() passes the signal on.
  } catch (const UsageError&) {
    throw;
  } catch (const std::exception& error) {
    failure = error.what();
  }

  Complaints complaints = session.finish();
  if (failure) {
    complaints.push_back(*failure);  // Only now, or the glass would be drawn over it.
  }
  for (const std::string& complaint : complaints) {
    complain_once(complaint);
  }
  return complaints.empty() ? status : exit_status::failure;
}

int run(const std::vector<std::string>& arguments) {
  try {
    const Commands commands = all_commands();
    const auto request = parse_command_line(arguments, commands, profile::users_panel);
    if (const auto* answer = std::get_if<Answer>(&request)) {
      print(answer->text);
      return exit_status::done;
    }
    return run(std::get<Invocation>(request));
  } catch (const UsageError& error) {
    complain(error.what());
    return exit_status::bad_usage;
  } catch (const std::exception& error) {
    complain(error.what());
    return exit_status::failure;
  }
}

}  // namespace
}  // namespace icelcd::cli

int main(int argc, char** argv) {
  namespace cli = icelcd::cli;
  cli::guard_standard_streams();
  const int status = cli::run(std::vector<std::string>(argv + 1, argv + argc));
  cli::deliver_deferred_interrupt();
  return status;
}
