`default_nettype none
`include "firmware.vh"
// The address, configuration and halts of chapter 9, changed by the actions of the request table.
//
// SET_ADDRESS takes effect when its status stage is acknowledged. If that ACK is lost, only the
// host knows whether it has moved on, so both addresses are ours until it uses one for a request.
module usb_device_state (
    input wire clk_i,
    input wire rst_i,

    input wire       action_valid_i,
    input wire [7:0] action_i,
    input wire [6:0] new_address_i,
    input wire       setup_begin_i,
    input wire       control_acked_i,

    input  wire [6:0] rx_address_i,
    output wire       rx_addressed_o,

    output reg       configured_o,
    output reg       out_halted_o,
    output reg       in_halted_o,
    output wire      out_toggle_clear_o,
    output wire      in_toggle_clear_o,
    output reg [7:0] state_o              // The last byte of the request table's key.
);
  reg [6:0] address_q, next_address_q;

  wire [7:0] action = action_valid_i ? action_i : `ACTION_NONE;

  // 9.1.1.5 and 9.4.5: these restart an endpoint whether or not it was halted.
  wire restart_both = action == `ACTION_CONFIGURE || action == `ACTION_SET_INTERFACE;
  assign out_toggle_clear_o = restart_both || action == `ACTION_RESTART_OUT;
  assign in_toggle_clear_o  = restart_both || action == `ACTION_RESTART_IN;

  assign rx_addressed_o     = rx_address_i == address_q || rx_address_i == next_address_q;

  always @* begin
    state_o                        = 8'd0;
    state_o[`STATE_CONFIGURED_BIT] = configured_o;
    state_o[`STATE_OUT_HALTED_BIT] = out_halted_o;
    state_o[`STATE_IN_HALTED_BIT]  = in_halted_o;
  end

  always @(posedge clk_i) begin
    if (action == `ACTION_SET_ADDRESS) next_address_q <= new_address_i;
    if (control_acked_i) address_q <= next_address_q;
    if (setup_begin_i) begin
      address_q      <= rx_address_i;
      next_address_q <= rx_address_i;
    end

    if (action == `ACTION_CONFIGURE) configured_o <= 1'b1;
    if (action == `ACTION_UNCONFIGURE) configured_o <= 1'b0;
    if (action == `ACTION_HALT_OUT) out_halted_o <= 1'b1;
    if (action == `ACTION_HALT_IN) in_halted_o <= 1'b1;
    if (out_toggle_clear_o || !configured_o) out_halted_o <= 1'b0;
    if (in_toggle_clear_o || !configured_o) in_halted_o <= 1'b0;

    if (rst_i) begin
      address_q      <= 7'd0;
      next_address_q <= 7'd0;
      configured_o   <= 1'b0;
      out_halted_o   <= 1'b0;
      in_halted_o    <= 1'b0;
    end
  end
endmodule
`default_nettype wire
