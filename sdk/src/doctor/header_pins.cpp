#include <array>

#include "icelcd/doctor.hpp"

namespace icelcd {
namespace {

constexpr int none = 0;

struct Header {
  std::string_view name;
  std::array<int, panel_wire_names.size()> pins;  ///< In the order of PanelWire.
};

// A is the CFAG12864B's; B is that of the LH12864A-1, the Pacific 12864-04 and the AGM1264F.
// clang-format off
constexpr std::array<Header, 4> headers = {{
    //             db0 db1 db2 db3 db4 db5 db6 db7  rs  rw   e cs1 cs2   cs3   cs4   rst
    {"A",         {  4,  5,  6,  7,  8,  9, 10, 11, 16, 15, 17, 12, 13, none, none,   14}},
    {"B",         {  7,  8,  9, 10, 11, 12, 13, 14,  4,  5,  6, 15, 16, none, none,   17}},
    {"SMG12864D", {  9, 10, 11, 12, 13, 14, 15, 16,  6,  7,  8,  2,  1, none, none, none}},
    {"JHD19264A", {  8,  7,  6,  5,  4,  3,  2,  1, 11, 10,  9, 16, 15, none, none,   17}},
}};
// clang-format on

}  // namespace

std::vector<HeaderPin> header_pins(PanelWire wire) {
  std::vector<HeaderPin> pins;
  for (const Header& header : headers) {
    if (const int number = header.pins.at(static_cast<std::size_t>(wire)); number != none) {
      pins.push_back({.header = header.name, .number = number});
    }
  }
  return pins;
}

}  // namespace icelcd
