#pragma once

#include <arpa/inet.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <string>
#include <system_error>

#include "system/descriptor.hpp"

namespace icelcd::test {

/// The port in text that ends like TcpListener::place().
inline int port_in(const std::string& place) {
  return std::stoi(place.substr(place.rfind(' ')));
}

/// A connection to a server that the test has started. Every wait throws rather than hang.
class TcpClient {
 public:
  explicit TcpClient(int port, const std::string& address = "127.0.0.1") {
    const timeval patience{.tv_sec = 300};
    check(setsockopt(socket_.number(), SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience));
    const sockaddr_in server{.sin_family = AF_INET,
                             .sin_port = htons(static_cast<std::uint16_t>(port)),
                             .sin_addr = {inet_addr(address.c_str())}};
    check(connect(socket_.number(), reinterpret_cast<const sockaddr*>(&server), sizeof server));
  }

  void send(const std::string& bytes) const {
    check(::send(socket_.number(), bytes.data(), bytes.size(), MSG_NOSIGNAL));
  }

  /// Fewer bytes only if the server hangs up.
  [[nodiscard]] std::string receive(std::size_t count) const {
    std::string bytes(count, '\0');
    bytes.resize(check(recv(socket_.number(), bytes.data(), count, MSG_WAITALL)));
    return bytes;
  }

 private:
  static ssize_t check(ssize_t result) {
    if (result < 0) {
      throw std::system_error(errno, std::generic_category(), "test client");
    }
    return result;
  }

  cli::Descriptor socket_{socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)};
};

}  // namespace icelcd::test
