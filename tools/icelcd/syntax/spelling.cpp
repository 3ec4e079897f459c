#include "syntax/spelling.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstddef>
#include <utility>

namespace icelcd::cli {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 8> respellings = {{
    {"gray", "grey"},
    {"center", "centre"},
    {"personalize", "personalise"},
    {"\u00D7", "x"},
    {"\u2212", "-"},
    {"\u00A0", " "},
    {"\u202F", " "},
    {"\t", " "},
}};

// A space between two digits stays, so that "1 5" is not taken for 15.
std::string without_loose_spaces(std::string_view text) {
  const auto is_digit = [](unsigned char character) { return std::isdigit(character) != 0; };
  std::string result;
  bool after_space = false;
  for (const char character : text) {
    if (character != ' ') {
      if (after_space && !result.empty() && is_digit(result.back()) && is_digit(character)) {
        result += ' ';
      }
      result += character;
    }
    after_space = character == ' ';
  }
  return result;
}

/// How many letters must be added, dropped, changed, or swapped with their neighbour.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector cost(from.size() + 1, std::vector<std::size_t>(to.size() + 1));
  for (std::size_t i = 0; i <= from.size(); ++i) {
    for (std::size_t j = 0; j <= to.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      const std::size_t changed = cost[i - 1][j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
      cost[i][j] = std::min({changed, cost[i - 1][j] + 1, cost[i][j - 1] + 1});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

std::string_view without_dashes(std::string_view word) {
  return word.substr(std::min(word.find_first_not_of('-'), word.size()));
}

}  // namespace

std::string standard_spelling(std::string_view typed) {
  std::string text(typed);
  for (char& letter : text) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  for (const auto& [other, ours] : respellings) {
    for (auto at = text.find(other); at != std::string::npos; at = text.find(other, at)) {
      text.replace(at, other.size(), ours);
    }
  }
  return without_loose_spaces(text);
}

std::string suggestion(std::string_view typed, const std::vector<std::string>& words) {
  constexpr std::size_t letters_per_slip = 3;
  constexpr std::size_t most_slips = 2;
  const std::string stem = standard_spelling(without_dashes(typed));
  std::size_t fewest = std::min(stem.size() / letters_per_slip, most_slips) + 1;
  std::string nearest;
  for (const std::string& word : words) {
    std::size_t slips = edit_distance(stem, without_dashes(word));
    if (without_dashes(word).starts_with(stem)) {
      slips = std::min<std::size_t>(slips, 1);  // It was only cut short.
    }
    if (slips < fewest) {
      fewest = slips;
      nearest = word;
    }
  }
  return nearest.empty() ? "" : " (did you mean '" + nearest + "'?)";
}

}  // namespace icelcd::cli
