`default_nettype none
`include "usb_defs.vh"
// Attaches to the bus, and times what the wires do between packets.
module usb_bus_monitor #(
    parameter integer CLK_MHZ = 24
) (
    input wire clk_i,
    input wire rst_i,
    input wire se0_i,
    input wire j_i,

    output reg pull_up_o,
    output reg bus_reset_o,
    output reg suspended_o,
    output reg reply_overdue_o  // One clock: the bus has been idle for too long for a reply.
);
  // A bootloader may have left the pull-up on; the host must see us leave before we come back.
  localparam integer DETACH_CYCLES = 10_000 * CLK_MHZ;
  // 7.1.7.5: from 2.5 us. A low-speed EOP behind a hub lasts up to 1.5 us.
  localparam integer RESET_CYCLES = 4 * CLK_MHZ;
  // 7.1.7.6: more than 3 ms.
  localparam integer SUSPEND_CYCLES = 3_100 * CLK_MHZ;
  // 7.1.19.1: 16 to 18 bit times. Stuffing keeps a J inside a packet far shorter.
  localparam integer OVERDUE_CYCLES = 17 * CLK_MHZ / `USB_BIT_RATE_MHZ;

  localparam integer BITS = $clog2(DETACH_CYCLES + 1);

  reg se0_q, j_q;
  reg [BITS-1:0] steady_q;  // Clocks for which the wires have been as se0_q and j_q say.

  // While detached the wires float, so the counter times the detachment instead.
  wire changed = pull_up_o && {se0_i, j_i} != {se0_q, j_q};

  always @(posedge clk_i) begin
    se0_q    <= se0_i;
    j_q      <= j_i;
    steady_q <= changed ? 1 : steady_q + 1'b1;

    if (steady_q == DETACH_CYCLES[BITS-1:0]) pull_up_o <= 1'b1;
    bus_reset_o     <= !pull_up_o || (se0_q && (bus_reset_o || steady_q == RESET_CYCLES[BITS-1:0]));
    suspended_o     <= j_q && (suspended_o || steady_q == SUSPEND_CYCLES[BITS-1:0]);
    reply_overdue_o <= j_q && steady_q == OVERDUE_CYCLES[BITS-1:0];

    if (rst_i) begin
      steady_q    <= 0;
      pull_up_o   <= 1'b0;
      bus_reset_o <= 1'b1;
      suspended_o <= 1'b0;
    end
  end
endmodule
`default_nettype wire
