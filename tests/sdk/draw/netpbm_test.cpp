#include "icelcd/draw/netpbm.hpp"

#include <fstream>
#include <istream>
#include <sstream>
#include <streambuf>
#include <string>
#include <utility>
#include <vector>

#include "dots.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"

namespace icelcd::test {
namespace {

using namespace std::string_literals;
using draw::NetpbmReader;

std::vector<std::string> read_all(const std::string& stream, int width = 2, int height = 2) {
  std::istringstream input(stream);
  NetpbmReader reader(input, "stdin", width, height);
  std::vector<std::string> frames;
  while (const auto frame = reader.next()) {
    frames.push_back(dots(*frame));
  }
  return frames;
}

/// A pipe whose writer has paused: asking for more than it holds would block.
class PausedPipe : public std::streambuf {
 public:
  explicit PausedPipe(std::string bytes) : bytes_(std::move(bytes)) {
    setg(bytes_.data(), bytes_.data(), bytes_.data() + bytes_.size());
  }

  [[nodiscard]] bool would_have_blocked() const { return would_have_blocked_; }

 protected:
  int_type underflow() override {
    would_have_blocked_ = true;
    return traits_type::eof();
  }

 private:
  std::string bytes_;
  bool would_have_blocked_ = false;
};

/// The picture "#./##", each time with no byte after the last one that it needs.
std::vector<std::string> spellings() {
  return {
      "P1\n2 2\n1 0\n1 1",
      "P1 2 2 1011",
      "P2\n2 2\n15\n0 15\n0 0\n",
      "P3\n2 2\n9\n0 0 0 9 9 9\n0 0 0 0 0 0\n",
      "P4\n2 2\n\xBF\xC0",
      "P5\n2 2\n255\n\0\xFF\0\0"s,
      "P5\n2 2\n65535\n\0\xFF\xFF\0\0\xFF\0\xFF"s,
      "P6\n2 2\n255\n\0\0\0\xFF\xFF\xFF\0\0\0\0\0\0"s,
      "P7\nWIDTH 2\nHEIGHT 2\nDEPTH 1\nMAXVAL 1\nTUPLTYPE BLACKANDWHITE\nENDHDR\n\0\1\0\0"s,
      "P7\nWIDTH 2\nHEIGHT 2\nDEPTH 4\nMAXVAL 1\nENDHDR\n\0\0\0\1\0\0\0\0\0\0\0\1\0\0\0\1"s,
      "P4 # one\n#two\n2#three\n\t2#four\n\x80\xC0",
      "P1\r\n# comment\r\n2 2\r\n10\r\n11",
      "P4\r\n2 2\r\n\x80\xC0",
      "P5\n2 2\n255\n\n\xFF\n\n",
      "P5\r2 2\r255\r\n\xFF\n\n",
      "P5\r\n2 2\r\n255\r\n\n\xFF\n\n",
      "\xEF\xBB\xBFP1 2 2 1011",
  };
}

TEST_CASE("every spelling of a frame is returned as soon as its last byte is there") {
  const std::string frame = GENERATE(from_range(spellings()));
  CAPTURE(frame);
  PausedPipe pipe(frame);
  std::istream input(&pipe);
  CHECK(dots(NetpbmReader(input, "pipe", 2, 2).next().value()) == "#./##");
  CHECK_FALSE(pipe.would_have_blocked());
  CHECK(dots(load(frame, 2, 2)) == "#./##");
}

TEST_CASE("frames of all kinds may follow one another") {
  const std::string between = GENERATE("", "\r\n", " \n# comment\n");
  std::string stream;
  for (const std::string& frame : spellings()) {
    stream += frame + between;
  }
  CHECK(read_all(stream) == std::vector<std::string>(spellings().size(), "#./##"));
}

TEST_CASE("frames of different sizes are each fitted") {
  CHECK(read_all("P1 1 1 1 P1 2 1 01") == std::vector<std::string>{"##/##", ".#/.."});
}

TEST_CASE("an empty stream has no frames") {
  CHECK(read_all("").empty());
  CHECK(read_all(" \r\n").empty());
}

TEST_CASE("the end of a fade does not flash") {
  CHECK(read_all("P2 2 1 255 0 1\nP2 2 1 255 0 80\n", 2, 1) ==
        std::vector<std::string>{"##", "#."});
}

TEST_CASE("a dull frame keeps its low contrast") {
  const std::string dull = make_pgm(64, 16, [](int x, int) { return x < 32 ? 80 : 175; });
  std::istringstream input(dull);
  NetpbmReader reader(input, "stdin", 32, 8, {.dither = draw::Dither::diffusion});
  const std::string top_left = dots(reader.next().value()).substr(0, 12);
  CHECK_THAT(top_left, contains("."));
}

TEST_CASE("a frame cut at any byte is reported with its number") {
  const std::string frame =
      GENERATE("P1 2 2 1011"s, "P2 2 1 9 0 9"s, "P2 2 1 255 0 255"s, "P5\n2 1\n65535\nabcd"s,
               "P7\nWIDTH 1\nHEIGHT 1\nDEPTH 3\nMAXVAL 255\nTUPLTYPE RGB\nENDHDR\nabc"s);
  for (std::size_t length = 1; length < frame.size(); ++length) {
    CAPTURE(frame, length);
    check_error([&] { read_all(frame + "\n" + frame.substr(0, length)); }, ErrorCode::file,
                "stdin, frame 2: the picture is cut short");
  }
}

TEST_CASE("a malformed frame is reported with its cause") {
  const auto example = GENERATE(table<std::string, std::string>({
      {"\x89PNG", "not netpbm"},
      {"P8 1 1 1", "not netpbm"},
      {"P1 -2 2 1011", "the width is not a whole number"},
      {"P1 2 2.5 1011", "the height is not a whole number"},
      {"P1 99999999999 1 1", "the width has too many digits"},
      {"P1 0 2 ", "its size is 0x2"},
      {"P1 2 1 12", "neither 0 nor 1"},
      {"P2 1 1 0 0", "the maximum value is 0"},
      {"P2 1 1 65536 0", "the maximum value is 65536"},
      {"P2 1 1 15 16", "a sample is 16"},
      {"P4 65536 1\n", "too large (65536x1"},
      {"P4 8001 8000\n", "too large (8001x8000"},
      {"P7\nWIDTH 1\nHEIGHT 1\nDEPTH 5\nMAXVAL 1\nENDHDR\n", "the depth is 5"},
      {"P7\nTUPLTYPE CMYK\n", "CMYK is not supported"},
      {"P7\nCOLOURS 3\n", "unknown field"},
  }));
  check_error([&] { read_all(std::get<0>(example)); }, ErrorCode::file, std::get<1>(example));
}

TEST_CASE("a stream that cannot be read is not taken for an empty one") {
  std::ifstream input(GENERATE("/", "/no/such/file"));
  NetpbmReader reader(input, "input", 2, 2);
  check_error([&] { return reader.next(); }, ErrorCode::file, "cannot be read");
}

}  // namespace
}  // namespace icelcd::test
