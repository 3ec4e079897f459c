// Whatever a stream holds, the reader must give frames of the right size and then an end or a
// one-line error, and must give the same if the stream arrives a byte at a time.
#include <cstddef>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "icelcd/draw/netpbm.hpp"
#include "icelcd/error.hpp"
#include "readers.hpp"

namespace icelcd::test {
namespace {

// Small, so that short inputs are shrunk as well as enlarged.
constexpr int width = 5;
constexpr int height = 3;

class SlowPipe : public std::streambuf {
 public:
  explicit SlowPipe(std::string_view bytes) : rest_(bytes) {}

 protected:
  int_type underflow() override {
    if (rest_.empty()) {
      return traits_type::eof();
    }
    byte_ = rest_.front();
    rest_.remove_prefix(1);
    setg(&byte_, &byte_, &byte_ + 1);
    return traits_type::to_int_type(byte_);
  }

 private:
  std::string_view rest_;
  char byte_ = 0;
};

struct Outcome {
  std::vector<Frame> frames;
  std::string error;

  friend bool operator==(const Outcome&, const Outcome&) = default;
};

Outcome read_all(std::streambuf& buffer, const draw::PictureOptions& options) {
  std::istream input(&buffer);
  draw::NetpbmReader reader(input, "stream", width, height, options);
  Outcome outcome;
  try {
    while (const auto frame = reader.next()) {
      require(frame->width() == width && frame->height() == height, "a frame has the size asked");
      outcome.frames.push_back(*frame);
    }
  } catch (const Error& error) {
    outcome.error = error.what();
    require(error.code() == ErrorCode::file, "an error blames the stream");
    require_one_line(outcome.error);
  }
  return outcome;
}

// The length picks the options, so that an input remains a stream that the command can replay.
draw::PictureOptions options_for(std::size_t length) {
  const auto pick = [&length](std::size_t choices) {
    const std::size_t choice = length % choices;
    length /= choices;
    return choice;
  };
  return {.fit = static_cast<draw::Fit>(pick(3)),
          .dither = static_cast<draw::Dither>(pick(4)),
          .invert = pick(2) != 0,
          .rotation = static_cast<draw::Rotation>(pick(4))};
}

}  // namespace

void fuzz_netpbm(const std::string& stream) {
  const draw::PictureOptions options = options_for(stream.size());
  std::stringbuf whole(stream);
  SlowPipe slow(stream);
  require(read_all(whole, options) == read_all(slow, options), "the pace makes no difference");
}

}  // namespace icelcd::test
