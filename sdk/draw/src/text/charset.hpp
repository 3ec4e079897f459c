#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace icelcd::draw {

/// An encoding that iconv knows. What is invalid in it becomes U+FFFD.
class Charset {
 public:
  [[nodiscard]] static std::optional<Charset> named(const std::string& name);
  /// The locale's own encoding if that is a legacy one, or else Windows-1252.
  [[nodiscard]] static Charset legacy();

  /// Appends to `text`, and returns how many bytes it took. The rest begin a character.
  std::size_t decode(std::string_view bytes, std::u32string& text);
  /// The same for the last bytes of a text, of which it takes all.
  void decode_last(std::string_view bytes, std::u32string& text);

 private:
  struct Closer {
    void operator()(void* converter) const noexcept;
  };

  explicit Charset(void* converter) : converter_(converter) {}
  [[nodiscard]] static std::optional<Charset> open(const std::string& name);

  std::unique_ptr<void, Closer> converter_;
  std::size_t unit_length_ = 1;  ///< How far to skip at an invalid byte: 2 in UTF-16.
};

}  // namespace icelcd::draw
