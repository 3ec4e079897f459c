`default_nettype none
// Says when to heal the next page. Eight periods and a chip's 10 ms or so of waking from a reset
// come to less than 100 ms with reads, and less than a second without.
//
// While frames leave no gap, no page can be healed and a refresh only takes time from them. It then
// comes once in those eight periods, unless a chip is silent, or off as it is after a reset.
module lcd_refresh_timer (
    input wire clk_i,
    input wire rst_i,
    input wire millisecond_i,

    input  wire polling_i,
    input  wire spare_time_i,
    input  wire alarm_i,
    input  wire postpone_i,
    output reg  refresh_o    // One clock.
);
  localparam [5:0] POLLING_PERIOD_MS = 6'd6;
  localparam [5:0] GAPLESS_PERIOD_MS = 6'd48;
  localparam [5:0] WRITE_ONLY_PERIOD_MS = 6'd60;

  reg [5:0] elapsed_ms_q;
  reg gapless_q;  // Since the last refresh there has been no spare time, and no alarm.

  wire [5:0] polling_period_ms = gapless_q ? GAPLESS_PERIOD_MS : POLLING_PERIOD_MS;
  wire due = elapsed_ms_q >= (polling_i ? polling_period_ms : WRITE_ONLY_PERIOD_MS);
  wire refresh = due && !postpone_i;

  always @(posedge clk_i) begin
    refresh_o <= refresh && !rst_i;
    if (millisecond_i && !due) elapsed_ms_q <= elapsed_ms_q + 1'b1;
    if (spare_time_i || alarm_i) gapless_q <= 1'b0;
    if (refresh || rst_i) begin
      elapsed_ms_q <= 6'd0;
      gapless_q    <= 1'b1;
    end
  end
endmodule
`default_nettype wire
