#include "watch/watched_picture.hpp"

#include <sys/stat.h>

#include <system_error>
#include <utility>

#include "icelcd/error.hpp"

namespace icelcd::cli {
namespace {

// Opening a pipe would wait for a writer, perhaps for ever.
void check_is_file(const std::filesystem::path& path) {
  std::error_code ignored;  // Loading the file reports the same failure.
  const std::filesystem::file_status status = std::filesystem::status(path, ignored);
  if (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status)) {
    throw Error(ErrorCode::file, "cannot watch " + path.string() +
                                     ": it is not a regular file; name a picture file, or give a "
                                     "pipe to 'icelcd stream'");
  }
}

}  // namespace

WatchedPicture::WatchedPicture(std::filesystem::path path, Loader load)
    : path_(std::move(path)), load_(std::move(load)) {
  check_is_file(path_);
}

WatchedPicture::News WatchedPicture::look(Clock::time_point now) {
  // The stamp is taken first, so that a write during the loading is seen by the next look.
  if (const Stamp stamp = read_stamp(); stamp != stamp_) {
    stamp_ = stamp;
    settles_at_ = now + settling_time;
    return reload(/*settled=*/false);
  }
  if (settles_at_ && now >= *settles_at_) {
    settles_at_.reset();
    return reload(/*settled=*/true);
  }
  return {};
}

WatchedPicture::Stamp WatchedPicture::read_stamp() const {
  struct stat status {};
  if (stat(path_.c_str(), &status) != 0) {
    return {};
  }
  // Not the time of modification, which `cp -p` and rsync set back.
  const timespec& changed = status.st_ctim;
  return {
      .device = status.st_dev,
      .inode = status.st_ino,
      .size = status.st_size,
      .changed = std::chrono::seconds(changed.tv_sec) + std::chrono::nanoseconds(changed.tv_nsec)};
}

WatchedPicture::News WatchedPicture::reload(bool settled) {
  try {
    check_is_file(path_);
    Frame picture = load_(path_);
    trouble_.clear();
    if (picture != picture_) {
      picture_ = std::move(picture);
      return {.picture = picture_};
    }
  } catch (const Error& error) {
    if (settled && error.what() != trouble_) {
      trouble_ = error.what();
      return {.trouble = trouble_};
    }
  }
  return {};
}

}  // namespace icelcd::cli
