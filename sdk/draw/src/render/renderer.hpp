#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "icelcd/draw/picture.hpp"
#include "icelcd/frame.hpp"
#include "render/ink_map.hpp"
#include "render/orientation.hpp"
#include "render/pixel.hpp"
#include "render/scaler.hpp"
#include "render/size.hpp"

namespace icelcd::draw {

/// The frame that a picture is to become.
struct Target {
  Size size;
  PictureOptions options;
  int levels = 2;
  /// Contrast is then left alone, as it would jump from frame to frame.
  bool is_video = false;

  /// Tells the user, if the caller listens. The file's name is put in front later.
  void note(std::string line) const {
    if (options.notes != nullptr) {
      options.notes->push_back(std::move(line));
    }
  }
};

/// Throws Error unless a Frame can have its size and its options are in range.
void check_target(const Target& target);

/// The result of a Renderer with two levels.
[[nodiscard]] Frame to_frame(const InkMap& levels);

/// Turns rows of pixels into a frame. Every decoder ends here, so all formats give the same dots.
class Renderer {
 public:
  /// `source` is the size as stored, before `orientation` is applied.
  Renderer(Size source, const Target& target, Orientation orientation = {});

  /// Takes the stored rows from top to bottom.
  void add_row(std::span<const Pixel> row);

  /// Of the target's size; each value is a whole level.
  [[nodiscard]] InkMap finish() const;

 private:
  Target target_;
  Orientation orientation_;
  Scaler scaler_;
  std::vector<float> ink_row_;
};

}  // namespace icelcd::draw
