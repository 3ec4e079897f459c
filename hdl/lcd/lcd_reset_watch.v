`default_nettype none
// Notices from the polls that a chip has turned off by itself, as it does when it is reset.
module lcd_reset_watch (
    input wire clk_i,
    input wire clear_i,  // We turn the chips on or off ourselves, or have lost track of them.

    input wire       display_on_i,
    input wire       polled_i,
    input wire [1:0] chip_i,
    input wire       chip_off_i,

    output reg chip_reset_o  // One clock.
);
  reg [3:0] agreed_q;

  wire agrees = chip_off_i != display_on_i;

  always @(posedge clk_i) begin
    chip_reset_o <= polled_i && agreed_q[chip_i] && !agrees && !clear_i;
    if (polled_i) agreed_q[chip_i] <= agrees;
    if (clear_i) agreed_q <= 4'b0000;
  end
endmodule
`default_nettype wire
