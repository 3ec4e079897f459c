// Copies a template, and replaces each line that ends in a marker with what the command's own
// tables say. So the manual page and the shells' completions cannot drift from --help.

#include <cstdlib>
#include <exception>
#include <fstream>
#include <iostream>
#include <map>
#include <stdexcept>
#include <string>

#include "commands/command.hpp"
#include "manual/bash.hpp"
#include "manual/fish.hpp"
#include "manual/roff.hpp"
#include "manual/zsh.hpp"
#include "syntax/options.hpp"

namespace icelcd::cli {
namespace {

using TextByMarker = std::map<std::string, std::string>;

TextByMarker generate_texts() {
  Options options;
  const Commands commands = all_commands();
  const Parameters bridge = bridge_parameters(options);
  const Parameters simulation = simulation_parameters(options.simulation);
  Parameters shared = bridge;
  shared.insert(shared.end(), simulation.begin(), simulation.end());

  return {{"@TITLE@", ".TH ICELCD 1 \"\" \"icelcd " ICELCD_VERSION "\"\n"},
          {"@COMMANDS@", roff::describe(commands)},
          {"@OPTIONS@", roff::describe(bridge)},
          {"@SIMULATION_OPTIONS@", roff::describe(simulation)},
          {"@BASH_TABLES@", bash::fill_tables(shared, commands)},
          {"@ZSH_SHARED_OPTIONS@", zsh::specify(shared)},
          {"@ZSH_COMMANDS@", zsh::summarise(commands)},
          {"@ZSH_COMMAND_PARAMETERS@", zsh::specify(commands)},
          {"@FISH_OPTIONS_WITH_VALUES@", fish::list_options_with_values(shared)},
          {"@FISH_COMPLETIONS@", fish::describe(shared, commands)}};
}

std::string expanded(const std::string& line, const TextByMarker& texts) {
  for (const auto& [marker, text] : texts) {
    if (line.ends_with(marker)) {
      return text;
    }
  }
  return line + '\n';
}

void fill_template(const std::string& template_path, const std::string& output_path) {
  std::ifstream input(template_path);
  if (!input) {
    throw std::runtime_error("cannot read " + template_path);
  }
  const TextByMarker texts = generate_texts();
  std::ofstream output(output_path);
  for (std::string line; std::getline(input, line);) {
    output << expanded(line, texts);
  }
  if (!output.flush()) {
    throw std::runtime_error("cannot write " + output_path);
  }
}

}  // namespace
}  // namespace icelcd::cli

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: generate_manual TEMPLATE OUTPUT\n";
    return EXIT_FAILURE;
  }
  try {
    icelcd::cli::fill_template(argv[1], argv[2]);
  } catch (const std::exception& error) {
    std::cerr << "generate_manual: " << error.what() << '\n';
    return EXIT_FAILURE;
  }
  return EXIT_SUCCESS;
}
