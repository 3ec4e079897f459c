`default_nettype none
// The receiving half of usb_device, from the wires to each packet's verdict.
module usb_receiver (
    input wire clk48_i,
    input wire clk_i,
    input wire rst_i,
    input wire dp_i,
    input wire dm_i,

    output wire       payload_valid_o,
    output wire [7:0] payload_data_o,
    output wire       good_o,
    output wire       bad_o,
    output wire [3:0] pid_o,
    output wire [6:0] address_o,
    output wire [3:0] endpoint_o
);
  wire line_valid, line_end, line_framed;
  wire [7:0] line_data;
  usb_line line (
      .clk48_i(clk48_i), .clk_i(clk_i), .rst_i(rst_i),
      .dp_i(dp_i), .dm_i(dm_i), .dp_o(), .dm_o(), .drive_o(), .se0_o(), .j_o(),
      .rx_valid_o(line_valid), .rx_end_o(line_end),
      .rx_framed_o(line_framed), .rx_data_o(line_data),
      .tx_valid_i(1'b0), .tx_ready_o(), .tx_data_i(8'd0)
  );

  usb_packet_rx packet_rx (
      .clk_i(clk_i), .rst_i(rst_i),
      .line_valid_i(line_valid), .line_end_i(line_end),
      .line_framed_i(line_framed), .line_data_i(line_data),
      .payload_valid_o(payload_valid_o), .payload_data_o(payload_data_o),
      .good_o(good_o), .bad_o(bad_o), .pid_o(pid_o),
      .address_o(address_o), .endpoint_o(endpoint_o), .length_o()
  );
endmodule
`default_nettype wire
