#include "syntax/word_sorter.hpp"

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <utility>

#include "syntax/spelling.hpp"

namespace icelcd::cli {
namespace {

/// No real argument can hold it.
constexpr char shield = '\0';
constexpr std::string_view end_of_options = "--";

std::string name_in(const std::string& word) {
  return word.substr(0, word.find('='));
}

/// One or two dashes and then a name, unlike "-5", "->", "-a b", "-logo.png" and "--hello--".
bool looks_like_option(const std::string& word) {
  const std::string name = name_in(word);
  const std::size_t dashes = name.find_first_not_of('-');
  const auto is_of_a_name = [](unsigned char character) {
    return std::isalnum(character) != 0 || character == '-' || character == '_';
  };
  return (dashes == 1 || dashes == 2) && std::ranges::all_of(name, is_of_a_name) &&
         std::isalpha(static_cast<unsigned char>(name[dashes])) != 0 && !name.ends_with('-');
}

}  // namespace

WordSorter::WordSorter(Parameters shared, std::map<std::string, Parameters> own)
    : known_(std::move(shared)), own_(std::move(own)) {
  for (const char* name : {"-h", "--help", "--version"}) {
    known_.push_back({.name = name});
  }
}

WordSorter::Sorted WordSorter::sort(std::span<const std::string> words) && {
  bool takes_options = true;
  for (rest_ = words; !rest_.empty();) {
    const std::string& word = rest_.front();
    rest_ = rest_.subspan(1);
    if (takes_options && word == end_of_options) {
      takes_options = false;
    } else if (takes_options && looks_like_option(word)) {
      if (const Parameter* option = find_option(word)) {
        take_option(*option, word);
      } else {
        refuse_option(word);
      }
    } else if (sorted_.command.empty()) {
      take_command(word);
    } else {
      sorted_.words.push_back(shield + word);
    }
  }
  return std::move(sorted_);
}

std::string WordSorter::unshielded(const std::string& word) {
  return word.starts_with(shield) ? word.substr(1) : word;
}

const Parameter* WordSorter::find_option(const std::string& word) const {
  if (!looks_like_option(word)) {
    return nullptr;
  }
  const auto found = std::ranges::find(known_, standard_spelling(name_in(word)), &Parameter::name);
  return found == known_.end() ? nullptr : &*found;
}

void WordSorter::take_option(const Parameter& option, const std::string& word) {
  const std::string attached = word.substr(name_in(word).size());
  if (option.value_name.empty()) {
    sorted_.words.push_back(option.name + attached);
  } else if (!attached.empty()) {
    sorted_.words.insert(sorted_.words.end(), {option.name, shield + attached.substr(1)});
  } else if (rest_.empty() || find_option(rest_.front()) != nullptr) {
    refuse(option.name + " needs a value after it");
  } else {
    sorted_.words.insert(sorted_.words.end(), {option.name, shield + rest_.front()});
    rest_ = rest_.subspan(1);
  }
}

void WordSorter::take_command(const std::string& word) {
  const auto found = own_.find(standard_spelling(word));
  if (found == own_.end()) {
    std::vector<std::string> names;
    names.reserve(own_.size());
    for (const auto& [name, parameters] : own_) {
      names.push_back(name);
    }
    refuse("unknown command '" + word + "'" + suggestion(word, names));
    return;
  }
  sorted_.command = found->first;
  sorted_.words.push_back(found->first);
  known_.insert(known_.end(), found->second.begin(), found->second.end());
}

void WordSorter::refuse_option(const std::string& word) {
  const std::string name = standard_spelling(name_in(word));
  const auto has_option = [&name](const auto& command) {
    return std::ranges::count(command.second, name, &Parameter::name) > 0;
  };
  if (sorted_.command.empty() && std::ranges::any_of(own_, has_option)) {
    refuse(name + " belongs to a command, so it must come after the command's name");
    return;
  }

  std::vector<std::string> options;
  for (const Parameter& parameter : known_) {
    if (!parameter.is_argument()) {
      options.push_back(parameter.name);
    }
  }
  std::string hint = suggestion(name, options);
  if (hint.empty() && std::ranges::any_of(known_, &Parameter::is_argument)) {
    hint = " (if it is no option, put '--' before it)";
  }
  refuse("unknown option '" + word + "'" + hint);
}

void WordSorter::refuse(std::string mistake) {
  if (!sorted_.first_mistake) {
    sorted_.first_mistake = std::move(mistake);
  }
}

}  // namespace icelcd::cli
