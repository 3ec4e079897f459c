#pragma once

#include <filesystem>
#include <string_view>

namespace icelcd::cli {

/// Makes closed standard streams and broken pipes harmless. Call it before opening any file.
void guard_standard_streams();

/// Writes to stdout, unbuffered. If its reader has left, the text is dropped and the work goes on.
/// Throws Error (file) for any other failure.
void print(std::string_view text);

/// Writes one line to stderr, after the program's name.
void complain(std::string_view message);

/// Throws Error (file) if `path` could not be written. It creates and changes nothing.
void check_writable(const std::filesystem::path& path);

}  // namespace icelcd::cli
