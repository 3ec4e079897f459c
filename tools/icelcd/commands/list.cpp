#include <iomanip>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "command.hpp"
#include "device_json.hpp"
#include "session.hpp"
#include "system/output.hpp"

namespace icelcd::cli {
namespace {

std::string table_row(const DeviceInfo& device) {
  constexpr int port_width = 11;
  constexpr int serial_number_width = 17;
  constexpr int release_width = 8;
  const auto or_dash = [](const std::string& text) { return text.empty() ? "-" : text; };

  std::ostringstream row;
  row << std::left << std::setw(port_width) << device.port << ' ';
  row << std::setw(serial_number_width) << or_dash(device.serial_number) << ' ';
  row << std::setw(release_width) << device.release << ' ';
  row << or_dash(device.product) << '\n';
  return row.str();
}

void print_table(const std::vector<DeviceInfo>& devices) {
  if (devices.empty()) {
    complain("no bridge was found; plug one in, or try --sim");
    return;
  }
  print(table_row(
      {.port = "PORT", .release = "RELEASE", .product = "PRODUCT", .serial_number = "SERIAL"}));
  for (const DeviceInfo& device : devices) {
    print(table_row(device));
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
