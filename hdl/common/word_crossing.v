`default_nettype none
// Passes one word at a time to another clock domain, whatever the phase between the two.
//
// Only the two toggles are synchronised. The word is read directly: it has stood still for at least
// two output clocks when out_valid_o rises, and the bitstream build holds its wires to that.
// Both resets must overlap.
module word_crossing #(
    parameter integer WIDTH = 8
) (
    input  wire             in_clk_i,
    input  wire             in_rst_i,
    input  wire             in_valid_i,
    output wire             in_ready_o,
    input  wire [WIDTH-1:0] in_data_i,

    input  wire             out_clk_i,
    input  wire             out_rst_i,
    output wire             out_valid_o,
    input  wire             out_ready_i,
    output reg  [WIDTH-1:0] out_data_o
);
  reg sent_q, taken_q;
  wire sent_seen, taken_seen;

  synchroniser sent_sync (.clk_i(out_clk_i), .level_i(sent_q), .level_o(sent_seen));
  synchroniser taken_sync (.clk_i(in_clk_i), .level_i(taken_q), .level_o(taken_seen));

  assign in_ready_o  = sent_q == taken_seen;
  assign out_valid_o = sent_seen != taken_q;

  always @(posedge in_clk_i) begin
    if (in_ready_o) out_data_o <= in_data_i;
    if (in_ready_o && in_valid_i) sent_q <= !sent_q;
    if (in_rst_i) sent_q <= 1'b0;
  end

  always @(posedge out_clk_i) begin
    if (out_ready_i) taken_q <= sent_seen;
    if (out_rst_i) taken_q <= 1'b0;
  end
endmodule
`default_nettype wire
