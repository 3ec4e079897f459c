#include "icelcd/error.hpp"

namespace icelcd {

Error::Error(ErrorCode code, const std::string& message)
    : std::runtime_error(message), code_(code) {}

}  // namespace icelcd
