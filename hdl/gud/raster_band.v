`default_nettype none
`include "firmware.vh"
// Collects rows of dots into a band of eight, which is then read by columns, as a KS0108 wants it.
//
// A row is whole bytes, each with its leftmost dot in bit 7. The dots are stored one at a time with
// the block RAM's write mask, which turns them for nothing and is still twice as fast as USB.
module raster_band (
    input wire clk_i,
    input wire rst_i,

    input wire       zero_is_on_i,
    input wire       bottom_up_i,
    input wire [4:0] last_byte_i,
    input wire [7:0] last_row_i,

    input  wire       in_valid_i,
    output wire       in_ready_o,
    input  wire [7:0] in_data_i,

    output reg        band_valid_o,
    input  wire       band_ready_i,  // It has been read.
    output reg  [4:0] band_o,        // Counted from the top of the module.
    output reg        last_band_o,   // Of the frame.
    input  wire [7:0] x_i,
    output reg  [7:0] dots_o         // One clock after its x; the top dot is bit 0.
);
  localparam integer BAND_ROWS = 8;

  reg [BAND_ROWS-1:0] columns[0:`RASTER_MAX_SIDE-1];
  reg [7:0] x_q;
  reg [7:0] y_q;
  reg first_row_q;  // Of the band.

  wire [7:0] row = bottom_up_i ? last_row_i - y_q : y_q;
  wire store = in_valid_i && !band_valid_o;
  wire byte_ends = &x_q[2:0];
  wire row_ends = byte_ends && x_q[7:3] == last_byte_i;
  wire frame_ends = y_q == last_row_i;
  wire band_ends = frame_ends || row[2:0] == {3{!bottom_up_i}};

  assign in_ready_o = byte_ends && !band_valid_o && !rst_i;

  // A band's first row clears the others, since the edge of the glass may leave some out.
  wire on = in_data_i[~x_q[2:0]] != zero_is_on_i;
  wire [BAND_ROWS-1:0] this_row = 8'd1 << row[2:0];
  wire [BAND_ROWS-1:0] written_rows = this_row | {BAND_ROWS{first_row_q}};

  integer i;
  always @(posedge clk_i) begin
    for (i = 0; i < BAND_ROWS; i = i + 1) begin
      if (store && written_rows[i]) columns[x_q][i] <= on && this_row[i];
    end
    if (band_valid_o) dots_o <= columns[x_i];
  end

  always @(posedge clk_i) begin
    if (band_ready_i) band_valid_o <= 1'b0;
    if (store) x_q <= row_ends ? 8'd0 : x_q + 1'b1;
    if (store && row_ends) begin
      y_q          <= frame_ends ? 8'd0 : y_q + 1'b1;
      first_row_q  <= band_ends;
      band_valid_o <= band_ends;
      band_o       <= row[7:3];
      last_band_o  <= frame_ends;
    end

    if (rst_i) begin
      x_q          <= 8'd0;
      y_q          <= 8'd0;
      first_row_q  <= 1'b1;
      band_valid_o <= 1'b0;
    end
  end
endmodule
`default_nettype wire
