// From the KS0108B datasheet's table of instructions, and the scheduler's ways to wait.
`ifndef KS0108_DEFS_VH
`define KS0108_DEFS_VH

// The fixed high bits of each instruction; its argument fills the rest.
`define INSTRUCTION_DISPLAY_ON 7'b0011_111
`define INSTRUCTION_COLUMN     2'b01
`define INSTRUCTION_PAGE       5'b1011_1
`define INSTRUCTION_START_LINE 2'b11

// Status bits 7 (busy) and 4 (in reset).
`define STATUS_NOT_READY_MASK 8'b1001_0000
`define STATUS_OFF_BIT        5

`define WAIT_NONE   2'd0
`define WAIT_POLL   2'd1  // Until the selected chip says that it is ready.
`define WAIT_PACE   2'd2  // For the pace, since the last access to this chip.
`define WAIT_GENTLE 2'd3  // For the longest legal BUSY, since the last access to any chip.

`endif
