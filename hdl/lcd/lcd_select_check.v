`default_nettype none
`include "ks0108_defs.vh"
// Finds out whether two codes of the select table reach the same chip, before the bridge polls with
// a table that no host has tried on this panel. Polls would then make chips fight for ever.
//
// Each round turns the codes on or off one after another, waits for the status to follow, and reads
// it once for each. A chip that two codes reach has followed the later one, and spoils the read of
// the earlier. Any two codes differ in two of the rounds, once each way, because either level may
// win such a read. The first round turns all on: a code that fails there has no chip that listens,
// and proves nothing.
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

    output wire finished_o,
    output wire overlap_o
);
  // The status follows at an edge of CL, which the slowest legal clock gives 64 x 64 / 5 a second.
  localparam [10:0] SETTLE_US = 11'd1250;
  // Counted so that bit 2 marks the four patterns, bit 1 picks one, and bit 0 inverts it.
  localparam [2:0] ALL_ON_ROUND = 3'd3, NO_MORE_ROUNDS = 3'd0;
  // PRECHARGE sets the start line, so that a bus that nothing drives cannot pass for a status.
  localparam [1:0] SWITCH = 2'd0, SETTLE = 2'd1, PRECHARGE = 2'd2, READ = 2'd3;

  reg [1:0] step_q;
  reg [2:0] round_q;
  reg [10:0] settled_us_q;
  reg running_q;
  reg [3:0] listens_q, spoilt_q;

  wire off = round_q[2] && (chip_o[round_q[1]] ^ round_q[0]);
  wire has_access = step_q != SETTLE && chips_i[chip_o];
  wire access_ends = running_q && done_i;
  wire step_ends = step_q == SETTLE ? settled_us_q == SETTLE_US : access_ends || !has_access;

  wire is_status = (read_data_i & ~(8'd1 << `STATUS_OFF_BIT)) == 0;
  wire as_told = read_data_i[`STATUS_OFF_BIT] == off;

  assign finished_o = round_q == NO_MORE_ROUNDS;
  assign overlap_o  = (listens_q & spoilt_q) != 0;
  assign valid_o    = has_access && !running_q && !finished_o;
  assign read_o     = step_q == READ;
  assign data_o     = step_q == SWITCH ? {`INSTRUCTION_DISPLAY_ON, !off}
                                       : {`INSTRUCTION_START_LINE, 6'd0};

  always @(posedge clk_i) begin
    if (valid_o && ready_i) running_q <= 1'b1;
    if (access_ends) running_q <= 1'b0;
    if (microsecond_i) settled_us_q <= settled_us_q + 1'b1;
    if (step_q != SETTLE) settled_us_q <= 11'd0;

    if (access_ends && read_o) begin
      if (!is_status || (!as_told && !round_q[2])) listens_q[chip_o] <= 1'b0;
      if (!as_told) spoilt_q[chip_o] <= 1'b1;
    end

    if (step_ends) begin
      case (step_q)
        SWITCH: begin
          chip_o <= chip_o + 1'b1;
          if (&chip_o) step_q <= SETTLE;
        end
        SETTLE:    step_q <= PRECHARGE;
        PRECHARGE: step_q <= READ;
        READ: begin
          chip_o <= chip_o + 1'b1;
          step_q <= &chip_o ? SWITCH : PRECHARGE;
          if (&chip_o) round_q <= round_q + 1'b1;
        end
      endcase
    end

    if (!enable_i) begin
      step_q    <= SWITCH;
      round_q   <= ALL_ON_ROUND;
      chip_o    <= 2'd0;
      running_q <= 1'b0;
      listens_q <= 4'b1111;
      spoilt_q  <= 4'b0000;
    end
  end
endmodule
`default_nettype wire
