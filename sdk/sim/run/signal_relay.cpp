#include "run/signal_relay.hpp"

#include <array>
#include <atomic>

namespace icelcd::sim::run {
namespace {

constexpr std::array relayed_signals = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};

std::array<std::atomic<bool>, NSIG> kept;
static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler may use nothing else");

void keep(int signal, siginfo_t* info, void* /*context*/) {
  // The terminal sends Ctrl-C and Ctrl-\ to the whole job, so the child has those already.
  const bool from_keyboard = info->si_code == SI_KERNEL && signal != SIGHUP;
  if (!from_keyboard) {
    kept[signal] = true;
  }
}

}  // namespace

SignalRelay::SignalRelay() {
  struct sigaction action {};
  action.sa_sigaction = keep;
  action.sa_flags = SA_SIGINFO | SA_RESTART;
  for (const int signal : relayed_signals) {
    struct sigaction earlier {};
    sigaction(signal, nullptr, &earlier);
    // What is ignored, as under nohup, stays so for the child too.
    if (earlier.sa_handler != SIG_IGN) {
      earlier_actions_.emplace(signal, earlier);
      kept[signal] = false;
      sigaction(signal, &action, nullptr);
    }
  }
}

SignalRelay::~SignalRelay() {
  for (const auto& [signal, earlier] : earlier_actions_) {
    sigaction(signal, &earlier, nullptr);
  }
}

void SignalRelay::pass_to(pid_t child) const {
  for (const auto& [signal, earlier] : earlier_actions_) {
    if (kept[signal].exchange(false)) {
      kill(child, signal);
    }
  }
}

}  // namespace icelcd::sim::run
