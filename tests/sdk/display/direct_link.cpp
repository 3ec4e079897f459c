#include "sdk/display/link.hpp"
#include "support/simulation.hpp"

namespace icelcd::test {
namespace {

class DirectLink final : public Link {
 public:
  explicit DirectLink(const sim::SimulatorOptions& options)
      : simulator_(with_fast_model(options)) {}

  std::unique_ptr<Transport> connect() override { return simulator_.connect(); }
  void inspect(const std::function<void(sim::Simulator&)>& look) override { look(simulator_); }

 private:
  sim::Simulator simulator_;
};

}  // namespace

std::unique_ptr<Link> make_link(const sim::SimulatorOptions& options) {
  return std::make_unique<DirectLink>(options);
}

}  // namespace icelcd::test
