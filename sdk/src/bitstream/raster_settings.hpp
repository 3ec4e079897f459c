#pragma once

#include "icelcd/panel.hpp"
#include "protocol/batch.hpp"

namespace icelcd {

/// Adds the boot script's settings that make the bridge show row-major frames of the panel's size.
/// Throws Error (invalid_argument) if the glass is too large for that.
void add_raster_settings(Batch& batch, const Panel& panel, bool zero_is_on);

}  // namespace icelcd
