`default_nettype none
`include "firmware.vh"
// Turns row-major frames into records, if the boot script has said so. Otherwise the stream is
// records already, and passes straight through.
//
// Nothing in such frames marks where one begins, so one that is cut short would shift all the rest.
// The count therefore starts afresh when the host restarts the stream, and after a gap in it.
module raster_converter (
    input wire clk_i,
    input wire rst_i,
    input wire millisecond_i,

    input wire       setting_valid_i,
    input wire [7:0] setting_i,
    input wire [7:0] value_i,
    input wire       display_on_i,

    input  wire       in_restart_i,
    input  wire       in_valid_i,
    output wire       in_ready_o,
    input  wire [7:0] in_data_i,
    output wire       in_afresh_o,   // The next byte is the first of a frame.

    output wire       out_restart_o,
    output wire       out_valid_o,
    input  wire       out_ready_i,
    output wire [7:0] out_data_o,
    output wire       idle_o          // It has nothing to send until more bytes come.
);
  localparam integer GAP_BITS = $clog2(`RASTER_GAP_MS + 1);

  wire enabled, zero_is_on, bottom_up, leftwards;
  wire [1:0] chip;
  wire [4:0] last_byte, top_band;
  wire [5:0] first_column;
  wire [6:0] column_count;
  wire [7:0] last_row, first_x;
  raster_layout layout (
      .clk_i(clk_i), .rst_i(rst_i),
      .valid_i(setting_valid_i), .setting_i(setting_i), .value_i(value_i),
      .enabled_o(enabled), .zero_is_on_o(zero_is_on), .bottom_up_o(bottom_up),
      .last_byte_o(last_byte), .last_row_o(last_row),
      .chip_i(chip), .top_band_o(top_band), .first_column_o(first_column),
      .column_count_o(column_count), .first_x_o(first_x), .leftwards_o(leftwards)
  );

  reg gap_q;
  wire restart = in_restart_i || gap_q;

  wire rows_ready, band_valid, band_ready, last_band;
  wire [4:0] band;
  wire [7:0] x, dots;
  raster_band rows (
      .clk_i(clk_i), .rst_i(rst_i || restart),
      .zero_is_on_i(zero_is_on), .bottom_up_i(bottom_up),
      .last_byte_i(last_byte), .last_row_i(last_row),
      .in_valid_i(in_valid_i && enabled), .in_ready_o(rows_ready), .in_data_i(in_data_i),
      .band_valid_o(band_valid), .band_ready_i(band_ready), .band_o(band), .last_band_o(last_band),
      .x_i(x), .dots_o(dots)
  );

  wire record_valid;
  wire [7:0] record_data;
  raster_encoder encoder (
      .clk_i(clk_i), .rst_i(rst_i), .restart_i(restart), .display_on_i(display_on_i),
      .band_valid_i(band_valid), .band_ready_o(band_ready), .band_i(band), .last_band_i(last_band),
      .x_o(x), .dots_i(dots),
      .chip_o(chip), .top_band_i(top_band), .first_column_i(first_column),
      .column_count_i(column_count), .first_x_i(first_x), .leftwards_i(leftwards),
      .out_valid_o(record_valid), .out_ready_i(out_ready_i), .out_data_o(record_data),
      .idle_o(idle_o)
  );

  assign in_ready_o    = enabled ? rows_ready : out_ready_i;
  assign in_afresh_o   = enabled && restart;
  assign out_restart_o = restart;
  assign out_valid_o   = enabled ? record_valid : in_valid_i;
  assign out_data_o    = enabled ? record_data : in_data_i;

  // Time in which the host is held up by a full FIFO is no gap, nor is any in which a frame waits
  // to be finished.
  reg [GAP_BITS-1:0] starved_ms_q;
  wire starved = enabled && idle_o && !in_valid_i;
  wire count = starved && millisecond_i && starved_ms_q != `RASTER_GAP_MS;

  always @(posedge clk_i) begin
    if (count) starved_ms_q <= starved_ms_q + 1'b1;
    if (!starved || rst_i) starved_ms_q <= 0;
    gap_q <= count && starved_ms_q == `RASTER_GAP_MS - 1 && !rst_i;
  end
endmodule
`default_nettype wire
