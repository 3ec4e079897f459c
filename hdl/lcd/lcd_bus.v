`default_nettype none
`include "ks0108_defs.vh"
// One KS0108 bus cycle at a time, within the datasheet's timing whatever is asked.
//
// Three parties can drive data lines: we, the transceiver and the chip, at 5 V. So the transceiver
// is off between cycles, and its direction, our drivers and R/W change only then:
//
//   state   IDLE   | TURN | SETUP |  HIGH  | HOLD |  IDLE
//   address =======X=======================================X
//   OE      ______________/------------------------\_______
//   E       ______________________/------\_________________
//
// A chip's status follows BUSY while E is high. A poll therefore keeps E high until the chip is
// ready, and loses no time to the gaps between repeated reads. Every clock from then until E falls
// delays the next access, so the register in E's pad is its only one, and e_o is already low in
// the last clock of HIGH.
module lcd_bus #(
    parameter integer CLK_MHZ = 24
) (
    input wire clk_i,
    input wire rst_i,

    input wire       may_read_i,    // Without it, a read is never taken.
    input wire [3:0] idle_select_i,

    input  wire       valid_i,
    output wire       ready_o,
    input  wire [3:0] select_i,
    input  wire       rs_i,
    input  wire       read_i,
    input  wire [7:0] data_i,
    input  wire       hold_i,    // Keep a read going while its data says "not ready".

    output reg       done_o,  // One clock, as E falls at its pin.
    output reg [7:0] data_o,

    // Each passes through a register in its pad.
    output wire       e_o,
    output reg        rs_o,
    output reg        rw_o,
    output reg  [3:0] cs_o,
    output reg  [7:0] db_o,
    output reg        db_drive_o,
    input  wire [7:0] db_i,
    output wire       dir_o,       // High: from the panel to us.
    output reg        oe_n_o
);
  // KS0108B, MPU interface.
  localparam integer E_CYCLE_NS = 1000;  // tC
  localparam integer E_HIGH_NS = 450;  // tWH
  localparam integer E_LOW_NS = 450;  // tWL
  localparam integer ADDRESS_SETUP_NS = 140;  // tASU
  localparam integer DATA_SETUP_NS = 200;  // tSU
  localparam integer HOLD_NS = 10;  // tAH and tDHW
  localparam integer READ_DELAY_NS = 320;  // tD
  // No datasheet says when a chip has let go of the bus after a read; this is our allowance.
  localparam integer RELEASE_NS = 200;
  // One crossing of a level shifter, and so also the most that two signals can drift apart.
  localparam integer SHIFTER_NS = 20;
  // The output pad and db_q.
  localparam integer READ_PIPELINE_CYCLES = 2;
  // USB lets our clock be 0.25 % fast.
  localparam integer FASTEST_KHZ = CLK_MHZ * 1003;

  function integer cycles(input integer minimum_ns);
    cycles = ((minimum_ns + SHIFTER_NS) * FASTEST_KHZ + 999_999) / 1_000_000;
  endfunction

  function integer larger(input integer a, input integer b);
    larger = a > b ? a : b;
  endfunction

  localparam integer TURN_CYCLES = cycles(SHIFTER_NS);
  localparam integer SETUP_CYCLES = cycles(ADDRESS_SETUP_NS);
  localparam integer HOLD_CYCLES = cycles(HOLD_NS + SHIFTER_NS);
  localparam integer WRITE_CYCLES = larger(cycles(E_HIGH_NS), cycles(DATA_SETUP_NS));
  localparam integer SAMPLE_CYCLES = cycles(READ_DELAY_NS + 2 * SHIFTER_NS) + READ_PIPELINE_CYCLES;
  localparam integer READ_CYCLES = larger(WRITE_CYCLES, SAMPLE_CYCLES);
  localparam integer LOW_CYCLES = larger(cycles(E_LOW_NS), cycles(E_CYCLE_NS) - WRITE_CYCLES);
  localparam integer REST_OF_LOW_CYCLES = LOW_CYCLES - HOLD_CYCLES - TURN_CYCLES - SETUP_CYCLES;
  localparam integer IDLE_CYCLES = larger(REST_OF_LOW_CYCLES, cycles(RELEASE_NS));

  // The last clock of HIGH is the first of the hold time.
  localparam integer WRITE_STATE_CYCLES = WRITE_CYCLES + 1;
  localparam integer READ_STATE_CYCLES = READ_CYCLES + 1;
  localparam integer HOLD_STATE_CYCLES = larger(HOLD_CYCLES - 1, 1);

  localparam integer TIMER_BITS = $clog2(larger(READ_STATE_CYCLES, IDLE_CYCLES) + 1);
  localparam [2:0] IDLE = 3'd0, TURN = 3'd1, SETUP = 3'd2, HIGH = 3'd3, HOLD = 3'd4;

  reg [2:0] state_q;
  reg [TIMER_BITS-1:0] timer_q;  // Clocks that the state has left, this one included.
  reg [7:0] db_q;  // The second synchroniser stage: BUSY falls when it likes.

  wire expired = timer_q == 1;
  wire holding = rw_o && hold_i && (db_q & `STATUS_NOT_READY_MASK) != 0;

  assign ready_o = state_q == IDLE && expired && (may_read_i || !read_i);
  assign e_o     = state_q == HIGH && (!expired || holding);
  assign dir_o   = rw_o;

  task enter(input [2:0] state, input [TIMER_BITS-1:0] duration);
    begin
      state_q <= state;
      timer_q <= duration;
    end
  endtask

  always @(posedge clk_i) begin
    db_q   <= db_i;
    done_o <= 1'b0;

    if (!expired) begin
      timer_q <= timer_q - 1'b1;
    end else begin
      case (state_q)
        IDLE:
        if (valid_i && ready_o) begin
          cs_o       <= select_i;
          rs_o       <= rs_i;
          rw_o       <= read_i;
          db_o       <= data_i;
          db_drive_o <= !read_i;
          enter(TURN, TURN_CYCLES[TIMER_BITS-1:0]);
        end else begin
          cs_o       <= idle_select_i;
          rw_o       <= 1'b0;
          db_drive_o <= 1'b1;
        end
        TURN: begin
          oe_n_o <= 1'b0;
          enter(SETUP, SETUP_CYCLES[TIMER_BITS-1:0]);
        end
        SETUP: begin
          if (rw_o) enter(HIGH, READ_STATE_CYCLES[TIMER_BITS-1:0]);
          else enter(HIGH, WRITE_STATE_CYCLES[TIMER_BITS-1:0]);
        end
        HIGH:
        if (!holding) begin
          done_o <= 1'b1;
          data_o <= db_q;
          enter(HOLD, HOLD_STATE_CYCLES[TIMER_BITS-1:0]);
        end
        default: begin
          oe_n_o <= 1'b1;
          enter(IDLE, IDLE_CYCLES[TIMER_BITS-1:0]);
        end
      endcase
    end

    if (rst_i) begin
      enter(IDLE, IDLE_CYCLES[TIMER_BITS-1:0]);
      done_o     <= 1'b0;
      rs_o       <= 1'b0;
      rw_o       <= 1'b0;
      cs_o       <= 4'd0;
      db_o       <= 8'd0;
      oe_n_o     <= 1'b1;
      db_drive_o <= 1'b0;  // A reset may cut a read short, with the transceiver still driving.
    end
  end

`ifdef FORMAL
  `include "lcd_bus_properties.vh"
`endif
endmodule
`default_nettype wire
