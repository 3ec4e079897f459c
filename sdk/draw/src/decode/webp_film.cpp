#include "decode/webp_film.hpp"

#include <webp/demux.h>

#include <memory>

#include "decode/bad_picture.hpp"

namespace icelcd::draw {
namespace {

WebPData data_of(std::string_view file) {
  return {reinterpret_cast<const std::uint8_t*>(file.data()), file.size()};
}

void play_webp(std::string_view file, Size canvas, const Film::Viewer& view) {
  const WebPData data = data_of(file);
  // With no options, it gives the bytes of Rgba.
  const std::unique_ptr<WebPAnimDecoder, decltype(&WebPAnimDecoderDelete)> decoder(
      WebPAnimDecoderNew(&data, nullptr), WebPAnimDecoderDelete);
  int start_ms = 0;
  do {
    std::uint8_t* bytes = nullptr;
    int end_ms = 0;
    if (!decoder || WebPAnimDecoderGetNext(decoder.get(), &bytes, &end_ms) == 0) {
      throw BadPicture::damaged("a frame cannot be decoded");
    }
    const std::span pixels(reinterpret_cast<const Rgba*>(bytes), canvas.area());
    if (!view(pixels, std::chrono::milliseconds(std::int64_t{end_ms} - start_ms))) {
      return;
    }
    start_ms = end_ms;
  } while (WebPAnimDecoderHasMoreFrames(decoder.get()) != 0);
}

}  // namespace

bool is_animated_webp(std::string_view file) {
  const WebPData data = data_of(file);
  WebPBitstreamFeatures features{};
  return WebPGetFeatures(data.bytes, data.size, &features) == VP8_STATUS_OK &&
         features.has_animation != 0;
}

Film open_webp_film(std::string_view file, Extent extent) {
  const WebPData data = data_of(file);
  WebPDemuxState state = WEBP_DEMUX_PARSE_ERROR;
  const std::unique_ptr<WebPDemuxer, decltype(&WebPDemuxDelete)> demuxer(
      WebPDemuxPartial(&data, &state), WebPDemuxDelete);
  if (state == WEBP_DEMUX_PARSE_ERROR) {
    throw BadPicture::damaged("its frames cannot be told apart");
  }
  if (state != WEBP_DEMUX_DONE) {
    throw BadPicture::cut_short();
  }
  const auto feature = [&](WebPFormatFeature which) {
    return static_cast<int>(WebPDemuxGetI(demuxer.get(), which));
  };
  const Size canvas{feature(WEBP_FF_CANVAS_WIDTH), feature(WEBP_FF_CANVAS_HEIGHT)};
  const int frame_count = extent == Extent::all_frames ? feature(WEBP_FF_FRAME_COUNT) : 1;
  check_film_size(canvas, frame_count, canvas.area() * frame_count);
  return {canvas, static_cast<std::size_t>(frame_count),
          [file, canvas](const Film::Viewer& view) { play_webp(file, canvas, view); }};
}

}  // namespace icelcd::draw
