#pragma once

#include <verilated.h>

#include <cstdint>
#include <memory>
#include <random>

namespace icelcd::test {

/// A Verilated module whose registers and inputs start as noise. `seed` must not be zero.
template <typename Model>
class Module {
 public:
  explicit Module(int seed = 1) : context_(make_context(seed)), model_(context_.get()) {}

  Model* operator->() { return &model_; }

  /// Lets the outputs follow the inputs, with no clock edge.
  void settle() { model_.eval(); }

  void tick(CData& clock) {
    clock = 0;
    model_.eval();
    clock = 1;
    model_.eval();
  }

  void tick() { tick(model_.clk_i); }

  void reset() {
    model_.rst_i = 1;
    tick();
    model_.rst_i = 0;
  }

 private:
  static std::unique_ptr<VerilatedContext> make_context(int seed) {
    constexpr int random_values = 2;
    auto context = std::make_unique<VerilatedContext>();
    context->threads(1);
    context->randReset(random_values);
    context->randSeed(seed);
    return context;
  }

  std::unique_ptr<VerilatedContext> context_;
  Model model_;
};

inline CData level(bool high) {
  return high ? 1 : 0;
}

/// Seeded stimulus, the same with any standard library.
class Dice {
 public:
  explicit Dice(int seed) : random_(seed) {}

  int below(int limit) { return static_cast<int>(random_() % limit); }
  bool chance(int percent) { return below(100) < percent; }
  std::uint8_t byte() { return static_cast<std::uint8_t>(below(256)); }

 private:
  std::mt19937 random_;
};

}  // namespace icelcd::test
