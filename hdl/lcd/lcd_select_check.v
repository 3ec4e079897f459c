`default_nettype none
`include "ks0108_defs.vh"
// Finds out whether any chip listens, and whether two codes of the select table reach the same one.
// Polling with such a table would make chips fight for ever.
//
// Each round turns the codes on or off one after another, and the next reads their status once it
// has followed. A chip that two codes reach has obeyed the later one, and spoils the read of the
// earlier. Any two codes differ in two of the rounds, once each way, because either level may win
// such a read. The first rounds turn all off and all on: a code that fails there has no chip that
// listens, and proves nothing.
//
// Every read comes after a write, whose charge on a bus that nothing drives looks like no status.
module lcd_select_check (
    input wire clk_i,
    input wire microsecond_i,
    input wire enable_i,  // Without it, the check starts afresh.

    input wire [3:0] chips_i,

    output wire       valid_o,
    input  wire       ready_i,
    output reg  [1:0] chip_o,
    output wire       read_o,
    output wire [7:0] data_o,

    input wire       done_i,
    input wire [7:0] read_data_i,

    output wire nobody_o,    // No chip listens.
    output wire somebody_o,  // One has obeyed both ways.
    output reg  finished_o,
    output wire overlap_o
);
  // The status follows at the next edge of CL, which at the slowest legal clock takes so long.
  localparam [10:0] SETTLE_US = 11'd1250;
  // Counted so that bit 2 marks the four patterns, bit 1 picks one, and bit 0 inverts any round.
  localparam [2:0] BEFORE_FIRST_ROUND = 3'd1, LAST_ROUND = 3'd7;
  localparam [1:0] READ = 2'd0, SWITCH = 2'd1, SETTLE = 2'd2;

  function is_off(input [2:0] round, input [1:0] chip);
    is_off = (round[2] && chip[round[1]]) ^ !round[0];
  endfunction

  reg [1:0] step_q;
  reg [2:0] round_q;  // The one that is being read; each switch belongs to the next.
  reg [10:0] settled_us_q;
  reg running_q;
  reg [3:0] listens_q, spoilt_q;

  wire has_step = read_o ? round_q != BEFORE_FIRST_ROUND : step_q == SWITCH;
  wire has_access = has_step && chips_i[chip_o];
  wire access_ends = running_q && done_i;
  wire step_ends = step_q == SETTLE ? settled_us_q == SETTLE_US : access_ends || !has_access;

  wire is_status = (read_data_i & ~(8'd1 << `STATUS_OFF_BIT)) == 0;
  wire as_told = read_data_i[`STATUS_OFF_BIT] == is_off(round_q, chip_o);

  assign nobody_o   = (listens_q & chips_i) == 0;
  assign somebody_o = round_q[2];
  assign overlap_o  = (listens_q & spoilt_q) != 0;
  assign valid_o    = has_access && !running_q;
  assign read_o     = step_q == READ;
  assign data_o     = {`INSTRUCTION_DISPLAY_ON, !is_off(round_q + 1'b1, chip_o)};

  always @(posedge clk_i) begin
    if (valid_o && ready_i) running_q <= 1'b1;
    if (access_ends) running_q <= 1'b0;
    if (microsecond_i) settled_us_q <= settled_us_q + 1'b1;
    if (step_q != SETTLE) settled_us_q <= 11'd0;

    if (access_ends && read_o) begin
      if (!is_status || (!as_told && !round_q[2])) listens_q[chip_o] <= 1'b0;
      if (!as_told) spoilt_q[chip_o] <= 1'b1;
    end

    if (step_ends) step_q <= read_o ? SWITCH : READ;
    if (step_ends && step_q == SWITCH) begin
      chip_o <= chip_o + 1'b1;
      if (&chip_o) begin
        step_q     <= SETTLE;
        round_q    <= round_q + 1'b1;
        finished_o <= round_q == LAST_ROUND;
      end
    end

    if (!enable_i) begin
      step_q     <= READ;
      round_q    <= BEFORE_FIRST_ROUND;
      chip_o     <= 2'd0;
      running_q  <= 1'b0;
      listens_q  <= 4'b1111;
      spoilt_q   <= 4'b0000;
      finished_o <= 1'b0;
    end
  end
endmodule
`default_nettype wire
