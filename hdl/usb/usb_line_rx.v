`default_nettype none
`include "usb_defs.vh"
// Finds SYNC, removes stuffed bits, and gives a packet's bytes and then exactly one end.
//
// The end waits for the J that completes EOP. Everything that leads to a reply starts from it, so
// no reply can come sooner than the two bit times that the bus needs to turn (7.1.18.1).
// A byte is offered for one clock, so the reader must be ready again within a byte time.
module usb_line_rx (
    input wire clk_i,  // 48 MHz
    input wire rst_i,  // Also held while we transmit.

    input wire bit_valid_i,
    input wire bit_i,
    input wire se0_i,

    output wire       out_valid_o,
    input  wire       out_ready_i,
    output wire       out_end_o,     // The word is not a byte but the packet's end,
    output reg        out_framed_o,  // with whole bytes and right stuffing.
    output wire [7:0] out_data_o
);
  // The end of SYNC, newest bit first. Hubs may eat its start; low-speed packets never hold this.
  localparam [3:0] SYNC_END = 4'b1000;

  reg [2:0] history_q;
  reg       receiving_q;
  reg [7:0] shift_q;
  reg [2:0] bit_count_q;
  reg [2:0] ones_q;
  reg       stuff_due_q;
  reg       byte_pending_q;
  reg       ending_q;
  reg       end_pending_q;

  // Decided a clock ahead of their use, to keep the logic shallow.
  reg data_bit_valid_q, data_bit_q;
  reg stuff_error_q;
  reg sync_found_q;

  // A hub may stretch the last bit into one more (7.1.9.1), but six ones at the end of the last
  // byte must still be followed by their stuffed zero.
  wire framed = bit_count_q == 3'd1 || (bit_count_q == 3'd0 && !stuff_due_q);

  assign out_valid_o = byte_pending_q || end_pending_q;
  assign out_end_o   = !byte_pending_q;
  assign out_data_o  = shift_q;

  always @(posedge clk_i) begin
    if (bit_valid_i) history_q <= {bit_i, history_q[2:1]};
    if (se0_i || rst_i) history_q <= 3'b111;
    sync_found_q <= bit_valid_i && {bit_i, history_q} == SYNC_END && !rst_i;

    if (bit_valid_i) ones_q <= bit_i ? ones_q + 1'b1 : 3'd0;
    stuff_due_q      <= ones_q == `USB_MAX_ONES;
    stuff_error_q    <= bit_valid_i && stuff_due_q && bit_i;
    data_bit_valid_q <= bit_valid_i && !stuff_due_q && receiving_q;
    data_bit_q       <= bit_i;
  end

  // SE0 is delayed to stay behind the last bit on its way through the registers above.
  reg [1:0] se0_q;
  wire stop = receiving_q && (se0_q[1] || stuff_error_q);

  always @(posedge clk_i) begin
    se0_q <= {se0_q[0], se0_i};

    if (data_bit_valid_q) begin
      shift_q     <= {data_bit_q, shift_q[7:1]};
      bit_count_q <= bit_count_q + 1'b1;
    end
    if (!receiving_q) bit_count_q <= 3'd0;
    if (receiving_q) out_framed_o <= framed && !stuff_error_q;

    receiving_q    <= receiving_q ? !stop : sync_found_q;
    ending_q       <= stop || (ending_q && se0_i);
    byte_pending_q <= data_bit_valid_q && &bit_count_q;
    end_pending_q  <= (ending_q && !se0_i) || (end_pending_q && !out_ready_i);

    if (rst_i) begin
      receiving_q    <= 1'b0;
      ending_q       <= 1'b0;
      byte_pending_q <= 1'b0;
      end_pending_q  <= 1'b0;
    end
  end
endmodule
`default_nettype wire
