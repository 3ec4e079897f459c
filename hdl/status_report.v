`default_nettype none
`include "firmware.vh"
// Counts events and lays out the reply to GET_STATUS. The reply is captured in one clock, so its
// numbers agree with each other however slowly the host reads it.
module status_report #(
    parameter integer FIFO_ADDRESS_BITS = 17
) (
    input wire clk_i,
    input wire rst_i,

    input wire frame_accepted_i,
    input wire frame_shown_i,
    input wire batch_rejected_i,
    input wire request_stalled_i,
    input wire busy_timeout_i,

    input wire                       idle_i,
    input wire                       discarding_i,
    input wire                       may_read_i,
    input wire                       named_i,
    input wire                       display_on_i,
    input wire [                3:0] silent_chips_i,
    input wire [                5:0] start_line_i,
    input wire [                7:0] backlight_i,
    input wire [FIFO_ADDRESS_BITS:0] fifo_level_i,

    input  wire       capture_i,
    input  wire [7:0] offset_i,
    output reg  [7:0] data_o
);
  wire [31:0] accepted, shown;
  wire [15:0] rejected, stalled, timeouts;
  event_counter #(.WIDTH(32)) accepted_counter (
      .clk_i(clk_i), .rst_i(rst_i), .event_i(frame_accepted_i), .count_o(accepted)
  );
  event_counter #(.WIDTH(32)) shown_counter (
      .clk_i(clk_i), .rst_i(rst_i), .event_i(frame_shown_i), .count_o(shown)
  );
  event_counter rejected_counter (
      .clk_i(clk_i), .rst_i(rst_i), .event_i(batch_rejected_i), .count_o(rejected)
  );
  event_counter stalled_counter (
      .clk_i(clk_i), .rst_i(rst_i), .event_i(request_stalled_i), .count_o(stalled)
  );
  event_counter timeout_counter (
      .clk_i(clk_i), .rst_i(rst_i), .event_i(busy_timeout_i), .count_o(timeouts)
  );

  reg [8*`STATUS_BYTES-1:0] report_q;

  always @(posedge clk_i) begin
    if (capture_i) begin
      report_q                                            <= 0;
      report_q[8*`STATUS_FLAGS+`FLAG_IDLE_BIT]            <= idle_i;
      report_q[8*`STATUS_FLAGS+`FLAG_DISCARDING_BIT]      <= discarding_i;
      report_q[8*`STATUS_FLAGS+`FLAG_CAN_READ_BIT]        <= may_read_i;
      report_q[8*`STATUS_FLAGS+`FLAG_PANEL_NAMED_BIT]     <= named_i;
      report_q[8*`STATUS_FLAGS+`FLAG_DISPLAY_ON_BIT]      <= display_on_i;
      report_q[8*`STATUS_SILENT_CHIPS+:4]                 <= silent_chips_i;
      report_q[8*`STATUS_START_LINE+:6]                   <= start_line_i;
      report_q[8*`STATUS_BACKLIGHT+:8]                    <= backlight_i;
      report_q[8*`STATUS_FRAMES_ACCEPTED+:32]             <= accepted;
      report_q[8*`STATUS_FRAMES_SHOWN+:32]                <= shown;
      report_q[8*`STATUS_FIFO_LEVEL+:FIFO_ADDRESS_BITS+1] <= fifo_level_i;
      report_q[8*`STATUS_FIFO_SIZE+:32]                   <= 1 << FIFO_ADDRESS_BITS;
      report_q[8*`STATUS_FRAMES_REJECTED+:16]             <= rejected;
      report_q[8*`STATUS_REQUESTS_STALLED+:16]            <= stalled;
      report_q[8*`STATUS_BUSY_TIMEOUTS+:16]               <= timeouts;
    end
    data_o <= offset_i < `STATUS_BYTES ? report_q[8*offset_i[4:0]+:8] : 8'd0;
  end
endmodule
`default_nettype wire
