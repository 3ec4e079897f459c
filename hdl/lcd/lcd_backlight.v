`default_nettype none
// Pulse-width modulation above the range of hearing. Level 0 is always off and 255 always on.
module lcd_backlight #(
    parameter integer CLK_MHZ = 24
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       enable_i,
    input  wire [7:0] level_i,
    output reg        pwm_o
);
  localparam integer MIN_FREQUENCY_KHZ = 20;
  localparam [7:0] STEPS = 8'd255;

  wire step;
  tick_divider #(.PERIOD(CLK_MHZ * 1000 / (MIN_FREQUENCY_KHZ * STEPS))) steps (
      .clk_i(clk_i), .rst_i(rst_i), .tick_o(step)
  );

  reg [7:0] step_q;

  always @(posedge clk_i) begin
    if (step) step_q <= step_q == STEPS - 1'b1 ? 8'd0 : step_q + 1'b1;
    pwm_o <= enable_i && step_q < level_i;

    if (rst_i) begin
      step_q <= 8'd0;
      pwm_o  <= 1'b0;
    end
  end
endmodule
`default_nettype wire
