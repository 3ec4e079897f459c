#include "font/font_file.hpp"

#include <cstdint>
#include <fstream>
#include <iterator>
#include <system_error>
#include <utility>

#include "decode/limits.hpp"
#include "decode/text.hpp"
#include "icelcd/error.hpp"

namespace icelcd::draw {
namespace {

constexpr std::uintmax_t max_file_mebibytes = 128;

}  // namespace

FontFile FontFile::read(const std::filesystem::path& path) {
  const std::string name = printable(path.string());
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error) {
    throw Error(ErrorCode::file, name + ": " + error.message() + "; give the path of a font file");
  }
  if (size > max_file_mebibytes * limits::mebibyte) {
    throw Error(ErrorCode::file, name + ": this is too large for a font; the limit is " +
                                     std::to_string(max_file_mebibytes) + " MiB");
  }
  std::string contents(size, '\0');
  if (!std::ifstream(path, std::ios::binary).read(contents.data(), std::ssize(contents))) {
    throw Error(ErrorCode::file, name + ": the file cannot be read; check its permissions");
  }
  return {name, std::make_shared<std::string>(std::move(contents))};
}

}  // namespace icelcd::draw
