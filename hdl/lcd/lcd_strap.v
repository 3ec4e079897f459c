`default_nettype none
// Allows reads once the strap has been low for a whole millisecond, and forbids them the moment it
// is not. An open strap has only the pad's weak pull-up, and lies beside pins that switch.
module lcd_strap (
    input  wire clk_i,
    input  wire rst_i,
    input  wire millisecond_i,
    input  wire strap_n_i,
    output reg  may_read_o
);
  wire open;
  synchroniser strap_sync (.clk_i(clk_i), .level_i(strap_n_i), .level_o(open));

  reg seen_at_tick_q;

  always @(posedge clk_i) begin
    if (millisecond_i) {may_read_o, seen_at_tick_q} <= {seen_at_tick_q, 1'b1};
    if (open || rst_i) {may_read_o, seen_at_tick_q} <= 2'b00;
  end
endmodule
`default_nettype wire
