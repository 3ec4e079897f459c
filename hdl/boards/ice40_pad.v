`default_nettype none
// Pins whose input, output and output enable each pass through the register in the I/O cell, so
// that their timing does not depend on placement.
module ice40_pad #(
    parameter integer WIDTH = 1
) (
    input  wire             clk_i,
    input  wire             drive_i,
    input  wire [WIDTH-1:0] level_i,
    output wire [WIDTH-1:0] level_o,
    inout  wire [WIDTH-1:0] pin_io
);
  localparam [5:0] ALL_REGISTERED = 6'b1101_00;

  genvar i;
  generate
    for (i = 0; i < WIDTH; i = i + 1) begin : each_pin
      SB_IO #(.PIN_TYPE(ALL_REGISTERED)) io (
          .PACKAGE_PIN(pin_io[i]), .INPUT_CLK(clk_i), .OUTPUT_CLK(clk_i),
          .OUTPUT_ENABLE(drive_i), .D_OUT_0(level_i[i]), .D_IN_0(level_o[i])
      );
    end
  endgenerate
endmodule
`default_nettype wire
