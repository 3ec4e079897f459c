`default_nettype none
// Counts the clocks in which event_i is high, and wraps round.
module event_counter #(
    parameter integer WIDTH = 16
) (
    input  wire             clk_i,
    input  wire             rst_i,
    input  wire             event_i,
    output reg  [WIDTH-1:0] count_o
);
  always @(posedge clk_i) begin
    if (event_i) count_o <= count_o + 1'b1;
    if (rst_i) count_o <= 0;
  end
endmodule
`default_nettype wire
