`default_nettype none
// Gets the panel ready for drawing: a reset, and then a check of the select table. It does so at
// power-up and when the panel comes back. A host that asks for a reset does its own checking.
module lcd_starter (
    input wire clk_i,
    input wire rst_i,
    input wire microsecond_i,

    input wire       host_reset_i,
    input wire       own_reset_i,
    input wire       panel_set_i,
    input wire       paused_i,
    input wire       checkable_i,  // The panel is named and may be read, and is not wholly silent.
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
    output reg  checking_o,  // The accesses are ours.
    output reg  starting_o,
    output reg  overlap_o
);
  lcd_power_up power_up (
      .clk_i(clk_i), .rst_i(rst_i), .microsecond_i(microsecond_i),
      .again_i(host_reset_i || own_reset_i), .bus_idle_i(scheduler_idle_i),
      .rst_n_o(rst_n_o), .powered_o(powered_o)
  );

  wire finished, overlap;
  lcd_select_check check (
      .clk_i(clk_i), .microsecond_i(microsecond_i), .enable_i(checking_o), .chips_i(chips_i),
      .valid_o(valid_o), .ready_i(ready_i), .chip_o(chip_o), .read_o(read_o), .data_o(data_o),
      .done_i(done_i), .read_data_i(read_data_i), .finished_o(finished), .overlap_o(overlap)
  );

  reg check_due_q;

  wire may_check = check_due_q && powered_o && !paused_i;
  wire check_ends = checking_o && finished;

  always @(posedge clk_i) begin
    checking_o <= may_check && checkable_i && !check_ends;
    starting_o <= check_due_q || !powered_o;

    if (check_ends) overlap_o <= overlap;
    if (check_ends || (may_check && !checkable_i) || host_reset_i) check_due_q <= 1'b0;
    if (own_reset_i || rst_i) check_due_q <= 1'b1;
    if (panel_set_i || host_reset_i || rst_i) overlap_o <= 1'b0;
  end
endmodule
`default_nettype wire
