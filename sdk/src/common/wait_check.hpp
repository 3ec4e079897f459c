#pragma once

#include <chrono>
#include <utility>

namespace icelcd {

/// While one exists, this thread's long waits ask it whether to go on. A wait that it ends fails as
/// at a timeout.
///
/// It goes by the thread, since these waits lie on both sides of Transport, which is public.
class WaitCheck {
 public:
  struct Question {
    bool (*keep_waiting)(void* context) = nullptr;  ///< Without one, nothing ends a wait.
    void* context = nullptr;
  };

  /// Between questions, and before the first, so that a quick call asks none.
  static constexpr std::chrono::milliseconds interval{100};

  explicit WaitCheck(Question question)
      : question_(question), outer_(std::exchange(innermost, this)) {}
  WaitCheck(const WaitCheck&) = delete;
  WaitCheck& operator=(const WaitCheck&) = delete;
  ~WaitCheck() { innermost = outer_; }

  [[nodiscard]] bool has_given_up() const noexcept { return has_given_up_; }

  /// For a loop that may wait for a hold to call at least once an interval.
  [[nodiscard]] static bool gives_up() { return innermost != nullptr && innermost->ask_if_due(); }

 private:
  using Clock = std::chrono::steady_clock;

  bool ask_if_due() {
    const bool is_due = question_.keep_waiting != nullptr && Clock::now() - asked_at_ >= interval;
    if (is_due && !has_given_up_) {
      has_given_up_ = !question_.keep_waiting(question_.context);
      asked_at_ = Clock::now();
    }
    return has_given_up_;
  }

  static inline thread_local WaitCheck* innermost = nullptr;

  Question question_;
  WaitCheck* outer_;
  Clock::time_point asked_at_ = Clock::now();
  bool has_given_up_ = false;
};

}  // namespace icelcd
