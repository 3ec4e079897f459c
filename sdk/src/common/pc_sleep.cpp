#include "common/pc_sleep.hpp"

#ifdef _WIN32
#include <windows.h>
#else
#include <thread>
#endif

namespace icelcd {

#ifdef _WIN32

// MinGW's sleep_for() rounds down to whole milliseconds, which makes a busy loop of our polling.
// Sleep() lasts until the system's next tick, and those are up to 16 ms apart.
namespace {

/// False if there is no such timer, as before Windows 10 version 1803.
bool wait_for_fine_timer(std::chrono::nanoseconds duration) {
  using TimerTicks = std::chrono::duration<LONGLONG, std::ratio<1, 10'000'000>>;
  constexpr DWORD high_resolution = 2;  // CREATE_WAITABLE_TIMER_HIGH_RESOLUTION, in newer headers.
  const HANDLE timer = CreateWaitableTimerExW(nullptr, nullptr, high_resolution, TIMER_ALL_ACCESS);
  if (timer == nullptr) {
    return false;
  }
  LARGE_INTEGER due{};
  due.QuadPart = -std::chrono::ceil<TimerTicks>(duration).count();  // Negative means "from now".
  const bool has_waited = SetWaitableTimer(timer, &due, 0, nullptr, nullptr, FALSE) != FALSE &&
                          WaitForSingleObject(timer, INFINITE) == WAIT_OBJECT_0;
  CloseHandle(timer);
  return has_waited;
}

}  // namespace

void pc_sleep(std::chrono::nanoseconds duration) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point end = Clock::now() + duration;
  // Either wait goes by another clock than ours, and may end early.
  for (auto left = duration; left > left.zero(); left = end - Clock::now()) {
    if (!wait_for_fine_timer(left)) {
      Sleep(static_cast<DWORD>(std::chrono::ceil<std::chrono::milliseconds>(left).count()));
    }
  }
}

#else

void pc_sleep(std::chrono::nanoseconds duration) {
  std::this_thread::sleep_for(duration);
}

#endif

}  // namespace icelcd
