#pragma once

#include <functional>
#include <optional>

#include "icelcd/frame.hpp"
#include "render/flat_colours.hpp"
#include "render/ink_map.hpp"
#include "render/orientation.hpp"
#include "render/palette.hpp"
#include "render/pixel.hpp"
#include "render/size.hpp"
#include "render/target.hpp"

// Every decoder ends here, so all formats give the same dots. The result has the target's size, and
// each of its values is a whole level.
namespace icelcd::draw {

/// A picture as it is stored. Its rows are handed over one by one, so that it need not be held.
struct Picture {
  Size size;
  std::function<void(const RowSink&)> read_rows;
  Orientation orientation;
};

/// What a kind of picture needs beyond scaling and dithering.
struct Treatment {
  /// For a shape on transparency, which is ink whatever its colour.
  std::optional<float> shape_opacity;
  std::optional<Split> split;
  /// For a soft outline, which would fray if it were enlarged and then dithered.
  bool sharpens_when_enlarged = false;
  /// For pixel art, which any other enlargement would mangle.
  bool enlarges_by_whole_numbers = false;
};

/// Reads the rows more than once: first to see what kind of picture it is.
[[nodiscard]] InkMap render_still(const Picture& picture, const Target& target);
/// Reads them twice, to split flat colours. `shared` is what all frames must have alike.
[[nodiscard]] InkMap render_frame(const Picture& picture, const Target& target, Treatment shared);
/// Reads them once.
[[nodiscard]] InkMap render_as(const Picture& picture, const Target& target,
                               const Treatment& treatment);

/// For a result with two levels.
[[nodiscard]] Frame to_frame(const InkMap& levels);

}  // namespace icelcd::draw
