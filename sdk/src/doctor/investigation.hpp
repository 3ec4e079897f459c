#pragma once

#include <optional>

#include "icelcd/doctor.hpp"
#include "protocol/conversation.hpp"

namespace icelcd::doctor {

/// Surveys and probes the bus, and compares what comes back with what each hypothesis predicts.
/// The diagnosis has no chips yet, and has a panel only if the bridge may poll with it.
[[nodiscard]] Diagnosis investigate(Conversation& conversation,
                                    const std::optional<Panel>& expected);

/// For results that change, where nothing tells why.
[[nodiscard]] Diagnosis::Cause unknown_loose_contact();

}  // namespace icelcd::doctor
