`default_nettype none
`include "usb_defs.vh"
// Sends SYNC, bytes with stuffing and NRZI, and EOP. The packet ends when no byte is waiting.
module usb_line_tx (
    input wire clk_i,  // 48 MHz
    input wire rst_i,

    input  wire       in_valid_i,
    output reg        in_ready_o,
    input  wire [7:0] in_data_i,

    output reg dp_o,
    output reg dm_o,
    output reg drive_o
);
  localparam [7:0] SYNC = 8'b1000_0000;

  // What is on the wires. EOP is two bits of SE0 and one of J (7.1.13.2.1).
  reg       active_q;
  reg [2:0] eop_q;

  // A bit time has four clocks: send a bit, move on, decide whether to refill, refill.
  reg [3:0] phase_q;
  wire send = phase_q[0];
  wire move_on = phase_q[1];
  wire decide = phase_q[2];

  reg [7:0] shift_q;
  reg [3:0] sent_q;  // Bits of the byte in shift_q.
  reg [2:0] ones_q;
  reg       stuff_due_q;
  reg       level_q;  // J is 1.

  wire byte_done = sent_q[3];
  wire next_bit = shift_q[0] && !stuff_due_q;
  // The stuffed zero goes out even when EOP is all that follows (7.1.9).
  wire in_eop = byte_done && !stuff_due_q;
  wire next_level = next_bit ? level_q : !level_q;

  always @(posedge clk_i) begin
    phase_q    <= {phase_q[2:0], active_q ? phase_q[3] : in_valid_i};
    active_q   <= active_q ? !(send && eop_q[2]) : in_valid_i;
    in_ready_o <= decide && byte_done && in_valid_i && !eop_q[0];

    if (send) begin
      level_q <= next_level;
      ones_q  <= next_bit ? ones_q + 1'b1 : 3'd0;
      eop_q   <= {eop_q[1:0], in_eop || eop_q[0]};
      dp_o    <= in_eop ? eop_q[1] : next_level;
      dm_o    <= !in_eop && !next_level;
      drive_o <= !eop_q[2];
    end
    if (move_on && !stuff_due_q && !byte_done) begin
      shift_q <= shift_q >> 1;
      sent_q  <= sent_q + 1'b1;
    end
    if (decide) stuff_due_q <= ones_q == `USB_MAX_ONES;
    if (in_ready_o) begin
      shift_q <= in_data_i;
      sent_q  <= 4'd0;
    end

    if (!active_q) begin
      phase_q[3:1] <= 3'b000;
      eop_q        <= 3'b000;
      shift_q      <= SYNC;
      sent_q       <= 4'd0;
      stuff_due_q  <= 1'b0;
      level_q      <= 1'b1;
      drive_o      <= 1'b0;
    end
    if (rst_i) begin
      active_q <= 1'b0;
      drive_o  <= 1'b0;
    end
  end
endmodule
`default_nettype wire
