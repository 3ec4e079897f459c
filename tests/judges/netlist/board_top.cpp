#include "judges/netlist/board_top.hpp"

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <stdexcept>

namespace icelcd::test {
namespace {

using Json = nlohmann::json;
using Parameters = std::map<std::string, std::string>;

std::vector<Net> read_nets(const Json& bits) {
  std::vector<Net> nets;
  for (const Json& bit : bits) {
    if (bit.is_number()) {
      nets.push_back(bit.get<Net>());
    } else if (bit == "0" || bit == "1") {
      nets.push_back(bit == "1" ? tied_high : tied_low);
    } else {
      nets.push_back(unconnected);
    }
  }
  return nets;
}

Cell read_cell(const Json& json, const Json& modules) {
  Cell cell = {.type = json.at("type").get<std::string>(),
               .parameters = json.at("parameters").get<Parameters>()};
  if (modules.contains(cell.type)) {
    cell.parameters.merge(modules.at(cell.type).value("parameter_default_values", Parameters{}));
  }
  for (const auto& connection : json.at("connections").items()) {
    cell.connections[connection.key()] = read_nets(connection.value());
  }
  return cell;
}

template <typename Predicate>
const Cell& only_cell(const std::vector<Cell>& cells, const std::string& what, Predicate fits) {
  const auto count = std::count_if(cells.begin(), cells.end(), fits);
  if (count != 1) {
    throw std::runtime_error("expected one " + what + ", found " + std::to_string(count));
  }
  return *std::find_if(cells.begin(), cells.end(), fits);
}

}  // namespace

Net Cell::net(const std::string& port, std::size_t bit) const {
  const auto found = connections.find(port);
  return found == connections.end() || found->second.empty() ? unconnected : found->second.at(bit);
}

int Cell::number(const std::string& parameter) const {
  return std::stoi(parameters.at(parameter), nullptr, 2);
}

BoardTop::BoardTop(const std::filesystem::path& json_file) {
  const Json modules = Json::parse(std::ifstream(json_file)).at("modules");
  const Json& top = modules.at("board");

  for (const auto& port : top.at("ports").items()) {
    const std::vector<Net> nets = read_nets(port.value().at("bits"));
    for (std::size_t i = 0; i < nets.size(); ++i) {
      const std::string index = nets.size() == 1 ? "" : "[" + std::to_string(i) + "]";
      ports_[port.key() + index] = nets[i];
    }
  }
  for (const Json& json : top.at("cells")) {
    const Cell cell = read_cell(json, modules);
    if (cell.type == "$_AND_" || cell.type == "$_NOT_") {
      gates_[cell.net("Y")] = cell;
    } else {
      cells_.push_back(cell);
    }
  }
}

bool BoardTop::has_cell(const std::string& type) const {
  return std::ranges::any_of(cells_, [&](const Cell& cell) { return cell.type == type; });
}

const Cell& BoardTop::cell(const std::string& type_prefix) const {
  return only_cell(cells_, type_prefix,
                   [&](const Cell& cell) { return cell.type.starts_with(type_prefix); });
}

const Cell& BoardTop::pad(const std::string& port) const {
  return only_cell(cells_, "pad for " + port, [&](const Cell& cell) {
    return cell.type == "SB_IO" && cell.net("PACKAGE_PIN") == ports_.at(port);
  });
}

// NOLINTNEXTLINE(misc-no-recursion): Yosys has checked that the gates form no loop.
bool BoardTop::level(Net net) const {
  const auto gate = gates_.find(net);
  if (gate == gates_.end()) {
    return levels_.contains(net) && levels_.at(net);
  }
  const bool first = level(gate->second.net("A"));
  return gate->second.type == "$_NOT_" ? !first : first && level(gate->second.net("B"));
}

void BoardTop::tick(Net clock) {
  std::map<Net, bool> next = levels_;
  for (const Cell& cell : cells_) {
    if (cell.type == "$_DFF_P_" && cell.net("C") == clock) {
      next[cell.net("Q")] = level(cell.net("D"));
    }
  }
  levels_ = std::move(next);
}

bool BoardTop::follows(Net sink, Net source) {
  if (source == unconnected) {
    return false;
  }
  set(source, true);
  const bool rose = level(sink);
  set(source, false);
  return rose && !level(sink);
}

}  // namespace icelcd::test
