`default_nettype none
`include "ks0108_defs.vh"
// Makes one access at a time, as soon as its chip can take it.
//
// Accesses come with the chips in turn, so the chip waited for is the one that has waited longest.
// The next access is found while this one waits.
module lcd_scheduler #(
    parameter integer CLK_MHZ = 24
) (
    input wire clk_i,
    input wire rst_i,
    input wire microsecond_i,

    input wire       powered_i,
    input wire       may_read_i,
    input wire [7:0] pace_us_i,

    input  wire       valid_i,
    output wire       ready_o,
    input  wire [1:0] wait_i,
    input  wire [1:0] chip_i,
    input  wire [3:0] select_i,
    input  wire       rs_i,
    input  wire       read_i,
    input  wire [7:0] data_i,

    // Every access ends in one clock of done_o.
    output reg        done_o,
    output reg        failed_o,  // It was not made: the chip stayed busy, or reading is unsafe.
    output reg  [1:0] chip_o,
    output reg  [7:0] waited_o,  // From the access before until this one could begin.
    output wire       polled_o,  // One clock: bus_data_i is the status of chip_o, which is ready.
    output wire       idle_o,
    output wire       quiet_o,

    output wire       bus_valid_o,
    input  wire       bus_ready_i,
    output reg  [3:0] bus_select_o,
    output wire       bus_rs_o,
    output wire       bus_read_o,
    output reg  [7:0] bus_data_o,
    output wire       bus_hold_o,
    input  wire       bus_done_i,
    input  wire [7:0] bus_data_i
);
  // Far beyond the datasheet's 60 us, so that a slow clone still works.
  localparam [9:0] POLL_TIMEOUT_US = 10'd1000;
  localparam [2:0] IDLE = 3'd0, WAIT = 3'd1, POLLING = 3'd2, ACCESS = 3'd3, ACCESSING = 3'd4;

  reg [2:0] state_q;
  reg [1:0] wait_q;
  reg rs_q, read_q;
  reg [9:0] polled_us_q;

  wire poll = state_q == WAIT && wait_q == `WAIT_POLL;
  wire is_status_read = read_q && !rs_q;
  wire chip_ready = (bus_data_i & `STATUS_NOT_READY_MASK) == 0;

  wire [3:0] paced;
  wire [7:0] elapsed;
  lcd_access_timers #(.CLK_MHZ(CLK_MHZ)) timers (
      .clk_i(clk_i), .rst_i(rst_i), .microsecond_i(microsecond_i), .pace_us_i(pace_us_i),
      .accessed_i(state_q == ACCESSING && bus_done_i && !is_status_read), .chip_i(chip_o),
      .paced_o(paced), .quiet_o(quiet_o), .elapsed_o(elapsed)
  );

  assign polled_o    = state_q == POLLING && bus_done_i && chip_ready;
  assign ready_o     = idle_o && powered_i;
  assign idle_o      = state_q == IDLE && !done_o;
  assign bus_valid_o = poll || state_q == ACCESS;
  assign bus_rs_o    = rs_q && !poll;
  assign bus_read_o  = read_q || poll;
  assign bus_hold_o  = state_q == POLLING && polled_us_q != POLL_TIMEOUT_US;

  task finish(input failed);
    begin
      state_q  <= IDLE;
      done_o   <= 1'b1;
      failed_o <= failed;
    end
  endtask

  always @(posedge clk_i) begin
    done_o <= 1'b0;
    if (state_q == WAIT || state_q == POLLING) waited_o <= elapsed;
    if (microsecond_i && bus_hold_o) polled_us_q <= polled_us_q + 1'b1;

    case (state_q)
      IDLE:
      if (valid_i && ready_o) begin
        state_q      <= WAIT;
        wait_q       <= wait_i;
        chip_o       <= chip_i;
        bus_select_o <= select_i;
        rs_q         <= rs_i;
        read_q       <= read_i;
        bus_data_o   <= data_i;
        polled_us_q  <= 10'd0;
      end
      WAIT:
      case (wait_q)
        `WAIT_NONE:   state_q <= ACCESS;
        `WAIT_PACE:   if (paced[chip_o]) state_q <= ACCESS;
        `WAIT_GENTLE: if (quiet_o) state_q <= ACCESS;
        `WAIT_POLL: begin
          if (bus_ready_i) state_q <= POLLING;
          else if (!may_read_i) wait_q <= `WAIT_GENTLE;
        end
      endcase
      POLLING:
      if (bus_done_i) begin
        if (chip_ready) state_q <= ACCESS;
        else finish(1'b1);
      end
      ACCESS: begin
        if (bus_ready_i) state_q <= ACCESSING;
        else if (read_q && !may_read_i) finish(1'b1);
      end
      default: if (bus_done_i) finish(1'b0);
    endcase

    if (rst_i) begin
      state_q <= IDLE;
      done_o  <= 1'b0;
    end
  end
endmodule
`default_nettype wire
