#include "icelcd/draw/font.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <string>
#include <utility>

#include "decode/format.hpp"
#include "decode/text.hpp"
#include "font/bdf_mender.hpp"
#include "font/font_stack.hpp"
#include "font/system_fonts.hpp"
#include "icelcd/error.hpp"
#include "text/layout.hpp"

namespace icelcd::draw {
namespace {

Error no_built_in_size(int size) {
  std::string message = "the built-in font has no size " + std::to_string(size) + "; choose ";
  for (const int choice : Font::built_in_sizes) {
    message += std::to_string(choice) + ", ";
  }
  return {ErrorCode::invalid_argument, message + "or an outline font"};
}

int saturate(std::int64_t length) {
  return static_cast<int>(std::min<std::int64_t>(length, std::numeric_limits<int>::max()));
}

void check_font_size(std::optional<int> size) {
  if (size && (*size < 1 || *size > Font::max_size)) {
    throw Error(ErrorCode::invalid_argument, "a font cannot have size " + std::to_string(*size) +
                                                 "; give 1 to " + std::to_string(Font::max_size));
  }
}

std::shared_ptr<const FontStack> open_or_mend(const FontFile& file, std::optional<int> size) {
  const std::string text = without_text_encoding(*file.contents);
  // FreeType would read all of a BDF file before it missed the end.
  if (!is_bdf(text) || text.rfind("ENDFONT") != std::string::npos) {
    try {
      return std::make_shared<FontStack>(file, size);
    } catch (const Error& error) {
      if (error.code() != ErrorCode::file || !is_bdf(text)) {
        throw;
      }
    }
  }
  const FontFile mended{file.name, std::make_shared<std::string>(mend_bdf(text, file.name))};
  return std::make_shared<FontStack>(mended, size);
}

}  // namespace

Font::Font(std::shared_ptr<const FontStack> stack) : stack_(std::move(stack)) {}

Font Font::built_in(int size) {
  if (std::ranges::count(built_in_sizes, size) == 0) {
    throw no_built_in_size(size);
  }
  return Font(FontStack::built_in(size));
}

Font Font::load(const std::filesystem::path& path, std::optional<int> size) {
  check_font_size(size);
  return Font(open_or_mend(FontFile::read(path), size));
}

Font Font::installed(const std::string& name, std::optional<int> size) {
  if (lower_case(name) == "spleen") {
    return size ? built_in(*size) : built_in();
  }
  check_font_size(size);
  const std::optional<FontFile> file = find_system_font(name, size);
  if (!file) {
    throw Error(ErrorCode::file, "no font called '" + name +
                                     "' is installed; give a font file's path, or one of the "
                                     "names that 'fc-list : family' prints");
  }
  return Font(std::make_shared<FontStack>(*file, size));
}

int Font::line_height() const noexcept {
  return stack_->line().height;
}

TextSize Font::measure(std::string_view text, int wrap_width) const {
  const std::vector<TextRow> rows = lay_out(*stack_, lines_of(text), wrap_width).rows;
  std::int64_t width = 0;
  for (const TextRow& row : rows) {
    width = std::max(width, row.width);
  }
  return {saturate(width), saturate(std::ssize(rows) * line_height())};
}

}  // namespace icelcd::draw
