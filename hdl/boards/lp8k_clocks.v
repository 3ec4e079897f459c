`default_nettype none
// 48 and 24 MHz from 16 MHz on any pin of an LP8K.
module lp8k_clocks (
    input  wire clk16_i,
    output wire clk48_o,
    output wire clk24_o,
    output wire locked_o
);
  // 16 MHz * (DIVF + 1) / (DIVR + 1) / 2^DIVQ
  SB_PLL40_2F_CORE #(
      .FEEDBACK_PATH("SIMPLE"),
      .DIVR(4'd0),
      .DIVF(7'd47),
      .DIVQ(3'd4),
      .FILTER_RANGE(3'd1),
      .PLLOUT_SELECT_PORTA("GENCLK"),
      .PLLOUT_SELECT_PORTB("GENCLK_HALF")
  ) pll (
      .REFERENCECLK(clk16_i), .RESETB(1'b1), .BYPASS(1'b0),
      .PLLOUTGLOBALA(clk48_o), .PLLOUTGLOBALB(clk24_o), .LOCK(locked_o)
  );
endmodule
`default_nettype wire
