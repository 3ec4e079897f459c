`default_nettype none
// A byte FIFO whose reader sees only what the writer has committed, and can go back.
//
// The memory has one port, so that it fits an UltraPlus SPRAM. Writes go first; a read takes two
// clocks, because an SPRAM's output does not survive a write and must be copied at once.
module commit_fifo #(
    parameter integer ADDRESS_BITS = 9
) (
    input wire clk_i,
    input wire rst_i,

    input  wire       in_valid_i,
    output wire       in_ready_o,
    input  wire [7:0] in_data_i,
    input  wire       commit_i,    // Publishes the bytes of earlier clocks.
    input  wire       rewind_i,    // Drops what is not committed. commit_i overrules it.

    output reg        out_valid_o,
    input  wire       out_ready_i,
    output reg  [7:0] out_data_o,
    input  wire       retain_i,     // Keep the bytes from the one on offer when this was last low.
    input  wire       replay_i,     // With retain_i: go back to that byte.

    output wire [ADDRESS_BITS:0] level_o,  // Bytes that take room, committed or not.
    output wire                  empty_o   // Nothing is committed or on its way out.
);
  reg [7:0] memory[0:(1 << ADDRESS_BITS) - 1];
  reg [7:0] fetched_q;
  reg fetching_q;

  // One bit wider than the address, to tell full from empty.
  reg [ADDRESS_BITS:0] write_q, commit_q, read_q, oldest_q;

  wire unread = read_q != commit_q;
  wire write = in_valid_i && in_ready_o;
  wire fetch = unread && !write && !fetching_q && (!out_valid_o || out_ready_i);
  wire [ADDRESS_BITS-1:0] address = write ? write_q[ADDRESS_BITS-1:0] : read_q[ADDRESS_BITS-1:0];

  assign in_ready_o = write_q != {!oldest_q[ADDRESS_BITS], oldest_q[ADDRESS_BITS-1:0]};
  assign level_o    = write_q - oldest_q;
  assign empty_o    = !unread && !fetching_q && !out_valid_o;

  always @(posedge clk_i) begin
    if (write) memory[address] <= in_data_i;
    else fetched_q <= memory[address];
  end

  always @(posedge clk_i) begin
    if (write) write_q <= write_q + 1'b1;
    if (commit_i) commit_q <= write_q;
    else if (rewind_i) write_q <= commit_q;

    if (fetch) read_q <= read_q + 1'b1;
    fetching_q <= fetch;
    if (out_ready_i) out_valid_o <= 1'b0;
    if (fetching_q) begin
      out_valid_o <= 1'b1;
      out_data_o  <= fetched_q;
    end

    if (!retain_i) oldest_q <= read_q - {{ADDRESS_BITS{1'b0}}, fetching_q || out_valid_o};
    if (retain_i && replay_i) begin
      read_q      <= oldest_q;
      fetching_q  <= 1'b0;
      out_valid_o <= 1'b0;
    end

    if (rst_i) begin
      oldest_q    <= 0;
      write_q     <= 0;
      commit_q    <= 0;
      read_q      <= 0;
      fetching_q  <= 1'b0;
      out_valid_o <= 1'b0;
    end
  end

`ifdef FORMAL
  // The only assumption: the first clock is a reset. More may come at any time.
  reg f_started_q = 1'b0;
  always @* if (!f_started_q) assume (rst_i);

  // The bytes are numbered at the ports, and one of them, any one, is followed.
  (* anyconst *) reg [ADDRESS_BITS:0] f_followed;
  reg [ADDRESS_BITS:0] f_written_q, f_committed_q, f_taken_q, f_kept_q;
  reg [7:0] f_byte_q;
  reg f_stalled_q;
  reg [1:0] f_waited_q;  // Clocks in which a byte was owed and the memory was free.

  wire [ADDRESS_BITS:0] f_held = f_written_q - f_taken_q;
  wire [ADDRESS_BITS:0] f_owed = f_committed_q - f_taken_q;
  wire [ADDRESS_BITS:0] f_ahead_of_followed = f_followed - f_taken_q;
  wire [ADDRESS_BITS:0] f_behind = f_taken_q - f_kept_q;
  wire [ADDRESS_BITS:0] f_place_of_followed = f_followed - f_kept_q;
  wire f_restarts = rst_i || (retain_i && replay_i);
  wire f_writes = in_valid_i && in_ready_o;

  always @(posedge clk_i) begin
    f_started_q <= 1'b1;
    f_stalled_q <= out_valid_o && !out_ready_i && !f_restarts;
    f_waited_q  <= f_owed == 0 || out_valid_o || f_writes || f_restarts ? 2'd0 : f_waited_q + 1'b1;

    if (f_writes && f_written_q == f_followed) f_byte_q <= in_data_i;
    if (f_writes) f_written_q <= f_written_q + 1'b1;
    if (commit_i) f_committed_q <= f_written_q;
    if (rewind_i && !commit_i) f_written_q <= f_committed_q;
    if (out_valid_o && out_ready_i) f_taken_q <= f_taken_q + 1'b1;
    if (!retain_i) f_kept_q <= f_taken_q;
    if (retain_i && replay_i) f_taken_q <= f_kept_q;
    if (rst_i) {f_written_q, f_committed_q, f_taken_q, f_kept_q} <= 0;
  end

  wire f_leaving = fetching_q || out_valid_o;
  wire f_followed_is_next = f_ahead_of_followed == 0;

  always @* begin
    if (f_started_q) begin
      if (out_valid_o) only_committed : assert (f_owed != 0);
      if (out_valid_o && f_followed_is_next) in_order : assert (out_data_o == f_byte_q);
      if (f_stalled_q) offer_stands : assert (out_valid_o);
      delivers : assert (f_waited_q <= 2);
      true_empty : assert (empty_o == (f_owed == 0));
      true_level : assert (level_o == f_behind + f_held);
      ready_unless_full : assert (in_ready_o == (level_o < (1 << ADDRESS_BITS)));

      // For induction: where each byte is.
      assert (write_q == f_written_q && commit_q == f_committed_q && oldest_q == f_kept_q);
      assert (read_q - f_leaving == f_taken_q && f_behind <= level_o);
      assert (level_o <= (1 << ADDRESS_BITS) && f_leaving <= f_owed && f_owed <= f_held);
      assert (!(fetching_q && out_valid_o));
      if (f_followed_is_next && fetching_q) assert (fetched_q == f_byte_q);
      if (f_place_of_followed < level_o) assert (memory[f_followed[ADDRESS_BITS-1:0]] == f_byte_q);

      a_byte_leaves : cover (out_valid_o && out_ready_i && f_followed_is_next);
      a_replay : cover (retain_i && replay_i && f_behind != 0);
      a_rewind_behind_a_commit : cover (rewind_i && f_owed != 0 && f_held > f_owed);
    end
  end
`endif
endmodule
`default_nettype wire
