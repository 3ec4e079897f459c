#include "panel/vcd_writer.hpp"

#include <locale>
#include <utility>

#include "panel/write_error.hpp"

namespace icelcd::sim {
namespace {

/// The short code by which the dump refers to a signal: a number in printable characters.
std::string identifier(std::size_t index) {
  constexpr char first = '!';
  constexpr std::size_t base = '~' - first + 1;
  std::string code;
  do {
    code += static_cast<char>(first + index % base);
    index /= base;
  } while (index > 0);
  return code;
}

}  // namespace

VcdWriter::VcdWriter(std::filesystem::path path, const std::string& scope,
                     std::vector<Signal> signals)
    : path_(std::move(path)), signals_(std::move(signals)), file_(path_, std::ios::binary) {
  throw_if_failed();
  file_.imbue(std::locale::classic());  // The program's own locale might group the digits.
  write_header(scope);
}

void VcdWriter::set(Time now, std::size_t index, std::uint32_t value) {
  if (std::exchange(signals_.at(index).value, value) == value || failure_) {
    return;
  }
  write_time(now);
  write_value(index);
  throw_if_failed();
}

void VcdWriter::finish(Time now) {
  write_time(now);
  file_.flush();
  throw_if_failed();
}

void VcdWriter::write_header(const std::string& scope) {
  file_ << "$timescale 1ns $end\n";
  file_ << "$scope module " << scope << " $end\n";
  for (std::size_t index = 0; index < signals_.size(); ++index) {
    const Signal& signal = signals_[index];
    file_ << "$var wire " << signal.width << ' ' << identifier(index) << ' ' << signal.name;
    if (signal.width > 1) {
      file_ << " [" << signal.width - 1 << ":0]";
    }
    file_ << " $end\n";
  }
  file_ << "$upscope $end\n$enddefinitions $end\n#0\n$dumpvars\n";
  for (std::size_t index = 0; index < signals_.size(); ++index) {
    write_value(index);
  }
  file_ << "$end\n";
}

void VcdWriter::write_time(Time now) {
  const auto time = std::chrono::round<std::chrono::nanoseconds>(now);
  if (time > written_time_) {
    file_ << '#' << time.count() << '\n';
    written_time_ = time;
  }
}

void VcdWriter::write_value(std::size_t index) {
  const Signal& signal = signals_[index];
  std::string bits;
  for (int bit = signal.width - 1; bit >= 0; --bit) {
    bits += ((signal.value >> bit) & 1U) != 0 ? '1' : '0';
  }
  if (signal.width > 1) {
    file_ << 'b' << bits << ' ';
  } else {
    file_ << bits;
  }
  file_ << identifier(index) << '\n';
}

void VcdWriter::throw_if_failed() {
  // errno has the cause only at first.
  if (file_.fail() && !failure_) {
    failure_ = write_error(path_);
  }
  if (failure_) {
    throw Error(*failure_);
  }
}

}  // namespace icelcd::sim
