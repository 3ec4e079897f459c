#include "system/tcp.hpp"

#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include <array>
#include <cerrno>
#include <cstddef>
#include <memory>
#include <system_error>

#include "icelcd/error.hpp"

namespace icelcd::cli {
namespace {

constexpr int socket_flags = SOCK_CLOEXEC | SOCK_NONBLOCK;

using AddressInfo = std::unique_ptr<addrinfo, decltype(&freeaddrinfo)>;

/// Null if `address` is not numeric. No name server is asked.
AddressInfo parse_address(const std::string& address, int port) {
  const addrinfo hints{.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  const int error = getaddrinfo(address.c_str(), std::to_string(port).c_str(), &hints, &found);
  return {error == 0 ? found : nullptr, freeaddrinfo};
}

void switch_on(const Descriptor& socket, int level, int option) {
  const int on = 1;
  setsockopt(socket.number(), level, option, &on, sizeof on);
}

Error listening_error(const std::string& address, int port, int cause) {
  const std::string remedy = cause == EADDRINUSE
                                 ? "stop the program that has it, or choose another address or port"
                                 : "choose an address of this machine, and a port above 1023";
  return {ErrorCode::invalid_argument, "cannot listen on " + address + " port " +
                                           std::to_string(port) + ": " +
                                           std::generic_category().message(cause) + "; " + remedy};
}

Descriptor listen_on(const std::string& address, int port) {
  const AddressInfo info = parse_address(address, port);
  if (!info) {
    throw listening_error(address, port, EINVAL);
  }
  Descriptor socket(::socket(info->ai_family, SOCK_STREAM | socket_flags, 0));
  if (!socket.is_open()) {
    throw listening_error(address, port, errno);
  }
  // Or a restart would have to wait a minute for the last run's connections to be forgotten.
  switch_on(socket, SOL_SOCKET, SO_REUSEADDR);
  if (bind(socket.number(), info->ai_addr, info->ai_addrlen) != 0 ||
      listen(socket.number(), SOMAXCONN) != 0) {
    throw listening_error(address, port, errno);
  }
  return socket;
}

}  // namespace

std::optional<std::vector<std::uint8_t>> TcpConnection::receive() const {
  constexpr std::size_t most_bytes = 4096;
  std::vector<std::uint8_t> bytes(most_bytes);
  const ssize_t length = recv(descriptor(), bytes.data(), bytes.size(), 0);
  if (length == 0 || (length < 0 && errno != EAGAIN)) {
    return std::nullopt;
  }
  bytes.resize(length < 0 ? 0 : length);
  return bytes;
}

bool TcpConnection::send(std::span<const std::uint8_t> bytes) const {
  return ::send(descriptor(), bytes.data(), bytes.size(), MSG_NOSIGNAL) == std::ssize(bytes);
}

TcpListener::TcpListener(const std::string& address, int port)
    : socket_(listen_on(address, port)) {}

bool TcpListener::is_address(const std::string& text) {
  return parse_address(text, 0) != nullptr;
}

std::string TcpListener::place() const {
  sockaddr_storage storage{};
  auto* address = reinterpret_cast<sockaddr*>(&storage);
  socklen_t length = sizeof storage;
  getsockname(descriptor(), address, &length);

  std::array<char, NI_MAXHOST> host{};
  std::array<char, NI_MAXSERV> port{};
  getnameinfo(address, length, host.data(), host.size(), port.data(), port.size(),
              NI_NUMERICHOST | NI_NUMERICSERV);
  return std::string(host.data()) + " port " + port.data();
}

std::optional<TcpConnection> TcpListener::accept() const {
  Descriptor socket(accept4(descriptor(), nullptr, nullptr, socket_flags));
  if (socket.is_open()) {
    switch_on(socket, IPPROTO_TCP, TCP_NODELAY);
    return TcpConnection(std::move(socket));
  }
  // Any other failure concerns only the one connection, which is gone.
  if (errno == EMFILE || errno == ENFILE || errno == ENOBUFS || errno == ENOMEM) {
    throw std::system_error(errno, std::generic_category(), "cannot accept a connection");
  }
  return std::nullopt;
}

}  // namespace icelcd::cli
