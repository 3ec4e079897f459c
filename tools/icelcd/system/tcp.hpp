#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "system/descriptor.hpp"

namespace icelcd::cli {

/// The server's end of a connection. Nothing here blocks.
class TcpConnection {
 public:
  explicit TcpConnection(Descriptor socket) noexcept : socket_(std::move(socket)) {}

  [[nodiscard]] int descriptor() const noexcept { return socket_.number(); }

  /// Some of what has arrived, which may be no bytes. Returns nothing once the peer has gone.
  [[nodiscard]] std::optional<std::vector<std::uint8_t>> receive() const;
  /// Returns false if the peer has gone, or has left so much unread that this does not fit.
  [[nodiscard]] bool send(std::span<const std::uint8_t> bytes) const;

 private:
  Descriptor socket_;
};

class TcpListener {
 public:
  /// `address` is numeric, IPv4 or IPv6. Port 0 stands for any free one.
  /// Throws Error if it is no address, or cannot be listened on.
  TcpListener(const std::string& address, int port);

  [[nodiscard]] static bool is_address(const std::string& text);

  /// Readable while a connection waits.
  [[nodiscard]] int descriptor() const noexcept { return socket_.number(); }
  /// Where it really listens, such as "127.0.0.1 port 2425".
  [[nodiscard]] std::string place() const;

  /// Does not block. Throws std::system_error if the process is out of descriptors or memory.
  [[nodiscard]] std::optional<TcpConnection> accept() const;

 private:
  Descriptor socket_;
};

}  // namespace icelcd::cli
