`default_nettype none
// The presentation clock. A beat waits for the one before to run out, and then starts its own time.
//
// A beat that is late because drawing was slow shortens its own time by as much, so nothing drifts.
// One that is late because the host was starts afresh, and counts as an underrun. A beat of no
// length stops the clock.
module frame_clock #(
    parameter integer US_BITS = 22
) (
    input wire clk_i,
    input wire rst_i,
    input wire microsecond_i,

    input wire hurry_i,       // Beats pass at once.
    input wire queue_idle_i,

    input  wire               beat_valid_i,
    output wire               beat_ready_o,
    input  wire [US_BITS-1:0] beat_us_i,

    output reg near_o,     // The time is nearly up: long enough for a slow chip to come free.
    output reg underrun_o  // One clock.
);
  localparam integer NEAR_BITS = 7;  // 128 us.
  localparam integer MAX_LATENESS_BITS = 16;  // 65 ms; beyond that, the beat slips.
  localparam [US_BITS:0] JUST_OVER = {(US_BITS + 1) {1'b1}};

  reg [US_BITS:0] remaining_us_q;  // Less one, so that the sign says that the time is up.
  reg running_q;
  reg starved_q;

  wire over = remaining_us_q[US_BITS];
  wire counting = microsecond_i && (!over || remaining_us_q[MAX_LATENESS_BITS]);
  // A beat that coincided with a tick would need a third operand.
  assign beat_ready_o = over && !microsecond_i;

  wire beat = beat_valid_i && beat_ready_o;
  wire timed = beat_us_i != 0 && !hurry_i;
  wire [US_BITS:0] step = beat ? {1'b0, beat_us_i} : JUST_OVER;

  always @(posedge clk_i) begin
    if (beat || counting) remaining_us_q <= remaining_us_q + step;
    if (over && queue_idle_i && running_q) starved_q <= 1'b1;
    if (beat) begin
      running_q <= timed;
      starved_q <= 1'b0;
    end
    if (beat ? !timed : !running_q || starved_q) remaining_us_q <= JUST_OVER;

    near_o     <= !over && remaining_us_q[US_BITS-1:NEAR_BITS] == 0;
    underrun_o <= beat && timed && starved_q;

    if (hurry_i || rst_i) begin
      remaining_us_q <= JUST_OVER;
      running_q      <= 1'b0;
      starved_q      <= 1'b0;
    end
    if (rst_i) underrun_o <= 1'b0;
  end
endmodule
`default_nettype wire
