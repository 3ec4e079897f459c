`default_nettype none
// Says when the panel seems to have lost its power, so that it needs a reset.
//
// A chip that comes up with no reset may do anything, so no one sign will do. The panel is lost:
// - when all of its chips are silent, as soon as one answers again or a refresh is due;
// - when healing has failed for five refreshes in a row. A glitch has healed by then. A bad wire
//   never does, and the picture must not blink for ever, so there are only three such resets until
//   all has been well for long enough to check every page.
module lcd_return_watch (
    input wire clk_i,
    input wire rst_i,

    input wire refresh_i,
    input wire trouble_i,        // A chip is silent or disobeys, or a page was repaired.
    input wire page_differed_i,  // The last page that was checked; the next may take long.
    input wire all_silent_i,
    input wire answered_i,

    output reg lost_o  // One clock.
);
  localparam [2:0] PATIENCE = 3'd5;
  localparam [1:0] MOST_TRIES = 2'd3;

  reg trouble_q;  // Since the last refresh.
  reg [2:0] troubled_periods_q;
  reg [3:0] good_periods_q;
  reg [1:0] tries_q;

  wire give_up_healing = troubled_periods_q == PATIENCE && tries_q != MOST_TRIES;

  always @(posedge clk_i) begin
    lost_o    <= (all_silent_i ? refresh_i || answered_i : give_up_healing) && !lost_o;
    trouble_q <= trouble_i || (trouble_q && !refresh_i);

    if (refresh_i && trouble_q) begin
      troubled_periods_q <= troubled_periods_q + 1'b1;
      good_periods_q     <= 4'd0;
    end else if (refresh_i && !page_differed_i) begin
      troubled_periods_q <= 3'd0;
      good_periods_q     <= good_periods_q + 1'b1;
    end
    if (lost_o) begin
      troubled_periods_q <= 3'd0;
      tries_q            <= tries_q + 1'b1;
    end
    if (&good_periods_q || all_silent_i) tries_q <= 2'd0;

    if (rst_i) begin
      lost_o             <= 1'b0;
      trouble_q          <= 1'b0;
      troubled_periods_q <= 3'd0;
      good_periods_q     <= 4'd0;
      tries_q            <= 2'd0;
    end
  end
endmodule
`default_nettype wire
