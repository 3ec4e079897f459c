#include <algorithm>
#include <filesystem>
#include <system_error>
#include <utility>

#include "bitstream/whole_file.hpp"
#include "common/environment.hpp"
#include "icelcd/device.hpp"
#include "icelcd/error.hpp"

namespace icelcd {
namespace {

constexpr const char* device_variable = "ICELCD_DEVICE";
constexpr std::string_view device_file = "device";

/// An editor may add a byte order mark and line ends.
std::string_view without_padding(std::string_view text) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

bool can_be_id(std::string_view text) {
  return std::ranges::all_of(text, [](char letter) { return letter >= ' ' && letter <= '~'; });
}

std::string read_id(const std::filesystem::path& path) {
  constexpr std::size_t most_bytes = 1024;
  const firmware::Bytes bytes = read_file(path, most_bytes);
  const std::string text(bytes.begin(), bytes.end());
  const std::string_view id = without_padding(text);
  if (!can_be_id(id) || bytes.size() == most_bytes) {
    throw Error(ErrorCode::file,
                path.string() + " must hold one port or serial number, in ASCII; write it again" +
                    (has_command(this_system) ? " with 'icelcd use'" : ""));
  }
  return std::string(id);
}

}  // namespace

std::optional<DefaultDevice> default_device() {
  if (std::string id = environment_variable(device_variable); !id.empty()) {
    return DefaultDevice{.id = std::move(id), .source = device_variable};
  }
  const std::optional<std::filesystem::path> path = config_path(device_file);
  std::error_code absent;
  if (path && std::filesystem::exists(std::filesystem::symlink_status(*path, absent))) {
    if (std::string id = read_id(*path); !id.empty()) {
      return DefaultDevice{.id = std::move(id), .source = path->string()};
    }
  }
  return std::nullopt;
}

void set_default_device(std::string_view id) {
  if (!can_be_id(id) || id != without_padding(id)) {
    throw Error(ErrorCode::invalid_argument,
                "a default device is a port, or a serial number in ASCII with no outer spaces");
  }
  const std::optional<std::filesystem::path> path = config_path(device_file);
  if (!path) {
    throw Error(ErrorCode::file,
                std::string("there is nowhere to keep a default device; set ") + home_variable());
  }
  std::error_code error;
  if (id.empty()) {
    std::filesystem::remove(*path, error);
  } else {
    std::filesystem::create_directories(path->parent_path(), error);
  }
  if (error) {
    throw Error(ErrorCode::file, "cannot write " + path->string() + ": " + error.message());
  }
  if (!id.empty()) {
    const std::string line = std::string(id) + '\n';
    replace_file(*path, {line.begin(), line.end()});
  }
}

}  // namespace icelcd
