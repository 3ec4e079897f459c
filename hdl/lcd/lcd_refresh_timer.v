`default_nettype none
// Says when to heal the next page. Eight periods and a chip's 10 ms or so of waking from a reset
// come to less than 100 ms with reads, and less than a second without.
module lcd_refresh_timer (
    input wire clk_i,
    input wire rst_i,
    input wire millisecond_i,

    input  wire polling_i,
    input  wire postpone_i,
    output reg  refresh_o    // One clock.
);
  localparam [5:0] READING_PERIOD_MS = 6'd6;
  localparam [5:0] WRITE_ONLY_PERIOD_MS = 6'd60;

  reg [5:0] elapsed_ms_q;

  wire due = elapsed_ms_q >= (polling_i ? READING_PERIOD_MS : WRITE_ONLY_PERIOD_MS);
  wire refresh = due && !postpone_i;

  always @(posedge clk_i) begin
    refresh_o <= refresh && !rst_i;
    if (millisecond_i && !due) elapsed_ms_q <= elapsed_ms_q + 1'b1;
    if (refresh || rst_i) elapsed_ms_q <= 6'd0;
  end
endmodule
`default_nettype wire
