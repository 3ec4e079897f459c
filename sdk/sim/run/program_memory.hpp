#pragma once

#include <umockdev.h>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "run/gobject.hpp"

namespace icelcd::sim::run {

/// A copy of some of the program's memory. umockdev writes changes back at the end of an ioctl
/// whose argument leads to it. For umockdev's thread only.
class ProgramMemory {
 public:
  /// The argument of the ioctl that the client is making: a number or a pointer.
  [[nodiscard]] static ProgramMemory argument_of(UMockdevIoctlClient* client);

  /// Fetches what the pointer at this offset points to. Throws std::system_error (EFAULT).
  [[nodiscard]] ProgramMemory follow(std::size_t offset, std::size_t size) const;
  /// Makes this memory, which is one pointer, point to `target`.
  void point_to(const ProgramMemory& target) const;

  [[nodiscard]] std::uintptr_t address() const { return data_->client_addr; }
  [[nodiscard]] std::span<std::uint8_t> bytes() const {
    return {data_->data, static_cast<std::size_t>(data_->data_len)};
  }

  template <typename Value>
  [[nodiscard]] Value load() const {
    Value value{};
    std::memcpy(&value, bytes().first(sizeof value).data(), sizeof value);
    return value;
  }

  template <typename Value>
  void store(const Value& value) const {
    std::memcpy(bytes().first(sizeof value).data(), &value, sizeof value);
  }

  /// What this memory, which is one pointer, points to.
  template <typename Value>
  [[nodiscard]] Value load_target() const {
    return follow(0, sizeof(Value)).load<Value>();
  }

 private:
  explicit ProgramMemory(UMockdevIoctlData* adopted) : data_(adopted) {}

  GRef<UMockdevIoctlData> data_;
};

}  // namespace icelcd::sim::run
