#pragma once

#include <string>
#include <vector>

#include "icelcd/draw/picture.hpp"
#include "system/output.hpp"

namespace icelcd::cli {

/// Calls `load` with the options, and tells the user each of the decoder's notes, once.
template <typename Load>
[[nodiscard]] auto load_with_notes(draw::PictureOptions options, const Load& load) {
  std::vector<std::string> notes;
  options.notes = &notes;
  auto picture = load(options);
  for (const std::string& note : notes) {
    complain_once(note);
  }
  return picture;
}

}  // namespace icelcd::cli
