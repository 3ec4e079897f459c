`default_nettype none
`include "firmware.vh"
// Turns committed records into commands for the display, in order.
module frame_presenter (
    input wire clk_i,
    input wire rst_i,

    input  wire       in_valid_i,
    output wire       in_ready_o,
    input  wire [7:0] in_data_i,

    // At most one command is valid. A write or a setting is always taken at once.
    output reg        write_valid_o,
    output reg        write_last_o,
    output reg [10:0] write_address_o,  // Chip, page, column.
    output reg        setting_valid_o,
    output reg        cycle_valid_o,
    input  wire       cycle_ready_i,
    output reg        finish_valid_o,
    output reg        finish_frame_o,   // The batch is a frame, not just settings or cycles.
    input  wire       finish_ready_i,
    output reg  [7:0] selector_o,       // Which setting, or a cycle's flags.
    output reg  [7:0] data_o,

    output wire shown_o,  // One clock for each frame.
    output wire idle_o
);
  assign in_ready_o = !cycle_valid_o && !finish_valid_o;
  assign idle_o     = in_ready_o;
  assign shown_o    = finish_valid_o && finish_ready_i && finish_frame_o;

  wire take = in_valid_i && in_ready_o;

  wire header_end, payload, payload_end, unused_is_run;
  wire [7:0] opcode, first;
  record_parser parser (
      .clk_i(clk_i), .rst_i(rst_i), .advance_i(take), .data_i(in_data_i),
      .header_end_o(header_end), .payload_o(payload), .payload_end_o(payload_end),
      .opcode_o(opcode), .is_run_o(unused_is_run), .first_o(first)
  );

  always @(posedge clk_i) begin
    write_valid_o   <= 1'b0;
    setting_valid_o <= 1'b0;
    if (cycle_ready_i) cycle_valid_o <= 1'b0;
    if (finish_ready_i) finish_valid_o <= 1'b0;

    if (take) begin
      write_valid_o   <= payload;
      write_last_o    <= payload_end;
      write_address_o <= {opcode[4:0], first[5:0]};
      setting_valid_o <= header_end && opcode == `OPCODE_SET;
      cycle_valid_o   <= header_end && opcode == `OPCODE_BUS_CYCLE;
      finish_valid_o  <= header_end && (opcode == `OPCODE_PRESENT || opcode == `OPCODE_APPLY);
      finish_frame_o  <= opcode == `OPCODE_PRESENT;
      selector_o      <= first;
      data_o          <= in_data_i;
    end

    if (rst_i) begin
      write_valid_o   <= 1'b0;
      setting_valid_o <= 1'b0;
      cycle_valid_o   <= 1'b0;
      finish_valid_o  <= 1'b0;
    end
  end
endmodule
`default_nettype wire
