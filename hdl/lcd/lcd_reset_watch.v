`default_nettype none
// Notices from the polls that a chip has turned off by itself, as it does when it is reset.
//
// A chip's status follows its on/off instruction only at the next edge of CL, up to 1.25 ms later.
// So the polls count from 2 ms after the last such instruction that could have changed anything.
module lcd_reset_watch (
    input wire clk_i,
    input wire millisecond_i,
    input wire clear_i,  // We turn the chips on or off ourselves, or have lost track of them.
    input wire told_i,   // Every chip has had the instruction.

    input wire       display_on_i,
    input wire       polled_i,
    input wire [1:0] chip_i,
    input wire       chip_off_i,

    output wire disagrees_o,  // One clock, at every such poll.
    output reg  chip_reset_o  // One clock, at the first.
);
  reg [3:0] agreed_q;
  reg [3:0] age_q;  // A one comes in when the chips have been told, and moves up every millisecond.

  wire settled = age_q[3] && !clear_i;
  wire agrees = chip_off_i != display_on_i;

  assign disagrees_o = polled_i && settled && !agrees;

  always @(posedge clk_i) begin
    if (told_i) age_q[0] <= 1'b1;
    if (millisecond_i) age_q[3:1] <= age_q[2:0];

    chip_reset_o <= disagrees_o && agreed_q[chip_i];
    if (polled_i && settled) agreed_q[chip_i] <= agrees;
    if (clear_i) begin
      agreed_q <= 4'b1111;
      age_q    <= 4'b0000;
    end
  end
endmodule
`default_nettype wire
