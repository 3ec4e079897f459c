#pragma once

#include <toml++/toml.h>

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bad_profile.hpp"

namespace icelcd::profile {

/// Checked access to one TOML table, which must outlive this. An absent key gives nothing, and a
/// value of the wrong kind throws BadProfile with its line.
class Section {
 public:
  explicit Section(const toml::table& table) : table_(&table) {}

  /// Throws BadProfile, listing these, if there is any other key.
  void allow_only(std::initializer_list<std::string_view> keys) const;
  [[nodiscard]] std::vector<std::string> keys() const;

  [[nodiscard]] std::optional<int> integer(std::string_view key, int min, int max) const;
  [[nodiscard]] std::optional<bool> boolean(std::string_view key) const;
  [[nodiscard]] std::optional<std::string> text(std::string_view key) const;
  [[nodiscard]] std::optional<Section> section(std::string_view key) const;

  /// A fault on the line of `key`, or without that key where the table starts.
  [[nodiscard]] BadProfile fault(std::string_view key, const std::string& message) const;

 private:
  template <typename Value>
  [[nodiscard]] std::optional<Value> value(std::string_view key, const std::string& wanted) const;
  [[nodiscard]] BadProfile wrong_value(std::string_view key, const std::string& wanted) const;

  const toml::table* table_;
};

}  // namespace icelcd::profile
