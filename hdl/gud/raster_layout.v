`default_nettype none
`include "firmware.vh"
// The size of a row-major frame, and which part of it each chip shows.
//
// Only a boot script can make these settings: frame_receiver rejects them from a host. One that
// enables the converter makes all of them, so the others need no reset.
module raster_layout (
    input wire clk_i,
    input wire rst_i,

    input wire       valid_i,
    input wire [7:0] setting_i,
    input wire [7:0] value_i,

    output reg       enabled_o,
    output reg       zero_is_on_o,
    output reg       bottom_up_o,
    output reg [4:0] last_byte_o,
    output reg [7:0] last_row_o,

    input  wire [1:0] chip_i,
    output wire [4:0] top_band_o,
    output wire [5:0] first_column_o,
    output wire [6:0] column_count_o,
    output wire [7:0] first_x_o,
    output wire       leftwards_o
);
  reg [4:0] top_band_q[0:`MAX_CHIPS-1];
  reg [5:0] first_column_q[0:`MAX_CHIPS-1];
  reg [6:0] column_count_q[0:`MAX_CHIPS-1];
  reg [7:0] first_x_q[0:`MAX_CHIPS-1];
  reg leftwards_q[0:`MAX_CHIPS-1];

  assign top_band_o     = top_band_q[chip_i];
  assign first_column_o = first_column_q[chip_i];
  assign column_count_o = column_count_q[chip_i];
  assign first_x_o      = first_x_q[chip_i];
  assign leftwards_o    = leftwards_q[chip_i];

  wire [1:0] chip = setting_i[1:0];
  wire [7:0] chip_setting = {setting_i[7:2], 2'b00};

  always @(posedge clk_i) begin
    if (valid_i) begin
      if (setting_i == `RASTER_MODE) begin
        enabled_o    <= value_i[`RASTER_ENABLED_BIT];
        zero_is_on_o <= value_i[`RASTER_ZERO_IS_ON_BIT];
        bottom_up_o  <= value_i[`RASTER_BOTTOM_UP_BIT];
      end
      if (setting_i == `RASTER_LAST_BYTE) last_byte_o <= value_i[4:0];
      if (setting_i == `RASTER_LAST_ROW) last_row_o <= value_i;

      case (chip_setting)
        `RASTER_TOP_BAND:     top_band_q[chip] <= value_i[4:0];
        `RASTER_FIRST_COLUMN: first_column_q[chip] <= value_i[5:0];
        `RASTER_COLUMN_COUNT: column_count_q[chip] <= value_i[6:0];
        `RASTER_FIRST_X:      first_x_q[chip] <= value_i;
        `RASTER_LEFTWARDS:    leftwards_q[chip] <= value_i[0];
        default:              ;
      endcase
    end

    if (rst_i) enabled_o <= 1'b0;
  end
endmodule
`default_nettype wire
