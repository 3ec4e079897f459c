#pragma once

#include <cstddef>
#include <cstdint>

// Above what a phone produces, and low enough to keep decoding under 1 GiB of memory.
namespace icelcd::draw::limits {

constexpr std::int64_t megapixel = 1'000'000;
constexpr std::size_t mebibyte = std::size_t{1} << 20;

constexpr int side = 65'535;
constexpr std::int64_t pixels = 64 * megapixel;
/// A JPEG may be larger, because it is shrunk while it is decoded.
constexpr std::int64_t jpeg_pixels = 256 * megapixel;
constexpr std::size_t file_bytes = 256 * mebibyte;
constexpr std::size_t decoder_bytes = 700 * mebibyte;

}  // namespace icelcd::draw::limits
