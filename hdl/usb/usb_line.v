`default_nettype none
// All that runs at 48 MHz, and the crossings to the main clock. Its other ports are on clk_i.
module usb_line (
    input wire clk48_i,
    input wire clk_i,
    input wire rst_i,

    input  wire dp_i,
    input  wire dm_i,
    output wire dp_o,
    output wire dm_o,
    output wire drive_o,

    output wire se0_o,
    output wire j_o,

    output wire       rx_valid_o,
    output wire       rx_end_o,
    output wire       rx_framed_o,
    output wire [7:0] rx_data_o,

    input  wire       tx_valid_i,
    output wire       tx_ready_o,
    input  wire [7:0] tx_data_i
);
  wire rst48;
  synchroniser reset_sync (.clk_i(clk48_i), .level_i(rst_i), .level_o(rst48));

  wire bit_valid, bit_value, se0, j;
  usb_clock_recovery clock_recovery (
      .clk_i(clk48_i), .rst_i(rst48), .dp_i(dp_i), .dm_i(dm_i),
      .bit_valid_o(bit_valid), .bit_o(bit_value), .se0_o(se0), .j_o(j)
  );
  synchroniser #(.WIDTH(2)) state_sync (.clk_i(clk_i), .level_i({se0, j}), .level_o({se0_o, j_o}));

  // The pads read back what we send.
  reg deaf_q;
  always @(posedge clk48_i) deaf_q <= drive_o || rst48;

  wire rx_valid, rx_ready, rx_end, rx_framed;
  wire [7:0] rx_data;
  usb_line_rx rx (
      .clk_i(clk48_i), .rst_i(deaf_q),
      .bit_valid_i(bit_valid), .bit_i(bit_value), .se0_i(se0),
      .out_valid_o(rx_valid), .out_ready_i(rx_ready),
      .out_end_o(rx_end), .out_framed_o(rx_framed), .out_data_o(rx_data)
  );
  word_crossing #(.WIDTH(10)) rx_crossing (
      .in_clk_i(clk48_i), .in_rst_i(rst48),
      .in_valid_i(rx_valid), .in_ready_o(rx_ready), .in_data_i({rx_end, rx_framed, rx_data}),
      .out_clk_i(clk_i), .out_rst_i(rst_i),
      .out_valid_o(rx_valid_o), .out_ready_i(1'b1), .out_data_o({rx_end_o, rx_framed_o, rx_data_o})
  );

  wire tx_valid, tx_ready;
  wire [7:0] tx_data;
  word_crossing #(.WIDTH(8)) tx_crossing (
      .in_clk_i(clk_i), .in_rst_i(rst_i),
      .in_valid_i(tx_valid_i), .in_ready_o(tx_ready_o), .in_data_i(tx_data_i),
      .out_clk_i(clk48_i), .out_rst_i(rst48),
      .out_valid_o(tx_valid), .out_ready_i(tx_ready), .out_data_o(tx_data)
  );
  usb_line_tx tx (
      .clk_i(clk48_i), .rst_i(rst48),
      .in_valid_i(tx_valid), .in_ready_o(tx_ready), .in_data_i(tx_data),
      .dp_o(dp_o), .dm_o(dm_o), .drive_o(drive_o)
  );
endmodule
`default_nettype wire
