`default_nettype none
// From a byte stream to display commands, a whole batch or none of it.
module frame_queue #(
    parameter integer FIFO_ADDRESS_BITS = 17
) (
    input wire clk_i,
    input wire rst_i,
    input wire restart_i,

    input  wire       in_valid_i,
    output wire       in_ready_o,
    input  wire [7:0] in_data_i,

    // As in frame_presenter.
    output wire        write_valid_o,
    output wire        write_last_o,
    output wire [10:0] write_address_o,
    output wire        setting_valid_o,
    output wire        cycle_valid_o,
    input  wire        cycle_ready_i,
    output wire        finish_valid_o,
    output wire        finish_frame_o,
    input  wire        finish_ready_i,
    output wire [ 7:0] selector_o,
    output wire [ 7:0] data_o,

    output wire                       accepted_o,
    output wire                       shown_o,
    output wire                       rejected_o,
    output wire                       discarding_o,
    output wire                       idle_o,       // Every whole batch has been carried out.
    output wire [FIFO_ADDRESS_BITS:0] level_o
);
  wire store_valid, store_ready, commit, rewind, receiver_idle;
  frame_receiver receiver (
      .clk_i(clk_i), .rst_i(rst_i), .restart_i(restart_i),
      .in_valid_i(in_valid_i), .in_ready_o(in_ready_o), .in_data_i(in_data_i),
      .fifo_valid_o(store_valid), .fifo_ready_i(store_ready), .commit_o(commit), .rewind_o(rewind),
      .accepted_o(accepted_o), .rejected_o(rejected_o), .discarding_o(discarding_o),
      .idle_o(receiver_idle)
  );

  wire fifo_valid, fifo_ready, fifo_empty;
  wire [7:0] fifo_data;
  commit_fifo #(.ADDRESS_BITS(FIFO_ADDRESS_BITS)) fifo (
      .clk_i(clk_i), .rst_i(rst_i),
      .in_valid_i(store_valid), .in_ready_o(store_ready), .in_data_i(in_data_i),
      .commit_i(commit), .rewind_i(rewind),
      .out_valid_o(fifo_valid), .out_ready_i(fifo_ready), .out_data_o(fifo_data),
      .level_o(level_o), .empty_o(fifo_empty)
  );

  wire presenter_idle;
  frame_presenter presenter (
      .clk_i(clk_i), .rst_i(rst_i),
      .in_valid_i(fifo_valid), .in_ready_o(fifo_ready), .in_data_i(fifo_data),
      .write_valid_o(write_valid_o), .write_last_o(write_last_o), .write_address_o(write_address_o),
      .setting_valid_o(setting_valid_o),
      .cycle_valid_o(cycle_valid_o), .cycle_ready_i(cycle_ready_i),
      .finish_valid_o(finish_valid_o), .finish_frame_o(finish_frame_o),
      .finish_ready_i(finish_ready_i),
      .selector_o(selector_o), .data_o(data_o),
      .shown_o(shown_o), .idle_o(presenter_idle)
  );

  assign idle_o = receiver_idle && fifo_empty && presenter_idle;
endmodule
`default_nettype wire
