#include <array>
#include <iomanip>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "commands/command.hpp"
#include "formats/device_json.hpp"
#include "formats/personality_names.hpp"
#include "session/session.hpp"
#include "system/output.hpp"

namespace icelcd::cli {
namespace {

constexpr std::size_t column_count = 6;
using Row = std::array<std::string, column_count>;

std::string table_row(const Row& cells) {
  constexpr std::array<int, column_count> widths = {12, 18, 9, 15, 13, 0};
  std::ostringstream row;
  for (std::size_t column = 0; column < column_count; ++column) {
    const std::string& cell = cells.at(column);
    const bool is_last = column + 1 == column_count;
    row << std::left << std::setw(widths.at(column))
        << (cell.empty() ? "-" : cell) + (is_last ? '\n' : ' ');
  }
  return row.str();
}

void print_table(const std::vector<DeviceInfo>& devices) {
  if (devices.empty()) {
    complain("no bridge was found; plug one in, or try --sim");
    return;
  }
  print(table_row({"PORT", "SERIAL", "RELEASE", "PRODUCT", "PERSONALITY", "DRIVER"}));
  for (const DeviceInfo& device : devices) {
    print(table_row({device.port, device.serial_number, device.release, device.product,
                     name_of(device.personality), device.driver}));
  }
}

void print_array(const std::vector<DeviceInfo>& devices) {
  Json array = Json::array();
  for (const DeviceInfo& device : devices) {
    array.push_back(device_json(device));
  }
  print_json(array);
}

class List final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {.name = "list",
            .summary = "List the bridges that are plugged in",
            .examples = {"icelcd list", "icelcd list --json | jq -r '.[].port'"}};
  }

  [[nodiscard]] Parameters parameters() override {
    return {flag("--json", "Print a JSON array", json_)};
  }

  int run(Session& session) override {
    if (json_) {
      print_array(session.devices());
    } else {
      print_table(session.devices());
    }
    return exit_status::done;
  }

 private:
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_list() {
  return std::make_unique<List>();
}

}  // namespace icelcd::cli
