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
/// As text, a byte of dots takes about six.
constexpr std::size_t c_source_bytes = 64 * mebibyte;
constexpr std::size_t decoder_bytes = 700 * mebibyte;

constexpr std::size_t animation_frames = 10'000;
/// An animation's canvas is held whole, and twice for some.
constexpr std::int64_t canvas_pixels = 16 * megapixel;
/// The canvas times the frames, which bounds the time.
constexpr std::int64_t animation_pixels = 2000 * megapixel;

}  // namespace icelcd::draw::limits
