#pragma once

#include <optional>

#include "icelcd/panel.hpp"
#include "icelcd/select_wiring.hpp"
#include "protocol/batch.hpp"
#include "protocol/conversation.hpp"

namespace icelcd::survey {

/// What protocol 1.1 adds. With a bridge of 1.0, nothing is known and nothing is done.
class BridgeMemory {
 public:
  /// The transport must outlive it.
  explicit BridgeMemory(Transport& transport);

  /// Whether the bridge checks a select table before it polls with it.
  [[nodiscard]] bool checks_tables() const noexcept { return is_there_; }
  /// These two disturb nothing.
  [[nodiscard]] std::optional<Panel> personalised_panel() const;
  [[nodiscard]] std::optional<SelectWiring> kept_wiring() const;

  /// Until the bridge or the panel loses power. An empty wiring is as good as none.
  void keep_wiring(Conversation& conversation, const SelectWiring& wiring) const;
  /// Says that the table just named needs no check by the bridge.
  void vouch_for_panel(Batch& batch) const;
  /// For a panel that was powered after the bridge. What is sent next waits until it is awake.
  void reset_panel(Conversation& conversation) const;

 private:
  Transport* transport_;
  bool is_there_;
};

}  // namespace icelcd::survey
