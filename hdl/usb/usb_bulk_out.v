`default_nettype none
// The bulk OUT endpoint: a stream of the bytes whose packets were whole, new and acknowledged.
module usb_bulk_out (
    input wire clk_i,
    input wire rst_i,
    input wire flush_i,
    input wire toggle_clear_i,
    input wire forget_toggle_i,  // The next packet is new, whichever toggle it has.

    input  wire       open_i,
    input  wire       end_i,        // In the clock after open_i falls.
    output wire       ready_o,
    input  wire       rx_toggle_i,
    input  wire       rx_valid_i,
    input  wire [7:0] rx_data_i,

    output wire       out_valid_o,
    input  wire       out_ready_i,
    output wire [7:0] out_data_o,
    output wire       empty_o
);
  localparam integer ADDRESS_BITS = 9;  // One block RAM.

  reg toggle_q;
  reg toggle_known_q;
  reg overflow_q;

  // 8.6.4: the host repeats a packet whose ACK it missed. That one is acknowledged and dropped.
  wire repeated = toggle_known_q && rx_toggle_i != toggle_q;
  wire accept = end_i && !repeated;
  wire write = open_i && rx_valid_i;
  wire has_room;

  assign ready_o = repeated || !overflow_q;

  wire [ADDRESS_BITS:0] unused_level;
  commit_fifo #(.ADDRESS_BITS(ADDRESS_BITS)) packets (
      .clk_i(clk_i), .rst_i(rst_i || flush_i),
      .in_valid_i(write), .in_ready_o(has_room), .in_data_i(rx_data_i),
      .commit_i(accept), .rewind_i(!open_i),
      .out_valid_o(out_valid_o), .out_ready_i(out_ready_i), .out_data_o(out_data_o),
      .retain_i(1'b0), .replay_i(1'b0),
      .level_o(unused_level), .empty_o(empty_o)
  );

  always @(posedge clk_i) begin
    // A flush takes the start of a packet that is arriving, so that packet must be sent again.
    overflow_q <= open_i && (overflow_q || flush_i || (write && !has_room));
    if (forget_toggle_i) toggle_known_q <= 1'b0;
    if (accept) {toggle_known_q, toggle_q} <= {1'b1, !rx_toggle_i};
    if (toggle_clear_i || rst_i) {toggle_known_q, toggle_q} <= 2'b10;
  end
endmodule
`default_nettype wire
