`default_nettype none
`include "firmware.vh"
// The bulk IN endpoint. Bytes that find it full are dropped: a host that does not read must not be
// able to stop the writer.
//
// A packet without an ACK may yet have arrived, and the host would then drop its repeat. So the
// repeat has the same bytes, however many more have been written since (8.6.4). A flush leaves the
// repeat empty: it must still be made, to bring the two toggles back into step.
module usb_bulk_in (
    input wire clk_i,
    input wire rst_i,
    input wire toggle_clear_i,
    input wire flush_i,

    input wire       in_valid_i,
    input wire [7:0] in_data_i,

    output wire ready_o,
    output reg  toggle_o,
    input  wire begin_i,
    input  wire acked_i,

    output wire       tx_valid_o,
    input  wire       tx_ready_i,
    output reg  [7:0] tx_data_o
);
  // A packet whose ACK was lost stays here, although the host counts on its room being free.
  localparam integer BITS = $clog2(`RESULT_BUFFER_BYTES + `MAX_PACKET_BYTES);

  reg [7:0] memory[0:(1 << BITS) - 1];

  // One bit wider than the address, to tell full from empty.
  reg [BITS:0] write_q, acked_q, send_q, packet_end_q;
  reg [6:0] packet_bytes_q;
  reg unacked_q;

  wire write = in_valid_i && write_q != {!acked_q[BITS], acked_q[BITS-1:0]};

  assign ready_o    = write_q != acked_q;
  assign tx_valid_o = send_q != packet_end_q && packet_bytes_q != `MAX_PACKET_BYTES;

  always @(posedge clk_i) begin
    if (write) memory[write_q[BITS-1:0]] <= in_data_i;
    else tx_data_o <= memory[send_q[BITS-1:0]];
  end

  always @(posedge clk_i) begin
    if (write) write_q <= write_q + 1'b1;

    if (begin_i) begin
      send_q         <= acked_q;
      packet_bytes_q <= 0;
      unacked_q      <= 1'b1;
      if (!unacked_q) packet_end_q <= write_q;
    end
    if (tx_valid_o && tx_ready_i) begin
      send_q         <= send_q + 1'b1;
      packet_bytes_q <= packet_bytes_q + 1'b1;
    end
    if (acked_i) begin
      acked_q   <= send_q;
      unacked_q <= 1'b0;
      toggle_o  <= !toggle_o;
    end

    if (toggle_clear_i || rst_i) begin
      toggle_o  <= 1'b0;
      unacked_q <= 1'b0;
    end
    if (flush_i || rst_i) begin
      write_q      <= 0;
      acked_q      <= 0;
      send_q       <= 0;
      packet_end_q <= 0;
    end
  end
endmodule
`default_nettype wire
