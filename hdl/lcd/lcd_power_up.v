`default_nettype none
// Resets the panel, at power-up and on request, and says when it may be used.
module lcd_power_up (
    input  wire clk_i,
    input  wire rst_i,
    input  wire microsecond_i,
    input  wire again_i,     // Ignored while the panel is being reset already.
    input  wire bus_idle_i,  // The access under way is not cut short.
    output reg  rst_n_o,
    output reg  powered_o
);
  // The datasheet asks only 1 us, but the panel's supply and clock may still be rising, and a chip
  // can clear its reset flag before it takes commands. These times are openGLCD's.
  localparam [15:0] RESET_US = 16'd2_000;
  localparam [15:0] WAKE_UP_US = 16'd50_000;
  // Later resets must leave time to heal within 100 ms. Healing also catches up a slower chip.
  localparam [15:0] LATER_RESET_US = 16'd1_000;
  localparam [15:0] LATER_WAKE_UP_US = 16'd11_000;

  reg [15:0] elapsed_us_q;
  reg later_q;

  wire [15:0] reset_ends_us = later_q ? LATER_RESET_US : RESET_US;
  wire [15:0] awake_us = later_q ? LATER_RESET_US + LATER_WAKE_UP_US : RESET_US + WAKE_UP_US;

  always @(posedge clk_i) begin
    if (microsecond_i && bus_idle_i && !powered_o) elapsed_us_q <= elapsed_us_q + 1'b1;
    if (elapsed_us_q == 1) rst_n_o <= 1'b0;
    if (elapsed_us_q == reset_ends_us) rst_n_o <= 1'b1;
    if (elapsed_us_q == awake_us) powered_o <= 1'b1;

    if (rst_i || (again_i && powered_o)) begin
      elapsed_us_q <= 16'd0;
      powered_o    <= 1'b0;
      later_q      <= !rst_i;
    end
    if (rst_i) rst_n_o <= 1'b0;
  end
endmodule
`default_nettype wire
