#include "run/child.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "icelcd/error.hpp"
#include "run/argument_vector.hpp"

namespace icelcd::sim::run {
namespace {

// The shell's conventions.
constexpr int not_startable_status = 126;
constexpr int not_found_status = 127;
constexpr int signal_status_base = 128;

/// Returns an errno.
int spawn(pid_t& id, std::vector<std::string> command) {
  // GLib makes this process ignore SIGPIPE, which the program must not inherit.
  sigset_t default_signals;
  sigemptyset(&default_signals);
  sigaddset(&default_signals, SIGPIPE);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &default_signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

  const std::vector<char*> arguments = argument_vector(command);
  const int error =
      posix_spawnp(&id, arguments.front(), nullptr, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  return error;
}

/// A script without "#!" is for the shell, as it is to execvp().
std::vector<std::string> through_shell(const std::vector<std::string>& command) {
  std::vector<std::string> wrapped = {"/bin/sh", "-c", R"(exec "$0" "$@")"};
  wrapped.insert(wrapped.end(), command.begin(), command.end());
  return wrapped;
}

ProgramEnd end_from(int wait_status) {
  if (WIFSIGNALED(wait_status)) {
    const int signal = WTERMSIG(wait_status);
    return {.status = signal_status_base + signal, .signal = signal};
  }
  return {.status = WEXITSTATUS(wait_status)};
}

}  // namespace

Child::Child(const std::vector<std::string>& command) {
  if (command.empty()) {
    throw Error(ErrorCode::invalid_argument, "the command is empty; name a program to run");
  }
  int error = spawn(id_, command);
  if (error == ENOEXEC) {
    error = spawn(id_, through_shell(command));
  }
  if (error != 0) {
    end_ = {.status = error == ENOENT ? not_found_status : not_startable_status,
            .start_error = {error, std::generic_category()}};
  }
}

Child::~Child() {
  if (!end_) {
    kill(id_, SIGKILL);
    waitpid(id_, nullptr, 0);
  }
}

std::optional<ProgramEnd> Child::end() {
  if (end_) {
    return end_;
  }
  int wait_status = 0;
  const pid_t ended = waitpid(id_, &wait_status, WNOHANG);
  if (ended == id_) {
    end_ = end_from(wait_status);
  } else if (ended < 0) {
    end_.emplace();  // It has gone, and its ID may be another's by now.
    throw Error(ErrorCode::invalid_argument,
                "the program's exit status is lost; do not ignore or handle SIGCHLD");
  }
  return end_;
}

}  // namespace icelcd::sim::run
