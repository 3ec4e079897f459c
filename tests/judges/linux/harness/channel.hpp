#pragma once

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <string>
#include <system_error>

namespace icelcd::test {

/// A pair of connected unix sockets, one of which QEMU inherits as a character device.
class Channel {
 public:
  Channel() {
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends_.data()) != 0) {
      throw std::system_error(errno, std::generic_category(), "socketpair");
    }
  }
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel() {
    close(ends_[0]);
    close(ends_[1]);
  }

  [[nodiscard]] int own_end() const { return ends_[0]; }

  /// The value of QEMU's option -chardev.
  [[nodiscard]] std::string chardev(const std::string& id) const {
    return "socket,id=" + id + ",fd=" + std::to_string(ends_[1]);
  }

  /// Neither waits. They return the number of bytes moved, which may be zero.
  [[nodiscard]] int read(void* bytes, std::size_t size) const {
    return moved(recv(own_end(), bytes, size, MSG_DONTWAIT));
  }
  [[nodiscard]] int write(const void* bytes, std::size_t size) const {
    return moved(send(own_end(), bytes, size, MSG_DONTWAIT));
  }

 private:
  /// QEMU's end stays open here too, so a call can only fail for want of data or room.
  static int moved(ssize_t result) { return result < 0 ? 0 : static_cast<int>(result); }

  std::array<int, 2> ends_{};
};

}  // namespace icelcd::test
