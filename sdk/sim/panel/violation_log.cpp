#include "panel/violation_log.hpp"

#include <chrono>
#include <iomanip>
#include <limits>
#include <sstream>
#include <utility>

namespace icelcd::sim {

void ViolationLog::add(Time time, std::string rule, std::string detail) {
  ++count_;
  if (kept_.size() < capacity) {
    kept_.push_back({time, std::move(rule), std::move(detail)});
  }
}

std::string describe_span(Time span) {
  const std::chrono::duration<double, std::nano> nanoseconds = span;
  std::ostringstream text;
  text << std::setprecision(std::numeric_limits<double>::digits10) << nanoseconds.count() << " ns";
  return text.str();
}

std::string describe_byte(std::uint8_t byte) {
  std::ostringstream text;
  text << "0x" << std::hex << std::uppercase << std::setfill('0') << std::setw(2) << int{byte};
  return text.str();
}

}  // namespace icelcd::sim
