`default_nettype none
`include "firmware.vh"
// Keeps the wanted picture and a shadow of the panel's RAM, and offers the bytes that differ.
//
// The chips take turns, one bus access each, so that one is written while the others are busy.
// Each memory has a single writer, so a frame can arrive while its first bytes are being drawn.
// A page is compared only after a run has ended in it. A chip keeps its turn while its run is being
// read, or it would start turns behind the others, and the frame would end that much later.
// The wanted picture starts as the boot picture.
module lcd_change_finder (
    input wire clk_i,
    input wire pause_i,

    input wire [3:0] chips_i,
    input wire [3:0] forget_i,  // These chips' RAM is unknown. Only with pause_i; also the reset.

    input wire        in_run_i,
    input wire        write_valid_i,
    input wire        write_last_i,
    input wire [10:0] write_address_i,
    input wire [ 7:0] write_data_i,

    output wire       change_valid_o,
    input  wire       change_ready_i,    // The chip's turn is over,
    input  wire       change_written_i,  // and went to this byte, not to setting its address.
    output reg  [1:0] change_chip_o,
    output wire [2:0] change_page_o,
    output wire [5:0] change_column_o,
    output reg  [7:0] change_data_o,

    output reg idle_o,  // A clock late.

    // While there is nothing to compare, the shadow is free to be read.
    input  wire [10:0] shadow_address_i,
    output reg  [ 7:0] shadow_byte_o
);
  localparam integer CHIPS = 4, PAGES = 8, BYTES = 2048;
  localparam [8*BYTES-1:0] BOOT_PICTURE = `BOOT_PICTURE;
  localparam [1:0] FETCH = 2'd0, COMPARE = 2'd1, OFFER = 2'd2;

  reg [7:0] wanted[0:BYTES-1];
  reg [7:0] shadow[0:BYTES-1];
  integer i;
  initial for (i = 0; i < BYTES; i = i + 1) wanted[i] = BOOT_PICTURE[8*i+:8];

  reg [1:0] state_q;

  wire [CHIPS-1:0] has_work, at_stale_page, repainting;
  wire [9*CHIPS-1:0] cursors;

  wire [1:0] chip = change_chip_o;
  wire [8:0] cursor = cursors[9*chip+:9];
  wire chip_has_work = has_work[chip] && chips_i[chip];
  wire chip_awaits_run = in_run_i && write_address_i[10:9] == chip;
  wire idle = (has_work & chips_i) == 0;
  wire fetch = state_q == FETCH && chip_has_work;
  wire differs = change_data_o != shadow_byte_o || repainting[chip];
  wire turn_over = change_valid_o && change_ready_i;
  wire turn_unused = state_q == FETCH && !chip_has_work && !chip_awaits_run;
  wire written = turn_over && change_written_i;
  wire byte_done = written || (state_q == COMPARE && !differs);

  assign change_valid_o = state_q == OFFER;
  assign {change_page_o, change_column_o} = cursor;

  genvar c;
  generate
    for (c = 0; c < CHIPS; c = c + 1) begin : each_chip
      wire touched = write_valid_i && write_last_i && write_address_i[10:9] == c;
      lcd_page_sweep sweep (
          .clk_i(clk_i), .forget_i(forget_i[c]),
          .touched_i({PAGES{touched}} & (8'd1 << write_address_i[8:6])),
          .seek_i(fetch && chip == c), .byte_done_i(byte_done && chip == c),
          .has_work_o(has_work[c]), .at_stale_page_o(at_stale_page[c]),
          .repainting_o(repainting[c]), .cursor_o(cursors[9*c+:9])
      );
    end
  endgenerate

  always @(posedge clk_i) begin
    if (write_valid_i) wanted[write_address_i] <= write_data_i;
    if (state_q == FETCH) change_data_o <= wanted[{chip, cursor}];
  end

  always @(posedge clk_i) begin
    if (written) shadow[{chip, cursor}] <= change_data_o;
    else shadow_byte_o <= shadow[idle ? shadow_address_i : {chip, cursor}];
  end

  always @(posedge clk_i) begin
    idle_o <= idle;

    case (state_q)
      FETCH:   if (fetch && at_stale_page[chip]) state_q <= COMPARE;
      COMPARE: state_q <= differs ? OFFER : FETCH;
      default: if (change_ready_i) state_q <= FETCH;
    endcase
    if (turn_over || turn_unused) change_chip_o <= chip + 1'b1;

    if (pause_i) begin
      state_q       <= FETCH;
      change_chip_o <= 2'd0;
    end
  end
endmodule
`default_nettype wire
