#pragma once

#include <string>

#include "support/process.hpp"

namespace icelcd::test {

class WithSnapshot {
 protected:
  [[nodiscard]] Arguments simulated(const Arguments& arguments,
                                    const std::string& model = "--sim-fast") const {
    Arguments all = {model, "--snapshot", directory / "glass.pbm"};
    all.insert(all.end(), arguments.begin(), arguments.end());
    return all;
  }
  [[nodiscard]] Arguments on_verilog(const Arguments& arguments) const {
    return simulated(arguments, "--sim");
  }
  [[nodiscard]] std::string glass() const { return directory.read("glass.pbm"); }

  ScratchDirectory directory;
};

}  // namespace icelcd::test
