#include "run/preload.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "icelcd/error.hpp"
#include "icelcd/sim/run.hpp"
#include "run/argument_vector.hpp"

namespace icelcd::sim {
namespace {

constexpr const char* preload_library = "libumockdev-preload.so.0";

std::vector<std::string> own_arguments() {
  std::ifstream command_line("/proc/self/cmdline");
  std::vector<std::string> arguments;
  for (std::string argument; std::getline(command_line, argument, '\0');) {
    arguments.push_back(argument);
  }
  return arguments;
}

std::vector<std::string> own_environment() {
  std::vector<std::string> environment;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    environment.emplace_back(*entry);
  }
  return environment;
}

/// Adds an item to the list that a variable holds. Returns false if it was there already.
bool add_item(std::vector<std::string>& environment, const std::string& name,
              const std::string& item) {
  for (std::string& entry : environment) {
    if (entry.starts_with(name + '=')) {
      const bool missing = entry.find(item) == std::string::npos;
      if (missing) {
        entry += ':' + item;
      }
      return missing;
    }
  }
  environment.push_back(name + '=' + item);
  return true;
}

}  // namespace

bool run::umockdev_is_preloaded() {
  void* library = dlopen(preload_library, RTLD_LAZY | RTLD_NOLOAD);
  if (library == nullptr) {
    return false;
  }
  dlclose(library);
  return true;
}

void restart_with_umockdev() {
  if (run::umockdev_is_preloaded()) {
    return;
  }
  std::vector<std::string> environment = own_environment();
  if (!add_item(environment, "LD_PRELOAD", preload_library)) {
    throw Error(ErrorCode::usb,
                std::string("cannot preload ") + preload_library + "; install umockdev");
  }
  // A program built with AddressSanitizer would refuse to start behind another library.
  add_item(environment, "ASAN_OPTIONS", "verify_asan_link_order=0");

  // By its real path, or the process would be called "exe".
  const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe");
  std::vector<std::string> arguments = own_arguments();
  execve(program.c_str(), run::argument_vector(arguments).data(),
         run::argument_vector(environment).data());
  const std::string reason = std::generic_category().message(errno);
  throw Error(ErrorCode::usb, "cannot restart " + program.string() + ": " + reason);
}

}  // namespace icelcd::sim
