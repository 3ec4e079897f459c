// Numbers that the USB 2.0 specification fixes.
`ifndef USB_DEFS_VH
`define USB_DEFS_VH

// Table 8-1. The low two bits of a PID are its group.
`define PID_OUT   4'b0001
`define PID_IN    4'b1001
`define PID_SETUP 4'b1101
`define PID_DATA0 4'b0011
`define PID_DATA1 4'b1011
`define PID_ACK   4'b0010
`define PID_NAK   4'b1010
`define PID_STALL 4'b1110

`define PID_GROUP_TOKEN     2'b01
`define PID_GROUP_DATA      2'b11
`define PID_GROUP_HANDSHAKE 2'b10

`define USB_BIT_RATE_MHZ 12
`define USB_MAX_ONES     3'd6  // 7.1.9: a zero is stuffed after so many.
`define USB_SETUP_BYTES  7'd8  // 9.3

`endif
