`default_nettype none
`include "firmware.vh"
// A full-speed device with a byte stream each way and a report that the host can read.
module usb_device #(
    parameter integer CLK_MHZ = 24
) (
    input wire clk48_i,
    input wire clk_i,
    input wire rst_i,

    input  wire dp_i,
    input  wire dm_i,
    output wire dp_o,
    output wire dm_o,
    output wire drive_o,
    output wire pull_up_o,

    output wire configured_o,
    output wire suspended_o,
    output reg  restart_o,     // Both streams start afresh.

    output wire       action_valid_o,  // One clock for each request, refused or not.
    output wire [7:0] action_o,
    output wire [7:0] action_value_o,

    output wire       out_valid_o,
    input  wire       out_ready_i,
    output wire [7:0] out_data_o,
    output wire       out_empty_o,
    input  wire       out_forget_toggle_i,

    input wire       in_valid_i,
    input wire [7:0] in_data_i,

    output wire [7:0] report_offset_o,
    input  wire [7:0] report_data_i
);
  localparam integer CONTROL = 0, BULK = 1;

  wire se0, j;
  wire line_rx_valid, line_rx_end, line_rx_framed, line_tx_valid, line_tx_ready;
  wire [7:0] line_rx_data, line_tx_data;
  usb_line line (
      .clk48_i(clk48_i), .clk_i(clk_i), .rst_i(rst_i),
      .dp_i(dp_i), .dm_i(dm_i), .dp_o(dp_o), .dm_o(dm_o), .drive_o(drive_o),
      .se0_o(se0), .j_o(j),
      .rx_valid_o(line_rx_valid), .rx_end_o(line_rx_end),
      .rx_framed_o(line_rx_framed), .rx_data_o(line_rx_data),
      .tx_valid_i(line_tx_valid), .tx_ready_o(line_tx_ready), .tx_data_i(line_tx_data)
  );

  // bus_reset is also high in our own reset, so it is the only one that the layers below need.
  wire bus_reset, suspended, reply_overdue;
  usb_bus_monitor #(.CLK_MHZ(CLK_MHZ)) bus_monitor (
      .clk_i(clk_i), .rst_i(rst_i), .se0_i(se0), .j_i(j),
      .pull_up_o(pull_up_o), .bus_reset_o(bus_reset), .suspended_o(suspended),
      .reply_overdue_o(reply_overdue)
  );

  wire rx_valid, rx_good, rx_bad;
  wire [7:0] rx_data;
  wire [3:0] rx_pid, rx_endpoint;
  wire [6:0] rx_address, rx_length;
  usb_packet_rx packet_rx (
      .clk_i(clk_i), .rst_i(bus_reset),
      .line_valid_i(line_rx_valid), .line_end_i(line_rx_end),
      .line_framed_i(line_rx_framed), .line_data_i(line_rx_data),
      .payload_valid_o(rx_valid), .payload_data_o(rx_data),
      .good_o(rx_good), .bad_o(rx_bad), .pid_o(rx_pid),
      .address_o(rx_address), .endpoint_o(rx_endpoint), .length_o(rx_length)
  );

  wire tx_start, tx_ready, bulk;
  wire [3:0] tx_pid;
  wire [1:0] tx_valid;
  wire [7:0] control_tx_data, bulk_tx_data;
  usb_packet_tx packet_tx (
      .clk_i(clk_i), .rst_i(bus_reset), .start_i(tx_start), .pid_i(tx_pid),
      .payload_valid_i(tx_valid[bulk]), .payload_ready_o(tx_ready),
      .payload_data_i(bulk ? bulk_tx_data : control_tx_data),
      .line_valid_o(line_tx_valid), .line_ready_i(line_tx_ready), .line_data_o(line_tx_data)
  );

  wire rx_addressed, configured;
  wire setup_begin, setup_open, setup_end;
  wire [1:0] out_open, out_end, out_stall, out_ready;
  wire [1:0] in_begin, in_acked, in_stall, in_ready, in_toggle;
  usb_transaction transaction (
      .clk_i(clk_i), .rst_i(bus_reset),
      .rx_good_i(rx_good), .rx_bad_i(rx_bad), .rx_pid_i(rx_pid), .rx_addressed_i(rx_addressed),
      .rx_endpoint_i(rx_endpoint), .rx_length_i(rx_length),
      .reply_overdue_i(reply_overdue), .configured_i(configured),
      .tx_start_o(tx_start), .tx_pid_o(tx_pid), .bulk_o(bulk),
      .setup_begin_o(setup_begin), .setup_open_o(setup_open), .setup_end_o(setup_end),
      .out_open_o(out_open), .out_end_o(out_end), .out_stall_i(out_stall), .out_ready_i(out_ready),
      .in_begin_o(in_begin), .in_acked_o(in_acked),
      .in_stall_i(in_stall), .in_ready_i(in_ready), .in_toggle_i(in_toggle)
  );

  wire action_valid;
  wire rx_toggle = rx_pid[3];
  wire [7:0] device_state, action;
  usb_control control (
      .clk_i(clk_i), .rst_i(bus_reset),
      .setup_begin_i(setup_begin), .setup_open_i(setup_open), .setup_end_i(setup_end),
      .rx_valid_i(rx_valid), .rx_data_i(rx_data), .rx_toggle_i(rx_toggle), .rx_length_i(rx_length),
      .out_open_i(out_open[CONTROL]), .out_end_i(out_end[CONTROL]),
      .out_stall_o(out_stall[CONTROL]), .out_ready_o(out_ready[CONTROL]),
      .in_stall_o(in_stall[CONTROL]), .in_ready_o(in_ready[CONTROL]),
      .in_toggle_o(in_toggle[CONTROL]),
      .in_begin_i(in_begin[CONTROL]), .in_acked_i(in_acked[CONTROL]),
      .tx_valid_o(tx_valid[CONTROL]), .tx_ready_i(tx_ready && !bulk), .tx_data_o(control_tx_data),
      .device_state_i(device_state),
      .action_valid_o(action_valid), .action_o(action), .value_o(action_value_o),
      .reply_offset_o(report_offset_o), .report_data_i(report_data_i)
  );

  wire out_toggle_clear, in_toggle_clear;
  usb_device_state state (
      .clk_i(clk_i), .rst_i(bus_reset),
      .action_valid_i(action_valid), .action_i(action), .new_address_i(action_value_o[6:0]),
      .setup_begin_i(setup_begin), .control_acked_i(in_acked[CONTROL]),
      .rx_address_i(rx_address), .rx_addressed_o(rx_addressed),
      .configured_o(configured), .out_halted_o(out_stall[BULK]), .in_halted_o(in_stall[BULK]),
      .out_toggle_clear_o(out_toggle_clear), .in_toggle_clear_o(in_toggle_clear),
      .state_o(device_state)
  );

  usb_bulk_out bulk_out (
      .clk_i(clk_i), .rst_i(bus_reset), .flush_i(restart_o),
      .toggle_clear_i(out_toggle_clear), .forget_toggle_i(out_forget_toggle_i),
      .open_i(out_open[BULK]), .end_i(out_end[BULK]), .ready_o(out_ready[BULK]),
      .rx_toggle_i(rx_toggle), .rx_valid_i(rx_valid), .rx_data_i(rx_data),
      .out_valid_o(out_valid_o), .out_ready_i(out_ready_i), .out_data_o(out_data_o),
      .empty_o(out_empty_o)
  );

  usb_bulk_in bulk_in (
      .clk_i(clk_i), .rst_i(bus_reset), .toggle_clear_i(in_toggle_clear), .flush_i(restart_o),
      .in_valid_i(in_valid_i), .in_data_i(in_data_i),
      .ready_o(in_ready[BULK]), .toggle_o(in_toggle[BULK]),
      .begin_i(in_begin[BULK]), .acked_i(in_acked[BULK]),
      .tx_valid_o(tx_valid[BULK]), .tx_ready_i(tx_ready && bulk), .tx_data_o(bulk_tx_data)
  );

  wire restart_request = action == `ACTION_RESYNC || action == `ACTION_CONFIGURE;
  always @(posedge clk_i) restart_o <= !configured || (action_valid && restart_request);

  assign configured_o   = configured;
  assign suspended_o    = suspended;
  assign action_valid_o = action_valid;
  assign action_o       = action;
endmodule
`default_nettype wire
