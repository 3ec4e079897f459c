// Usage: run-usbtest DEVICE_NODE TEST ITERATIONS
// Starts one test of the kernel's usbtest driver, which logs the reason for a failure.

#include <fcntl.h>
#include <linux/usbdevice_fs.h>
#include <sys/ioctl.h>
#include <sys/time.h>

#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

namespace {

/// No header exports the driver's interface.
struct Parameters {
  unsigned test = 0;
  unsigned iterations = 0;
  unsigned length = 0;
  unsigned vary = 0;
  unsigned queue_depth = 16;  // Test 10 has 16 kinds of request, and queues this many of them.
  timeval duration{};
};

constexpr auto start_test = _IOWR('U', 100, Parameters);

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() != 3) {
    std::fputs("usage: run-usbtest DEVICE_NODE TEST ITERATIONS\n", stderr);
    return EXIT_FAILURE;
  }
  Parameters parameters{.test = static_cast<unsigned>(std::stoul(arguments[1])),
                        .iterations = static_cast<unsigned>(std::stoul(arguments[2]))};
  usbdevfs_ioctl request{.ioctl_code = static_cast<int>(start_test), .data = &parameters};

  const int device = open(arguments[0].c_str(), O_RDWR);
  if (device < 0 || ioctl(device, USBDEVFS_IOCTL, &request) != 0) {
    std::perror(arguments[0].c_str());
    return EXIT_FAILURE;
  }
  return EXIT_SUCCESS;
}
