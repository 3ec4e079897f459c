#pragma once

namespace icelcd {

/// What a bridge tells the PC that it is. Later releases may add values.
enum class Personality {
  native,  ///< A device for this SDK.
  gud,     ///< A generic USB display, which Linux's own driver makes a framebuffer and a DRM card.
};

}  // namespace icelcd
