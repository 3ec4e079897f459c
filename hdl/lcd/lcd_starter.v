`default_nettype none
// Gets the panel ready for drawing: it resets it, and checks the select table before the first poll.
//
// While no chip listens, it resets and checks over and over, and the panel counts as absent. When
// one does again, its power may have come just after the last pulse, so it gets one more.
module lcd_starter (
    input wire clk_i,
    input wire rst_i,
    input wire microsecond_i,

    input wire       host_reset_i,
    input wire       host_vouches_i,  // It has surveyed the panel, so the table needs no check.
    input wire       panel_set_i,
    input wire       panel_lost_i,
    input wire       paused_i,
    input wire       checkable_i,     // The panel is named and may be read.
    input wire [3:0] chips_i,
    input wire       scheduler_idle_i,

    output wire       valid_o,
    input  wire       ready_i,
    output wire [1:0] chip_o,
    output wire       read_o,
    output wire [7:0] data_o,

    input wire       done_i,
    input wire [7:0] read_data_i,

    output wire rst_n_o,
    output wire powered_o,
    output reg  starting_o,   // The bus is ours, unless the host has it.
    output wire own_reset_o,  // One clock each.
    output wire checked_o,
    output reg  absent_o,
    output reg  overlap_o
);
  lcd_power_up power_up (
      .clk_i(clk_i), .rst_i(rst_i), .microsecond_i(microsecond_i),
      .again_i(host_reset_i || own_reset_o), .bus_idle_i(scheduler_idle_i),
      .rst_n_o(rst_n_o), .powered_o(powered_o)
  );

  reg check_due_q, checking_q, retry_q;

  wire check_valid, nobody, somebody, finished, overlap;
  lcd_select_check check (
      .clk_i(clk_i), .microsecond_i(microsecond_i), .enable_i(checking_q), .chips_i(chips_i),
      .valid_o(check_valid), .ready_i(ready_i), .chip_o(chip_o), .read_o(read_o), .data_o(data_o),
      .done_i(done_i), .read_data_i(read_data_i),
      .nobody_o(nobody), .somebody_o(somebody), .finished_o(finished), .overlap_o(overlap)
  );

  wire may_check = check_due_q && powered_o && !paused_i && !retry_q;
  wire retry = checking_q && (nobody || (absent_o && somebody));
  wire no_check = host_vouches_i || (may_check && !checkable_i);

  assign valid_o     = checking_q && check_valid;
  assign own_reset_o = panel_lost_i || retry_q;
  assign checked_o   = checking_q && finished;

  always @(posedge clk_i) begin
    checking_q <= may_check && checkable_i && !retry && !checked_o && !rst_i;
    retry_q    <= retry && !rst_i;
    starting_o <= check_due_q || !powered_o;

    if (retry) absent_o <= nobody;
    if (checked_o) overlap_o <= overlap;
    if (checked_o || no_check) check_due_q <= 1'b0;
    if (own_reset_o || host_reset_i || panel_set_i || rst_i) check_due_q <= 1'b1;
    if (no_check || host_reset_i || panel_set_i || rst_i) {absent_o, overlap_o} <= 2'b00;
  end
endmodule
`default_nettype wire
