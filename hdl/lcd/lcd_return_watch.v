`default_nettype none
// Asks for a reset when the panel seems to have lost its power and come back.
//
// A chip that comes up with no reset may do anything, so no one sign will do. The panel is reset:
// - when it answers again after all of its chips were silent;
// - at every refresh while they are, since they may be back and say "busy" for ever;
// - when healing has failed for five refreshes in a row. A glitch has healed by then. A bad wire
//   never does, so this is tried only three times, or the picture would blink for ever.
module lcd_return_watch (
    input wire clk_i,
    input wire rst_i,

    input wire refresh_i,
    input wire trouble_i,        // A chip is silent or disobeys, or a page was repaired.
    input wire page_differed_i,  // The last page that was checked; the next may take long.
    input wire all_silent_i,
    input wire answered_i,

    output reg reset_o  // One clock.
);
  localparam [2:0] PATIENCE = 3'd5;
  localparam [1:0] MOST_TRIES = 2'd3;

  reg trouble_q;  // Since the last refresh.
  reg [2:0] troubled_periods_q;
  reg [1:0] tries_q;

  wire give_up_healing = troubled_periods_q == PATIENCE && tries_q != MOST_TRIES;

  always @(posedge clk_i) begin
    reset_o   <= all_silent_i ? refresh_i || answered_i : give_up_healing && !reset_o;
    trouble_q <= trouble_i || (trouble_q && !refresh_i);

    if (refresh_i && trouble_q) troubled_periods_q <= troubled_periods_q + 1'b1;
    if (reset_o) begin
      troubled_periods_q <= 3'd0;
      tries_q            <= tries_q + 1'b1;
    end
    if ((refresh_i && !trouble_q && !page_differed_i) || all_silent_i || rst_i) begin
      troubled_periods_q <= 3'd0;
      tries_q            <= 2'd0;
    end

    if (rst_i) begin
      reset_o   <= 1'b0;
      trouble_q <= 1'b0;
    end
  end
endmodule
`default_nettype wire
