#pragma once

#include <span>
#include <vector>

#include "icelcd/draw/picture.hpp"
#include "render/ink_map.hpp"
#include "render/size.hpp"

namespace icelcd::draw {

/// Fits a picture to a box as its rows arrive, so that the large original is never held.
///
/// Shrinking uses a Catmull-Rom filter, which is sharp and, unlike Lanczos, leaves no grey echo
/// beside an edge to become stray dots. Enlarging repeats pixels, which keeps pixel art crisp, or
/// uses that filter too, which finds the outline within a soft edge.
class Scaler {
 public:
  enum class Enlarging { by_repeating, smoothly };

  /// The run of source pixels that makes one scaled pixel.
  struct Taps {
    int first = 0;
    std::vector<float> weights;
  };

  Scaler(Size source, Size box, Fit fit, Enlarging enlarging);

  /// Whether it would grow, and shrink in neither direction.
  [[nodiscard]] static bool enlarges(Size source, Size box, Fit fit);

  /// Takes the source's rows from top to bottom.
  void add_row(std::span<const float> row);

  /// No larger than the box. Complete once every row has been added.
  [[nodiscard]] const InkMap& result() const { return result_; }

  /// Whether the result has blends of pixels, and not just copies.
  [[nodiscard]] bool blends() const;

 private:
  InkMap result_;
  std::vector<Taps> column_taps_;
  std::vector<Taps> row_taps_;
  std::vector<float> scaled_row_;
  int rows_added_ = 0;
};

}  // namespace icelcd::draw
