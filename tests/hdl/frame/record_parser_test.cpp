#include <Vrecord_parser.h>

#include "firmware/protocol.hpp"
#include "hdl/module.hpp"
#include "support/catch.hpp"

namespace icelcd::test {
namespace {

enum class Role { header, header_end, payload, payload_end };

/// Feeds records with random stalls, and checks what the parser says of each byte.
class CheckedParser {
 public:
  explicit CheckedParser(int seed) : parser_(seed), dice_(seed) { parser_.reset(); }

  void reset() { parser_.reset(); }

  void feed(int byte, Role role) {
    parser_->advance_i = 0;
    while (dice_.chance(30)) {
      parser_->data_i = dice_.byte();
      parser_.tick();
    }
    parser_->advance_i = 1;
    parser_->data_i = static_cast<CData>(byte);
    parser_.settle();
    REQUIRE(parser_->header_end_o == level(role == Role::header_end));
    REQUIRE(parser_->payload_o == level(role == Role::payload || role == Role::payload_end));
    REQUIRE(parser_->payload_end_o == level(role == Role::payload_end));
    parser_.tick();
  }

  void feed_header(int opcode, int first, int second) {
    feed(opcode, Role::header);
    feed(first, Role::header);
    REQUIRE(parser_->opcode_o == opcode);
    REQUIRE(parser_->first_o == first);
    REQUIRE(parser_->is_run_o == level(is_run(opcode)));
    feed(second, Role::header_end);
  }

  void feed_run(int opcode, int column, int count) {
    feed_header(opcode, column, count);
    for (int i = 0; i < count; ++i) {
      REQUIRE(parser_->opcode_o == opcode);
      REQUIRE(parser_->first_o == column + i);
      feed(dice_.byte(), i + 1 == count ? Role::payload_end : Role::payload);
    }
  }

  static bool is_run(int opcode) {
    return (opcode & protocol::opcode::run_mask) == protocol::opcode::run;
  }

 private:
  Module<Vrecord_parser> parser_;
  Dice dice_;
};

TEST_CASE("record_parser gives a payload to the run opcodes and to no other") {
  CheckedParser parser(1);
  Dice dice(2);
  for (int opcode = 0; opcode < 256; ++opcode) {
    CAPTURE(opcode);
    const int column = dice.below(protocol::chip_columns);
    if (CheckedParser::is_run(opcode)) {
      parser.feed_run(opcode, column, 1 + dice.below(protocol::chip_columns - column));
    } else {
      parser.feed_header(opcode, column, dice.byte());
    }
  }
}

TEST_CASE("record_parser follows a run of every length") {
  CheckedParser parser(3);
  for (int count = 1; count <= protocol::chip_columns; ++count) {
    CAPTURE(count);
    parser.feed_run(protocol::opcode::run, protocol::chip_columns - count, count);
  }
}

TEST_CASE("record_parser expects an opcode after a reset anywhere in a record") {
  const int cut_after = GENERATE(1, 2, 3, 4);
  CAPTURE(cut_after);
  const std::array roles = {Role::header, Role::header, Role::header_end, Role::payload};
  const std::array<int, 4> bytes = {protocol::opcode::run, 0, 10, 0xFF};
  CheckedParser parser(cut_after);
  for (int i = 0; i < cut_after; ++i) {
    parser.feed(bytes.at(i), roles.at(i));
  }
  parser.reset();
  parser.feed_run(protocol::opcode::run + 1, 5, 2);
}

}  // namespace
}  // namespace icelcd::test
