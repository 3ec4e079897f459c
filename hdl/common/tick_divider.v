`default_nettype none
// One tick every PERIOD clocks, the first of them PERIOD clocks after reset.
module tick_divider #(
    parameter integer PERIOD = 2
) (
    input  wire clk_i,
    input  wire rst_i,
    output wire tick_o
);
  localparam integer BITS = $clog2(PERIOD);
  localparam integer LAST = PERIOD - 1;

  reg [BITS-1:0] count_q;

  assign tick_o = count_q == LAST[BITS-1:0];

  always @(posedge clk_i) count_q <= tick_o || rst_i ? 0 : count_q + 1'b1;
endmodule
`default_nettype wire
