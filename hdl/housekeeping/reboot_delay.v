`default_nettype none
// Gives the host time to finish the request for the bootloader before the bridge goes away.
module reboot_delay (
    input  wire clk_i,
    input  wire rst_i,
    input  wire millisecond_i,
    input  wire request_i,
    output wire reboot_o        // Stays high.
);
  localparam integer BITS = 5;  // 32 ms

  reg requested_q;
  reg [BITS:0] waited_ms_q;

  assign reboot_o = waited_ms_q[BITS];

  always @(posedge clk_i) begin
    if (request_i) requested_q <= 1'b1;
    if (requested_q && millisecond_i && !reboot_o) waited_ms_q <= waited_ms_q + 1'b1;

    if (rst_i) begin
      requested_q <= 1'b0;
      waited_ms_q <= 0;
    end
  end
endmodule
`default_nettype wire
