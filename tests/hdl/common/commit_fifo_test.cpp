#include <Vcommit_fifo.h>

#include <deque>
#include <vector>

#include "hdl/module.hpp"
#include "support/catch.hpp"

namespace icelcd::test {
namespace {

constexpr std::size_t capacity = 16;

struct Inputs {
  bool write = false;
  std::uint8_t data = 0;
  bool commit = false;
  bool rewind = false;
  bool read = false;
  bool retain = false;
  bool replay = false;
};

/// The FIFO beside a model of it, compared on every clock.
class CheckedFifo {
 public:
  explicit CheckedFifo(int seed = 1) : fifo_(seed) { fifo_.reset(); }

  void clock(const Inputs& inputs) {
    fifo_->in_valid_i = level(inputs.write);
    fifo_->in_data_i = inputs.data;
    fifo_->commit_i = level(inputs.commit);
    fifo_->rewind_i = level(inputs.rewind);
    fifo_->out_ready_i = level(inputs.read);
    fifo_->retain_i = level(inputs.retain);
    fifo_->replay_i = level(inputs.replay);
    fifo_.settle();
    check_outputs();
    update_model(inputs);
    fifo_.tick();
  }

  void drain() {
    for (std::size_t i = 0; i < 2 * (capacity + 2); ++i) {
      clock({.read = true});
    }
    REQUIRE(committed_.empty());
  }

  [[nodiscard]] const std::vector<std::uint8_t>& delivered() const { return delivered_; }
  [[nodiscard]] int refusals() const { return refusals_; }

 private:
  void check_outputs() {
    REQUIRE(fifo_->empty_o == level(committed_.empty()));
    if (fifo_->out_valid_o != 0) {
      REQUIRE(fifo_->out_data_o == committed_.at(0));
    }
    REQUIRE(fifo_->level_o == kept_.size() + committed_.size() + open_.size());
    REQUIRE(fifo_->in_ready_o == level(fifo_->level_o < capacity));
  }

  void update_model(const Inputs& inputs) {
    if (!inputs.retain) {
      kept_.clear();
    }
    if (inputs.read && fifo_->out_valid_o != 0) {
      delivered_.push_back(committed_.front());
      kept_.push_back(committed_.front());
      committed_.pop_front();
    }
    if (inputs.retain && inputs.replay) {
      committed_.insert(committed_.begin(), kept_.begin(), kept_.end());
      kept_.clear();
    }
    if (inputs.commit) {
      committed_.insert(committed_.end(), open_.begin(), open_.end());
      open_.clear();
    }
    if (inputs.write && fifo_->in_ready_o != 0) {
      open_.push_back(inputs.data);
    } else if (inputs.write) {
      ++refusals_;
    }
    if (inputs.rewind && !inputs.commit) {
      open_.clear();
    }
  }

  Module<Vcommit_fifo> fifo_;
  std::vector<std::uint8_t> kept_;
  std::deque<std::uint8_t> committed_;
  std::vector<std::uint8_t> open_;
  std::vector<std::uint8_t> delivered_;
  int refusals_ = 0;
};

TEST_CASE("commit_fifo follows its model through stalls, commits, rewinds and replays") {
  const int write_percent = GENERATE(15, 60, 100);
  const int read_percent = GENERATE(5, 50, 100);
  CAPTURE(write_percent, read_percent);
  const int seed = 1000 * write_percent + read_percent;
  Dice dice(seed);
  CheckedFifo fifo(seed);
  for (int i = 0; i < 5000; ++i) {
    fifo.clock({.write = dice.chance(write_percent),
                .data = dice.byte(),
                .commit = dice.chance(10),
                .rewind = dice.chance(4),
                .read = dice.chance(read_percent),
                .retain = i / 100 % 4 == 0,
                .replay = dice.chance(3)});
  }
  fifo.drain();
  CHECK(fifo.delivered().size() > 10 * capacity);
  if (write_percent > read_percent) {
    CHECK(fifo.refusals() > 0);
  }
}

TEST_CASE("commit_fifo refuses what does not fit, and a rewind makes room again") {
  CheckedFifo fifo;
  fifo.clock({.write = true, .data = 1});
  fifo.clock({.commit = true});
  for (std::size_t i = 0; i < 2 * capacity; ++i) {
    fifo.clock({.write = true, .data = 2, .read = true});
  }
  CHECK(fifo.refusals() == capacity);

  fifo.clock({.rewind = true});
  fifo.clock({.write = true, .data = 3});
  fifo.clock({.commit = true});
  fifo.drain();
  CHECK(fifo.delivered() == std::vector<std::uint8_t>{1, 3});
}

}  // namespace
}  // namespace icelcd::test
