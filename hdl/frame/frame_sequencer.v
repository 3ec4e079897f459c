`default_nettype none
// Decides at the end of each batch whether to draw it, to skip to a newer one, or to loop.
//
// A skipped batch still changes the wanted picture, since the next holds only its changes against
// that. Drawing is held back meanwhile, so the panel never gets a part of a skipped frame.
module frame_sequencer (
    input wire clk_i,
    input wire rst_i,

    // One clock each.
    input wire skip_ahead_i,
    input wire skippable_i,
    input wire mark_i,
    input wire closing_i,
    input wire is_frame_i,
    input wire is_repeat_i,

    input wire more_i,        // Another batch is waiting.
    input wire fifo_full_i,   // And the host has more.
    input wire queue_idle_i,

    output reg  finish_valid_o,
    output reg  finish_frame_o,
    input  wire finish_ready_i,
    output wire hold_o,
    output reg  hurry_o,

    output wire retain_o,
    output wire replay_o,
    output reg  looping_o,

    output wire shown_o,   // One clock for each frame,
    output wire skipped_o  // or this.
);
  reg skippable_q;
  reg held_q;
  reg marked_q;

  wire skip = closing_i && more_i && (skippable_q || hurry_o);
  wire finish = closing_i && !skip;
  wire loop_end = closing_i && is_repeat_i;

  assign hold_o    = (held_q || hurry_o) && !finish_valid_o;
  assign retain_o  = marked_q && !mark_i;
  assign replay_o  = loop_end && marked_q && !more_i && !hurry_o;
  assign shown_o   = finish_valid_o && finish_ready_i && finish_frame_o;
  assign skipped_o = skip && is_frame_i;

  always @(posedge clk_i) begin
    if (skippable_i) {skippable_q, held_q} <= 2'b11;
    if (closing_i) skippable_q <= 1'b0;

    if (finish_ready_i) finish_valid_o <= 1'b0;
    if (finish) begin
      finish_valid_o <= 1'b1;
      finish_frame_o <= is_frame_i;
      held_q         <= 1'b0;
    end

    if (finish || queue_idle_i) hurry_o <= 1'b0;
    if (skip_ahead_i) hurry_o <= 1'b1;

    // A loop that fills the FIFO would wait for room that only its own end can make.
    if (mark_i) marked_q <= 1'b1;
    if ((loop_end && !replay_o) || fifo_full_i || hurry_o) marked_q <= 1'b0;
    looping_o <= (looping_o || replay_o) && retain_o;

    if (rst_i) begin
      finish_valid_o <= 1'b0;
      hurry_o        <= 1'b0;
      skippable_q    <= 1'b0;
      held_q         <= 1'b0;
      marked_q       <= 1'b0;
    end
  end
endmodule
`default_nettype wire
