// Writes a firmware.vh with the ROMs of a GUD bitstream: gates have no memories that can be loaded.

#include <cstdlib>
#include <exception>
#include <fstream>
#include <iostream>

#include "judges/netlist/gud_panel.hpp"
#include "support/gud_bitstream.hpp"
#include "verilog_header.hpp"

int main(int argc, char** argv) {
  using namespace icelcd;
  if (argc != 2) {
    std::cerr << "usage: gud_firmware FILE\n";
    return EXIT_FAILURE;
  }
  try {
    const Bitstream bitstream = test::gud_bitstream(test::gud_panel());
    std::ofstream file;
    file.exceptions(std::ios::failbit | std::ios::badbit);
    file.open(argv[1]);
    file << firmware::verilog_header(roms_of(bitstream)) << std::flush;
  } catch (const std::exception& error) {
    std::cerr << "gud_firmware: " << error.what() << '\n';
    return EXIT_FAILURE;
  }
  return EXIT_SUCCESS;
}
