`default_nettype none
// 48 and 24 MHz from 12 MHz on the PLL's own pad: pin 35 of a UP5K in SG48.
module up5k_clocks (
    input  wire clk12_i,
    output wire clk48_o,
    output wire clk24_o,
    output wire locked_o
);
  // 12 MHz * (DIVF + 1) / (DIVR + 1) / 2^DIVQ
  SB_PLL40_2F_PAD #(
      .FEEDBACK_PATH("SIMPLE"),
      .DIVR(4'd0),
      .DIVF(7'd63),
      .DIVQ(3'd4),
      .FILTER_RANGE(3'd1),
      .PLLOUT_SELECT_PORTA("GENCLK"),
      .PLLOUT_SELECT_PORTB("GENCLK_HALF")
  ) pll (
      .PACKAGEPIN(clk12_i), .RESETB(1'b1), .BYPASS(1'b0),
      .PLLOUTGLOBALA(clk48_o), .PLLOUTGLOBALB(clk24_o), .LOCK(locked_o)
  );
endmodule
`default_nettype wire
