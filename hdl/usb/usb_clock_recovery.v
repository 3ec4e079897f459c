`default_nettype none
// Recovers bits from four samples a bit, and undoes NRZI.
//
// Two hazards shape it. The wires do not cross at the same moment, so every crossing may pass
// through SE0 for 14 ns (7.1.4.1): the last J or K is held meanwhile, and SE0 counts only from its
// second sample. And an edge may come 18.5 ns early or late (7.1.15.1), so a run of n bits has 4n-1
// to 4n+1 samples: every edge restarts the phase, and a bit counts at its third sample. By then an
// EOP has been recognised, so its start is never taken for one more bit.
module usb_clock_recovery (
    input wire clk_i,  // 48 MHz
    input wire rst_i,
    input wire dp_i,   // From the pads' registers, which are the first synchroniser stage.
    input wire dm_i,

    output reg bit_valid_o,
    output reg bit_o,
    output reg se0_o,
    output reg j_o
);
  localparam [1:0] THIRD_SAMPLE = 2'd2;

  reg dp_q, dm_q;
  reg level_q;  // The last J (1) or K (0).
  reg previous_bit_level_q;
  reg se0_once_q;
  reg [1:0] phase_q;

  wire differential = dp_q != dm_q;
  wire se0 = !dp_q && !dm_q;
  wire take_bit = phase_q == THIRD_SAMPLE;

  always @(posedge clk_i) begin
    dp_q <= dp_i;
    dm_q <= dm_i;

    if (differential) level_q <= dp_q;
    phase_q    <= differential && dp_q != level_q ? 2'd0 : phase_q + 1'b1;

    se0_once_q <= se0;
    se0_o      <= se0 && se0_once_q;
    j_o        <= dp_q && !dm_q;

    bit_valid_o <= take_bit && !se0_o;
    bit_o       <= level_q == previous_bit_level_q;
    if (take_bit) previous_bit_level_q <= level_q;

    if (rst_i) begin
      level_q <= 1'b1;
      phase_q <= 2'd0;
    end
  end
endmodule
`default_nettype wire
