`default_nettype none
// Brings levels into a clock domain. Each bit settles by itself, so the bits must be independent.
module synchroniser #(
    parameter integer WIDTH = 1
) (
    input  wire             clk_i,
    input  wire [WIDTH-1:0] level_i,
    output reg  [WIDTH-1:0] level_o
);
  reg [WIDTH-1:0] unsettled_q;

  always @(posedge clk_i) begin
    unsettled_q <= level_i;
    level_o     <= unsettled_q;
  end
endmodule
`default_nettype wire
