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

`ifdef FORMAL
  // The clocks are free: either may stop, or race. The proof starts where the resets leave off.
  (* hierconn *) wire \sent_sync.unsettled_q , \taken_sync.unsettled_q ;
  wire f_sent_unsettled = \sent_sync.unsettled_q ;
  wire f_taken_unsettled = \taken_sync.unsettled_q ;
  wire [5:0] f_ring = {sent_q, f_sent_unsettled, sent_seen, taken_q, f_taken_unsettled, taken_seen};
  initial assume (f_ring == 0);
  always @* assume (!in_rst_i && !out_rst_i);

  reg [1:0] f_sent_q = 0, f_taken_q = 0;
  reg [WIDTH-1:0] f_word_q, f_seen_q, f_seen_before_q;
  wire [1:0] f_in_flight = f_sent_q - f_taken_q;

  always @(posedge in_clk_i) begin
    if (in_valid_i && in_ready_o) begin
      f_sent_q <= f_sent_q + 1'b1;
      f_word_q <= in_data_i;
    end
  end

  always @(posedge out_clk_i) begin
    if (out_valid_o && out_ready_i) f_taken_q <= f_taken_q + 1'b1;
    f_seen_q        <= out_data_o;
    f_seen_before_q <= f_seen_q;
  end

  wire [4:0] f_edges = f_ring[5:1] ^ f_ring[4:0];

  always @* begin
    if (in_ready_o) never_overrun : assert (f_in_flight == 0);
    if (out_valid_o) begin
      never_repeated : assert (f_in_flight == 1);
      same_word : assert (out_data_o == f_word_q);
      settled : assert (f_seen_q == out_data_o && f_seen_before_q == out_data_o);
    end

    // For induction: one edge at most travels round the ring, with the word ahead of it.
    assert ((f_edges & (f_edges - 1'b1)) == 0);
    assert (f_in_flight == (sent_q != taken_q));
    if (sent_q != taken_q) assert (out_data_o == f_word_q);
    if (f_sent_unsettled != taken_q) assert (f_seen_q == f_word_q);

    two_words : cover (f_taken_q == 2);
  end
`endif
endmodule
`default_nettype wire
