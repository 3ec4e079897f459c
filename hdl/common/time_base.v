`default_nettype none
// One clock in every microsecond, and one in every millisecond.
module time_base #(
    parameter integer CLK_MHZ = 24
) (
    input  wire clk_i,
    input  wire rst_i,
    output reg  microsecond_o,
    output reg  millisecond_o
);
  wire microsecond, millisecond;
  tick_divider #(.PERIOD(CLK_MHZ)) microseconds (
      .clk_i(clk_i), .rst_i(rst_i), .tick_o(microsecond)
  );
  tick_divider #(.PERIOD(1000 * CLK_MHZ)) milliseconds (
      .clk_i(clk_i), .rst_i(rst_i), .tick_o(millisecond)
  );

  always @(posedge clk_i) {microsecond_o, millisecond_o} <= {microsecond, millisecond};
endmodule
`default_nettype wire
