`default_nettype none
`include "firmware.vh"
`include "ks0108_defs.vh"
// Passes the host's own bus cycles to the scheduler, and gives two bytes of result for each.
module lcd_raw_cycles (
    input wire clk_i,
    input wire rst_i,

    input  wire       valid_i,
    output wire       ready_o,  // Only once the result is out.
    input  wire [6:0] flags_i,

    output wire       access_valid_o,
    input  wire       access_ready_i,
    output wire [1:0] access_wait_o,
    output wire [3:0] access_select_o,
    output wire       access_rs_o,
    output wire       access_read_o,

    input wire       done_i,
    input wire       failed_i,
    input wire [7:0] read_data_i,
    input wire [7:0] waited_i,

    output wire       result_valid_o,
    output wire [7:0] result_data_o
);
  localparam [1:0] OFFER = 2'd0, RUNNING = 2'd1, GIVE_DATA = 2'd2, GIVE_WAIT = 2'd3;

  reg [1:0] state_q;

  assign access_valid_o = valid_i && state_q == OFFER;
  assign access_select_o = flags_i[3:0];
  assign access_rs_o = flags_i[`CYCLE_RS_BIT];
  assign access_read_o = flags_i[`CYCLE_READ_BIT];

  // A busy chip takes a status read, and nothing else.
  wire is_status_read = access_read_o && !access_rs_o;
  assign access_wait_o = flags_i[`CYCLE_POLL_BIT] ? `WAIT_POLL :
                         is_status_read           ? `WAIT_NONE : `WAIT_GENTLE;

  wire [7:0] data = access_read_o && !failed_i ? read_data_i : 8'd0;
  wire [7:0] waited = failed_i ? `RESULT_NOT_MADE : waited_i;

  assign ready_o        = state_q == GIVE_WAIT;
  assign result_valid_o = state_q == GIVE_DATA || state_q == GIVE_WAIT;
  assign result_data_o  = state_q == GIVE_DATA ? data : waited;

  always @(posedge clk_i) begin
    case (state_q)
      OFFER:     if (access_valid_o && access_ready_i) state_q <= RUNNING;
      RUNNING:   if (done_i) state_q <= GIVE_DATA;
      GIVE_DATA: state_q <= GIVE_WAIT;
      GIVE_WAIT: state_q <= OFFER;
    endcase
    if (rst_i) state_q <= OFFER;
  end
endmodule
`default_nettype wire
