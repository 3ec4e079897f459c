`default_nettype none
// Resets the panel, and says when it may be used.
module lcd_power_up (
    input  wire clk_i,
    input  wire rst_i,
    input  wire microsecond_i,
    output reg  rst_n_o,
    output reg  powered_o
);
  // The datasheet asks only 1 us, but the panel's supply and clock may still be rising, and a chip
  // can clear its reset flag before it takes commands. These times are openGLCD's.
  localparam [15:0] RESET_US = 16'd2_000;
  localparam [15:0] WAKE_UP_US = 16'd50_000;

  reg [15:0] elapsed_us_q;

  always @(posedge clk_i) begin
    if (microsecond_i && !powered_o) elapsed_us_q <= elapsed_us_q + 1'b1;
    if (elapsed_us_q == RESET_US) rst_n_o <= 1'b1;
    if (elapsed_us_q == RESET_US + WAKE_UP_US) powered_o <= 1'b1;

    if (rst_i) begin
      elapsed_us_q <= 16'd0;
      rst_n_o      <= 1'b0;
      powered_o    <= 1'b0;
    end
  end
endmodule
`default_nettype wire
