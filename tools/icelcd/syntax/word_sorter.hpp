#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "syntax/parameter.hpp"

namespace icelcd::cli {

/// Decides for each word of a command line whether it is the command, an option or a value.
///
/// Left to itself, CLI11 takes "[a,b]" for a list, "++" for a separator and "->" for an option.
/// So it is given names in their standard spelling, and every value behind a shield.
class WordSorter {
 public:
  struct Sorted {
    std::vector<std::string> words;
    std::string command;  ///< Empty if there is none.
    std::optional<std::string> first_mistake;
  };

  /// `own` has each command's parameters by its name.
  WordSorter(Parameters shared, std::map<std::string, Parameters> own);

  [[nodiscard]] Sorted sort(std::span<const std::string> words) &&;
  [[nodiscard]] static std::string unshielded(const std::string& word);

 private:
  [[nodiscard]] const Parameter* find_option(const std::string& word) const;
  void take_option(const Parameter& option, const std::string& word);
  void take_command(const std::string& word);
  void refuse_option(const std::string& word);
  void refuse(std::string mistake);

  Parameters known_;
  std::map<std::string, Parameters> own_;
  std::span<const std::string> rest_;
  Sorted sorted_;
};

}  // namespace icelcd::cli
