#pragma once

#include <set>
#include <string>

#include "icelcd/draw/canvas.hpp"

namespace icelcd::cli {

/// Tells the user how the glass differs from their text, once for each kind of difference.
class TextWarnings {
 public:
  explicit TextWarnings(const draw::TextStyle& style) : wraps_(style.wrap), fits_(style.fit) {}

  void tell(const draw::TextReport& report);

 private:
  enum class Kind { bad_byte, missing, unshaped, cut };

  void tell_once(Kind kind, const std::string& line);

  bool wraps_;
  bool fits_;
  std::set<Kind> told_;
};

}  // namespace icelcd::cli
