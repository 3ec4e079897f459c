`default_nettype none
// A byte FIFO whose reader sees only what the writer has committed.
//
// The memory has one port, so that it fits an UltraPlus SPRAM. Writes go first; a read takes two
// clocks, because an SPRAM's output does not survive a write and must be copied at once.
module commit_fifo #(
    parameter integer ADDRESS_BITS = 9
) (
    input wire clk_i,
    input wire rst_i,

    input  wire       in_valid_i,
    output wire       in_ready_o,
    input  wire [7:0] in_data_i,
    input  wire       commit_i,    // Publishes the bytes of earlier clocks.
    input  wire       rewind_i,    // Drops what is not committed. commit_i overrules it.

    output reg        out_valid_o,
    input  wire       out_ready_i,
    output reg  [7:0] out_data_o,

    output wire [ADDRESS_BITS:0] level_o,  // Bytes in the memory, committed or not.
    output wire                  empty_o   // Nothing is committed or on its way out.
);
  reg [7:0] memory[0:(1 << ADDRESS_BITS) - 1];
  reg [7:0] fetched_q;
  reg fetching_q;

  // One bit wider than the address, to tell full from empty.
  reg [ADDRESS_BITS:0] write_q, commit_q, read_q;

  wire unread = read_q != commit_q;
  wire write = in_valid_i && in_ready_o;
  wire fetch = unread && !write && !fetching_q && (!out_valid_o || out_ready_i);
  wire [ADDRESS_BITS-1:0] address = write ? write_q[ADDRESS_BITS-1:0] : read_q[ADDRESS_BITS-1:0];

  assign in_ready_o = write_q != {!read_q[ADDRESS_BITS], read_q[ADDRESS_BITS-1:0]};
  assign level_o    = write_q - read_q;
  assign empty_o    = !unread && !fetching_q && !out_valid_o;

  always @(posedge clk_i) begin
    if (write) memory[address] <= in_data_i;
    else fetched_q <= memory[address];
  end

  always @(posedge clk_i) begin
    if (write) write_q <= write_q + 1'b1;
    if (commit_i) commit_q <= write_q;
    else if (rewind_i) write_q <= commit_q;

    if (fetch) read_q <= read_q + 1'b1;
    fetching_q <= fetch;
    if (out_ready_i) out_valid_o <= 1'b0;
    if (fetching_q) begin
      out_valid_o <= 1'b1;
      out_data_o  <= fetched_q;
    end

    if (rst_i) begin
      write_q     <= 0;
      commit_q    <= 0;
      read_q      <= 0;
      fetching_q  <= 1'b0;
      out_valid_o <= 1'b0;
    end
  end
endmodule
`default_nettype wire
