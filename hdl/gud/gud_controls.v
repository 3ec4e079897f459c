`default_nettype none
`include "firmware.vh"
// Blanking and brightness, as Linux's GUD driver sets them. The rest of GUD is constant replies in
// the request table, and the native table has none of these actions.
module gud_controls (
    input wire clk_i,
    input wire rst_i,

    input wire [7:0] action_i,
    input wire [7:0] value_i,

    output reg       blanked_o,
    output reg       duty_valid_o,  // One clock.
    output reg [7:0] duty_o
);
  localparam [6:0] MAX_BRIGHTNESS = `GUD_MAX_BRIGHTNESS;
  localparam [8*(MAX_BRIGHTNESS+1)-1:0] DUTIES = `GUD_DUTIES;

  // The host has a state checked, and may then commit it or think better of it.
  reg [6:0] checked_q;

  wire [6:0] brightness = value_i > {1'b0, MAX_BRIGHTNESS} ? MAX_BRIGHTNESS : value_i[6:0];

  always @(posedge clk_i) begin
    if (action_i == `ACTION_ENABLE_DISPLAY) blanked_o <= value_i == 0;
    if (action_i == `ACTION_CHECK_BRIGHTNESS) checked_q <= brightness;
    duty_valid_o <= action_i == `ACTION_COMMIT_BRIGHTNESS;
    duty_o       <= DUTIES[8*checked_q+:8];

    if (rst_i) begin
      blanked_o    <= 1'b0;
      checked_q    <= MAX_BRIGHTNESS;
      duty_valid_o <= 1'b0;
    end
  end
endmodule
`default_nettype wire
