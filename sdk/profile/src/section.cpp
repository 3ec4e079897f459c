#include "section.hpp"

#include <algorithm>
#include <cstdint>

namespace icelcd::profile {

template <typename Value>
std::optional<Value> Section::value(std::string_view key, const std::string& wanted) const {
  const toml::node* const node = table_->get(key);
  if (node == nullptr) {
    return std::nullopt;
  }
  if (!node->is<Value>()) {
    throw wrong_value(key, wanted);
  }
  return node->value_exact<Value>();
}

void Section::allow_only(std::initializer_list<std::string_view> keys) const {
  for (const auto& [key, node] : *table_) {
    if (std::ranges::find(keys, key.str()) != keys.end()) {
      continue;
    }
    std::string message = "there is no key '" + std::string(key.str()) + "' here; choose from";
    for (const std::string_view known : keys) {
      message.append(" ").append(known);
    }
    throw fault(key.str(), message);
  }
}

std::vector<std::string> Section::keys() const {
  std::vector<std::string> all;
  for (const auto& [key, node] : *table_) {
    all.emplace_back(key.str());
  }
  return all;
}

std::optional<int> Section::integer(std::string_view key, int min, int max) const {
  const std::string wanted = "a whole number from " + std::to_string(min) + " to " +
                             std::to_string(max) + ", with no quotes";
  const auto number = value<std::int64_t>(key, wanted);
  if (!number) {
    return std::nullopt;
  }
  if (*number < min || *number > max) {
    throw wrong_value(key, wanted);
  }
  return static_cast<int>(*number);
}

std::optional<bool> Section::boolean(std::string_view key) const {
  return value<bool>(key, "true or false, with no quotes");
}

std::optional<std::string> Section::text(std::string_view key) const {
  return value<std::string>(key, "it in quotes");
}

std::optional<Section> Section::section(std::string_view key) const {
  const toml::node* const node = table_->get(key);
  if (node == nullptr) {
    return std::nullopt;
  }
  if (!node->is_table()) {
    throw wrong_value(key, "a table, headed [" + std::string(key) + "]");
  }
  return Section(*node->as_table());
}

BadProfile Section::fault(std::string_view key, const std::string& message) const {
  const toml::node* const node = table_->get(key);
  return {(node == nullptr ? table_->source() : node->source()).begin.line, message};
}

BadProfile Section::wrong_value(std::string_view key, const std::string& wanted) const {
  return fault(key, "the value of '" + std::string(key) + "' is wrong; give " + wanted);
}

}  // namespace icelcd::profile
