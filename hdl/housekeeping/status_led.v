`default_nettype none
// Blinks slowly until a host has configured the bridge, is then on, and blinks fast while a chip of
// the panel does not answer or the select table does not suit it.
module status_led (
    input wire clk_i,
    input wire rst_i,
    input wire millisecond_i,

    input  wire configured_i,
    input  wire suspended_i,
    input  wire panel_fault_i,
    output reg  led_o
);
  localparam integer FAST_BIT = 6;  // 8 Hz
  localparam integer SLOW_BIT = 9;  // 1 Hz

  wire [SLOW_BIT:0] milliseconds;
  event_counter #(.WIDTH(SLOW_BIT + 1)) timer (
      .clk_i(clk_i), .rst_i(rst_i), .event_i(millisecond_i), .count_o(milliseconds)
  );

  always @(posedge clk_i) begin
    if (!configured_i) led_o <= !milliseconds[SLOW_BIT];
    else if (suspended_i) led_o <= 1'b0;
    else led_o <= !(panel_fault_i && milliseconds[FAST_BIT]);
  end
endmodule
`default_nettype wire
