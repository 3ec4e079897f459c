// Writes the files that the build derives from the firmware into the given directory.

#include <cstdlib>
#include <exception>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <sstream>

#include "firmware/gud.hpp"
#include "firmware/protocol.hpp"
#include "verilog_header.hpp"

namespace {

std::string udev_match(const std::string& attribute, std::uint16_t id) {
  std::ostringstream text;
  text << "ATTR{" << attribute << "}==\"" << std::hex << std::setw(4) << std::setfill('0') << id
       << '"';
  return text.str();
}

std::string udev_line(std::uint16_t vendor_id, std::uint16_t product_id, const std::string& more) {
  return "SUBSYSTEM==\"usb\", " + udev_match("idVendor", vendor_id) + ", " +
         udev_match("idProduct", product_id) + ", " + more + "TAG+=\"uaccess\"\n";
}

// iceprog needs no rule here, since Debian's fpga-icestorm brings one.
constexpr const char* programmer_rules =
    R"(# For flashing: the iCEBreaker-bitsy's bootloader, which dfu-util's own rules leave out.
SUBSYSTEM=="usb", ATTR{idVendor}=="1d50", ATTR{idProduct}=="6146", TAG+="uaccess"
# The iCESugar's programmer. icesprog can be built for either subsystem.
SUBSYSTEM=="usb|hidraw", ATTRS{idVendor}=="1d50", ATTRS{idProduct}=="602b", TAG+="uaccess"
# The TinyFPGA BX's bootloader, a serial port, under both IDs that tinyprog looks for.
SUBSYSTEM=="tty", ATTRS{idVendor}=="1d50", ATTRS{idProduct}=="6130", TAG+="uaccess"
SUBSYSTEM=="tty", ATTRS{idVendor}=="1209", ATTRS{idProduct}=="2100", TAG+="uaccess"
)";

std::string udev_rule() {
  using namespace icelcd;
  const std::string ours = std::string("ATTR{manufacturer}==\"") + protocol::manufacturer + "\", ";
  return "# Lets whoever is logged in at this PC use an icelcd bridge.\n" +
         udev_line(protocol::vendor_id, protocol::product_id, "") +
         "# The same for one with the GUD personality, whose ID other displays share.\n" +
         udev_line(firmware::gud::vendor_id, firmware::gud::product_id, ours) + programmer_rules;
}

// A file that keeps its date spares the build a synthesis.
void update_file(const std::filesystem::path& path, const std::string& text) {
  std::ostringstream present;
  present << std::ifstream(path).rdbuf();
  if (present.str() == text) {
    return;
  }
  std::filesystem::create_directories(path.parent_path());
  if (!(std::ofstream(path) << text << std::flush)) {
    throw std::runtime_error("cannot write " + path.string());
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: generate_firmware DIRECTORY\n";
    return EXIT_FAILURE;
  }
  try {
    using namespace icelcd::firmware;
    const std::filesystem::path directory = argv[1];
    update_file(directory / "firmware.vh", verilog_header(default_roms()));
    update_file(directory / "placeholders" / "firmware.vh", verilog_header(placeholder_roms()));
    update_file(directory / icelcd::protocol::udev_rule_file, udev_rule());
  } catch (const std::exception& error) {
    std::cerr << "generate_firmware: " << error.what() << '\n';
    return EXIT_FAILURE;
  }
  return EXIT_SUCCESS;
}
