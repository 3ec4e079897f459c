`default_nettype none
`include "firmware.vh"
// How long ago the chips were last made busy.
module lcd_access_timers #(
    parameter integer CLK_MHZ = 24
) (
    input wire clk_i,
    input wire rst_i,
    input wire microsecond_i,

    input wire [7:0] pace_us_i,
    input wire       accessed_i,
    input wire [1:0] chip_i,

    output wire [3:0] paced_o,    // For each chip: the pace has gone by.
    output reg        quiet_o,    // No chip can be busy any more.
    output reg  [7:0] elapsed_o   // Since the last access, in the unit of a cycle's result.
);
  localparam integer MAX_BUSY_US = 60;  // Three periods of the slowest legal chip clock, 20 us.
  // One tick more, for the tolerance of our clock.
  localparam integer QUIET_TICKS = MAX_BUSY_US * `RESULT_TICKS_PER_US + 1;

  wire tick;
  tick_divider #(.PERIOD(CLK_MHZ / `RESULT_TICKS_PER_US)) ticks (
      .clk_i(clk_i), .rst_i(rst_i || accessed_i), .tick_o(tick)
  );

  always @(posedge clk_i) begin
    if (tick && elapsed_o != `RESULT_LONGEST_WAIT) elapsed_o <= elapsed_o + 1'b1;
    if (elapsed_o == QUIET_TICKS[7:0]) quiet_o <= 1'b1;
    if (accessed_i || rst_i) begin
      elapsed_o <= 8'd0;
      quiet_o   <= 1'b0;
    end
  end

  genvar c;
  generate
    for (c = 0; c < 4; c = c + 1) begin : each_chip
      // Counts to -1, because the first microsecond is only the rest of one.
      reg [8:0] remaining_us_q;
      assign paced_o[c] = remaining_us_q[8];

      always @(posedge clk_i) begin
        if (microsecond_i && !paced_o[c]) remaining_us_q <= remaining_us_q - 1'b1;
        if (accessed_i && chip_i == c) remaining_us_q <= {1'b0, pace_us_i};
        if (rst_i) remaining_us_q[8] <= 1'b1;
      end
    end
  endgenerate
endmodule
`default_nettype wire
