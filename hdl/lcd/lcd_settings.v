`default_nettype none
`include "firmware.vh"
// The values that SET records change. They have been checked on their way into the FIFO.
module lcd_settings (
    input wire clk_i,
    input wire rst_i,

    input wire       valid_i,
    input wire [7:0] setting_i,
    input wire [7:0] value_i,
    input wire       forget_wiring_i,  // The panel may be another one now.

    // One clock each, as the value changes.
    output wire display_on_set_o,
    output wire start_line_set_o,
    output wire panel_set_o,
    output wire reset_asked_o,
    output wire vouched_o,

    output reg        display_on_o,
    output reg [ 5:0] start_line_o,
    output reg [ 7:0] pace_us_o,
    output reg        named_o,        // The host has said what panel this is.
    output reg [ 3:0] chips_o,        // A bit for each chip that it has.
    output reg [15:0] selects_o,      // Four bits for each chip.
    output reg [ 3:0] idle_select_o,
    output reg [31:0] wiring_o        // What a host has found, kept for the next.
);
  function [3:0] first_chips(input [2:0] count);
    first_chips = ~(4'b1111 << count);
  endfunction

  wire is_select = (setting_i & ~8'd3) == `SETTING_SELECT_0;
  wire is_count = setting_i == `SETTING_CHIP_COUNT;

  // Every program names the panel. Naming the same one again must not stop it being healed.
  wire new_select = is_select && selects_o[4*setting_i[1:0]+:4] != value_i[3:0];
  wire new_count = is_count && (chips_o != first_chips(value_i[2:0]) || !named_o);

  assign display_on_set_o = valid_i && setting_i == `SETTING_DISPLAY_ON;
  assign start_line_set_o = valid_i && setting_i == `SETTING_START_LINE;
  assign panel_set_o      = valid_i && (new_select || new_count);
  assign reset_asked_o    = valid_i && setting_i == `SETTING_RESET_PANEL;
  assign vouched_o        = valid_i && setting_i == `SETTING_SKIP_CHECK;

  always @(posedge clk_i) begin
    if (valid_i) begin
      case (setting_i)
        `SETTING_DISPLAY_ON:  display_on_o <= value_i[0];
        `SETTING_START_LINE:  start_line_o <= value_i[5:0];
        `SETTING_PACE_US:     pace_us_o <= value_i;
        `SETTING_IDLE_SELECT: idle_select_o <= value_i[3:0];
        `SETTING_SELECT_0:    selects_o[3:0] <= value_i[3:0];
        `SETTING_SELECT_1:    selects_o[7:4] <= value_i[3:0];
        `SETTING_SELECT_2:    selects_o[11:8] <= value_i[3:0];
        `SETTING_SELECT_3:    selects_o[15:12] <= value_i[3:0];
        `SETTING_CHIP_COUNT:  chips_o <= first_chips(value_i[2:0]);
        `SETTING_WIRING_0:    wiring_o[7:0] <= value_i;
        `SETTING_WIRING_1:    wiring_o[15:8] <= value_i;
        `SETTING_WIRING_2:    wiring_o[23:16] <= value_i;
        `SETTING_WIRING_3:    wiring_o[31:24] <= value_i;
        default:              ;
      endcase
    end
    // A half-written select table is as unsafe as none: the count comes last and completes it.
    if (panel_set_o) named_o <= !is_select;
    if (forget_wiring_i || rst_i) wiring_o <= 32'd0;

    if (rst_i) begin
      display_on_o  <= 1'b1;
      start_line_o  <= 6'd0;
      pace_us_o     <= `DEFAULT_PACE_US;
      named_o       <= 1'b0;
      chips_o       <= first_chips(`DEFAULT_CHIP_COUNT);
      selects_o     <= `DEFAULT_SELECTS;
      idle_select_o <= `DEFAULT_IDLE_SELECT;
    end
  end
endmodule
`default_nettype wire
