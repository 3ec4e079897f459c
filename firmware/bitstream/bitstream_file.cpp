#include "firmware/bitstream_file.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "crc.hpp"
#include "firmware/bad_bitstream.hpp"

namespace icelcd::firmware {
namespace {

constexpr std::array<std::uint8_t, 6> signature = {'i', 'c', 'e', 'l', 'c', 'd'};

struct Trailer {
  std::uint8_t format = 0;
  Bytes body;
};

// What surrounds the body is the same in every format, so that damage is never taken for novelty.
Trailer read_trailer(std::span<const std::uint8_t> file, std::size_t image_size) {
  FieldReader reader(file);
  reader.skip(image_size);
  if (reader.remaining() < signature.size() ||
      !std::ranges::equal(reader.bytes(signature.size()), signature)) {
    throw BadBitstream(
        "is another design's bitstream, or has lost its end; give a .bin from build/bitstreams");
  }
  const std::uint8_t format = reader.u8();
  Bytes body = reader.bytes(reader.u16());
  const std::uint16_t crc = crc16(file.first(reader.position()));
  if (reader.u16() != crc) {
    throw BadBitstream::corrupt("its CRC is wrong");
  }
  if (reader.remaining() > 0) {
    throw BadBitstream::corrupt("it goes on after its end");
  }
  if (format == 0 || format > BitstreamFile::latest_format) {
    throw BadBitstream("has format " + std::to_string(format) +
                       ", which this release does not know; use a later icelcd");
  }
  return {.format = format, .body = std::move(body)};
}

}  // namespace

BitstreamFile BitstreamFile::finish(std::span<const std::uint8_t> image, std::string board) {
  BitstreamFile result(image);
  const Roms placeholders = placeholder_roms();
  for (const auto rom : every_rom) {
    result.maps_.push_back(RomMap::locate(placeholders.*rom, result.image_));
  }
  result.board = std::move(board);
  result.roms = default_roms();
  return result;
}

BitstreamFile BitstreamFile::parse(std::span<const std::uint8_t> file) {
  BitstreamFile result(file);
  try {
    const Trailer trailer = read_trailer(file, result.image_.size());
    result.format = trailer.format;
    result.read_body(trailer.body);
  } catch (const std::out_of_range&) {
    throw BadBitstream::cut_short();
  }
  return result;
}

void BitstreamFile::read_body(const Bytes& body) {
  try {
    FieldReader reader(body);
    board = reader.text();
    const Roms expected = default_roms();
    for (const auto rom : every_rom) {
      maps_.push_back(RomMap::decode(reader));
      roms.*rom = maps_.back().read(image_);
      if ((roms.*rom).size() != (expected.*rom).size()) {
        throw BadBitstream::corrupt("a ROM has the wrong size");
      }
    }
    notes = reader.bytes(reader.remaining());
  } catch (const std::out_of_range& error) {
    throw BadBitstream::corrupt(error.what());
  }
}

Bytes BitstreamFile::bytes() const {
  Ice40Image image = image_;
  Fields body;
  body.text(board);
  for (std::size_t i = 0; i < every_rom.size(); ++i) {
    maps_.at(i).write(roms.*every_rom.at(i), image);
    maps_.at(i).encode(body);
  }
  body.append(notes);

  Fields file;
  file.append(image.bytes()).append(signature).u8(format);
  file.u16(body.bytes().size()).append(body.bytes());
  return file.u16(crc16(file.bytes())).bytes();
}

}  // namespace icelcd::firmware
