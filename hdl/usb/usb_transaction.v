`default_nettype none
`include "firmware.vh"
`include "usb_defs.vh"
// Token, data, handshake (8.5), for the control endpoint and one pair of bulk endpoints.
//
// Whatever is awaited, the next packet or an idle bus ends the wait. So a lost packet never leaves
// us listening to another device's data or handshake.
// Two-bit ports have the control endpoint in bit 0 and the bulk endpoint in bit 1.
module usb_transaction (
    input wire clk_i,
    input wire rst_i,

    input wire       rx_good_i,
    input wire       rx_bad_i,
    input wire [3:0] rx_pid_i,
    input wire       rx_addressed_i,
    input wire [3:0] rx_endpoint_i,
    input wire [6:0] rx_length_i,
    input wire       reply_overdue_i,
    input wire       configured_i,

    output reg       tx_start_o,
    output reg [3:0] tx_pid_o,
    output reg       bulk_o,      // The endpoint of the transaction under way.

    output reg  setup_begin_o,
    output wire setup_open_o,   // The payload now arriving is a request.
    output reg  setup_end_o,    // It was whole, and is acknowledged.

    output wire [1:0] out_open_o,  // The payload now arriving is for this endpoint.
    output reg  [1:0] out_end_o,   // It was whole, and is acknowledged.
    input  wire [1:0] out_stall_i,
    input  wire [1:0] out_ready_i,

    output reg  [1:0] in_begin_o,
    output reg  [1:0] in_acked_o,
    input  wire [1:0] in_stall_i,
    input  wire [1:0] in_ready_i,
    input  wire [1:0] in_toggle_i
);
  localparam [1:0] TOKEN = 2'd0, SETUP_DATA = 2'd1, OUT_DATA = 2'd2, HANDSHAKE = 2'd3;

  reg [1:0] state_q;

  wire to_control = rx_endpoint_i == 0;
  wire to_bulk = rx_endpoint_i == `BULK_ENDPOINT && configured_i;
  wire token = rx_good_i && rx_pid_i[1:0] == `PID_GROUP_TOKEN;
  wire our_token = token && rx_addressed_i && (to_control || to_bulk);
  wire data = rx_good_i && (rx_pid_i == `PID_DATA0 || rx_pid_i == `PID_DATA1);
  wire request = data && rx_pid_i == `PID_DATA0 && rx_length_i == `USB_SETUP_BYTES;
  wire ack = rx_good_i && rx_pid_i == `PID_ACK;

  assign setup_open_o = state_q == SETUP_DATA;
  assign out_open_o   = {1'b0, state_q == OUT_DATA} << bulk_o;

  task reply(input [3:0] pid);
    begin
      tx_start_o <= 1'b1;
      tx_pid_o   <= pid;
    end
  endtask

  always @(posedge clk_i) begin
    tx_start_o    <= 1'b0;
    setup_begin_o <= 1'b0;
    setup_end_o   <= 1'b0;
    out_end_o     <= 2'b00;
    in_begin_o    <= 2'b00;
    in_acked_o    <= 2'b00;

    if (rx_good_i || rx_bad_i || reply_overdue_i) state_q <= TOKEN;

    if (our_token) begin
      bulk_o <= to_bulk;
      if (rx_pid_i == `PID_SETUP && to_control) begin
        state_q       <= SETUP_DATA;
        setup_begin_o <= 1'b1;
      end
      if (rx_pid_i == `PID_OUT) state_q <= OUT_DATA;
      if (rx_pid_i == `PID_IN) begin
        if (in_stall_i[to_bulk]) reply(`PID_STALL);
        else if (!in_ready_i[to_bulk]) reply(`PID_NAK);
        else begin
          reply(in_toggle_i[to_bulk] ? `PID_DATA1 : `PID_DATA0);
          state_q             <= HANDSHAKE;
          in_begin_o[to_bulk] <= 1'b1;
        end
      end
    end

    // 8.4.6.4: a request is never refused.
    if (state_q == SETUP_DATA && request) begin
      reply(`PID_ACK);
      setup_end_o <= 1'b1;
    end

    if (state_q == OUT_DATA && data) begin
      if (out_stall_i[bulk_o]) reply(`PID_STALL);
      else if (!out_ready_i[bulk_o]) reply(`PID_NAK);
      else begin
        reply(`PID_ACK);
        out_end_o[bulk_o] <= 1'b1;
      end
    end

    if (state_q == HANDSHAKE && ack) in_acked_o[bulk_o] <= 1'b1;

    if (rst_i) begin
      state_q    <= TOKEN;
      tx_start_o <= 1'b0;
    end
  end
endmodule
`default_nettype wire
