#pragma once

#include <algorithm>
#include <chrono>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "usb/impairments.hpp"
#include "usb/line_coding.hpp"
#include "usb/port.hpp"
#include "usb/receiver.hpp"

namespace icelcd::sim::usb::test {

using Names = std::vector<std::string>;

inline Names rules(const std::vector<Violation>& violations) {
  Names names;
  for (const Violation& violation : violations) {
    names.push_back(violation.rule);
  }
  return names;
}

/// A cable with a script at its far end. It records all that the host sends.
class ScriptedPort : public Port {
 public:
  struct Heard {
    Time start;
    Packet packet;
  };

  /// Called for each good packet; returns the reply, or an empty waveform for none.
  std::function<Waveform(const Packet&)> respond = [](const Packet&) { return Waveform{}; };
  std::function<void()> on_reset = [] {};
  double turnaround_bits = 4;
  Time attach_at = Time::zero();
  Time detach_at = Time::max();

  std::vector<Burst> bursts;
  std::vector<Heard> heard;
  int run_calls = 0;

  /// Makes the device drive the bus, whether or not it is its turn.
  void schedule(const Waveform& waveform, Time start) {
    const Burst burst = Impairer().render(waveform, start);
    for (const Edge& edge : burst.edges) {
      pending_.push_back({edge.time, edge.lines});
    }
    pending_.push_back({burst.release, std::nullopt});
  }

  /// The PIDs heard, SOFs apart, with a space between them.
  [[nodiscard]] std::string transcript() const {
    std::string text;
    for (const Heard& entry : heard) {
      if (entry.packet.pid != Pid::sof) {
        text += text.empty() ? "" : " ";
        text += name(entry.packet.pid);
      }
    }
    return text;
  }

  [[nodiscard]] Time now() const override { return now_; }

  [[nodiscard]] Lines lines() const override {
    return host_.value_or(attached() ? device_.value_or(line::j) : line::se0);
  }

  [[nodiscard]] bool device_drives() const override { return attached() && device_.has_value(); }

  void drive(std::optional<Lines> lines) override {
    host_ = lines;
    if (lines) {
      burst_.edges.push_back({now_, *lines});
    } else {
      burst_.release = now_;
      hear(std::exchange(burst_, {}));
    }
  }

  void run_until(Time time) override {
    while (now_ < time) {
      run_until_change(time);
    }
  }

  void run_until_change(Time deadline) override {
    ++run_calls;
    Time stop = pending_.empty() ? deadline : std::min(deadline, pending_.front().time);
    for (const Time moment : {attach_at, detach_at}) {
      if (moment > now_) {
        stop = std::min(stop, moment);
      }
    }
    now_ = std::max(now_, stop);
    while (!pending_.empty() && pending_.front().time <= now_) {
      device_ = pending_.front().lines;
      pending_.pop_front();
    }
  }

 private:
  struct Change {
    Time time;
    std::optional<Lines> lines;
  };

  [[nodiscard]] bool attached() const { return now_ >= attach_at && now_ < detach_at; }

  void hear(const Burst& burst) {
    bursts.push_back(burst);
    if (burst.edges.front().lines == line::se0) {
      on_reset();
      return;
    }
    ViolationLog ignored;
    if (const std::optional<Packet> packet = decode(burst, ignored)) {
      heard.push_back({burst.edges.front().time, *packet});
      const Waveform reply = respond(*packet);
      if (!reply.empty()) {
        schedule(reply, burst.edges.back().time + bit_times(turnaround_bits));
      }
    }
  }

  Time now_{};
  std::optional<Lines> host_;
  std::optional<Lines> device_;
  std::deque<Change> pending_;
  Burst burst_;
};

}  // namespace icelcd::sim::usb::test
