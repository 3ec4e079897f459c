#include "bitstream/whole_file.hpp"

#include <cerrno>
#include <cstdio>
#include <memory>
#include <random>
#include <string>
#include <system_error>

#include "icelcd/error.hpp"

namespace icelcd {
namespace {

namespace fs = std::filesystem;

struct Closer {
  void operator()(std::FILE* file) const noexcept { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Closer>;

enum class Opening { to_read, to_write_new };

File open_file(const fs::path& path, Opening opening) {
#ifdef _WIN32
  // fopen() would take the name in a legacy code page, and msvcrt.dll refuses the mode "x".
  return File(_wfopen(path.c_str(), opening == Opening::to_read ? L"rb" : L"wb"));
#else
  // NOLINTNEXTLINE(clang-analyzer-unix.Stream): it does not see that File closes it.
  return File(std::fopen(path.c_str(), opening == Opening::to_read ? "rb" : "wbx"));
#endif
}

std::error_code last_error() {
  return {errno, std::generic_category()};
}

std::error_code write_new_file(const fs::path& path, const firmware::Bytes& contents) {
  File file = open_file(path, Opening::to_write_new);
  if (!file || std::fwrite(contents.data(), 1, contents.size(), file.get()) != contents.size()) {
    return last_error();
  }
  return std::fclose(file.release()) == 0 ? std::error_code{} : last_error();
}

Error cannot_write(const fs::path& path, const std::string& cause) {
  return {ErrorCode::file,
          "cannot write " + path.string() + ": " + cause + "; choose another path"};
}

}  // namespace

firmware::Bytes read_file(const fs::path& path, std::size_t limit) {
  firmware::Bytes contents(limit);
  const File file = open_file(path, Opening::to_read);
  if (file) {
    contents.resize(std::fread(contents.data(), 1, limit, file.get()));
  }
  if (!file || std::ferror(file.get()) != 0) {
    const std::string cause = last_error().message();
    throw Error(ErrorCode::file,
                "cannot read " + path.string() + ": " + cause + "; check the path");
  }
  return contents;
}

void replace_file(const fs::path& path, const firmware::Bytes& contents) {
  // A rename would put the file in the place of a link or a device.
  std::error_code error;
  const fs::path target = fs::weakly_canonical(path, error);
  if (error) {
    throw cannot_write(path, error.message());
  }
  if (fs::exists(target, error) && !fs::is_regular_file(target, error)) {
    throw cannot_write(path, "it is not a plain file");
  }

  const fs::path draft =
      target.parent_path() / (".icelcd-" + std::to_string(std::random_device{}()));
  error = write_new_file(draft, contents);
  if (!error) {
    fs::rename(draft, target, error);
  }
  if (error) {
    std::error_code ignored;
    fs::remove(draft, ignored);
    throw cannot_write(path, error.message());
  }
}

}  // namespace icelcd
