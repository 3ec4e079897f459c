#pragma once

#include <set>
#include <string>
#include <string_view>

#include "icelcd/draw/canvas.hpp"

namespace icelcd::cli {

/// Tells the user how the glass differs from their text, once for each kind of difference.
class TextWarnings {
 public:
  explicit TextWarnings(const draw::TextStyle& style)
      : wraps_(style.wrap), fits_(style.fit), awaits_unnamed_input_(style.encoding.empty()) {}

  /// Only the first bytes of a stream count.
  void look_at_input(std::string_view bytes);
  void tell(const draw::TextReport& report);

 private:
  enum class Kind { bad_byte, missing, unshaped, cut };

  void tell_once(Kind kind, const std::string& line);

  bool wraps_;
  bool fits_;
  bool awaits_unnamed_input_;
  std::set<Kind> told_;
};

}  // namespace icelcd::cli
