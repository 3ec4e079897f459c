// One program for all the readers, since building it takes longer than running it. The variable
// READER chooses.
#include <cstddef>
#include <cstdint>
#include <map>

#include "readers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace icelcd::test;
  static const std::map<std::string, void (*)(const std::string&)> readers = {
      {"bdf", fuzz_bdf},
      {"c_array", fuzz_c_array},
      {"gif", fuzz_gif},
      {"netpbm", fuzz_netpbm},
      {"text", fuzz_text}};
  const char* const name = std::getenv("READER");  // NOLINT(concurrency-mt-unsafe): one thread.
  const auto reader = readers.find(name == nullptr ? "" : name);
  require(reader != readers.end(), "READER names a reader");
  reader->second(std::string(data, data + size));
  return 0;
}
