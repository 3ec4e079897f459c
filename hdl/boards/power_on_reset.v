`default_nettype none
// Holds the design in reset until the PLL has been locked for a while. An iCE40 starts every
// register at zero, which is the only initial value that the design relies on.
module power_on_reset (
    input  wire clk_i,
    input  wire locked_i,
    output wire running_o,
    output wire has_run_o   // Stays high through a later reset.
);
  // 256 clocks: also long enough for block RAM, which reads as zero just after configuration.
  localparam integer BITS = 8;

  wire locked;
  synchroniser lock_sync (.clk_i(clk_i), .level_i(locked_i), .level_o(locked));

  reg [BITS:0] count_q = 0;
  reg has_run_q = 1'b0;

  assign running_o = count_q[BITS];
  assign has_run_o = has_run_q || running_o;

  always @(posedge clk_i) begin
    has_run_q <= has_run_o;
    if (!running_o) count_q <= count_q + 1'b1;
    if (!locked) count_q <= 0;
  end
endmodule
`default_nettype wire
