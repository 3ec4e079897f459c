`default_nettype none
`include "firmware.vh"
// Plays the records that a personalised bitstream starts with. The ROM's first byte is their length.
module boot_script (
    input wire clk_i,
    input wire rst_i,

    output wire       valid_o,
    input  wire       ready_i,
    output reg  [7:0] data_o,
    output reg        done_o
);
  localparam [8*`BOOT_SCRIPT_BYTES-1:0] CONTENTS = `BOOT_SCRIPT;

  (* rom_style = "block" *) reg [7:0] rom[0:`BOOT_SCRIPT_BYTES-1];
  integer i;
  initial for (i = 0; i < `BOOT_SCRIPT_BYTES; i = i + 1) rom[i] = CONTENTS[8*i+:8];

  reg [7:0] address_q;
  reg [7:0] length_q;
  reg fetched_q;

  wire at_length = address_q == 0;
  wire advance = fetched_q && (at_length || ready_i);

  assign valid_o = fetched_q && !at_length;

  always @(posedge clk_i) data_o <= rom[address_q];

  always @(posedge clk_i) begin
    fetched_q <= !advance && !done_o;
    if (advance) begin
      address_q <= address_q + 1'b1;
      done_o    <= address_q == (at_length ? data_o : length_q);
      if (at_length) length_q <= data_o;
    end

    if (rst_i) begin
      address_q <= 8'd0;
      fetched_q <= 1'b0;
      done_o    <= 1'b0;
    end
  end
endmodule
`default_nettype wire
