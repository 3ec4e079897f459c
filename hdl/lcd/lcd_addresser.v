`default_nettype none
`include "ks0108_defs.vh"
// Gives the next access that a changed byte needs: its page, its column, or the byte itself.
// It follows each chip's address counters, so that neighbouring bytes need no instruction.
module lcd_addresser (
    input wire       clk_i,
    input wire [3:0] forget_i,

    input wire [1:0] chip_i,
    input wire [2:0] page_i,
    input wire [5:0] column_i,
    input wire [7:0] data_i,

    // Both follow the inputs a clock late, which is as long as a change takes to be offered.
    output wire       is_data_o,
    output wire [7:0] access_o,
    input  wire       taken_i
);
  reg [2:0] page_q[0:3];
  reg [5:0] column_q[0:3];
  reg [3:0] page_known_q, column_known_q;
  reg on_page_q, on_column_q;

  assign is_data_o = on_page_q && on_column_q;
  assign access_o = !on_page_q   ? {`INSTRUCTION_PAGE, page_i} :
                    !on_column_q ? {`INSTRUCTION_COLUMN, column_i} : data_i;

  always @(posedge clk_i) begin
    on_page_q      <= page_known_q[chip_i] && page_q[chip_i] == page_i;
    on_column_q    <= column_known_q[chip_i] && column_q[chip_i] == column_i;

    page_known_q   <= page_known_q & ~forget_i;
    column_known_q <= column_known_q & ~forget_i;

    if (taken_i && !on_page_q) begin
      page_q[chip_i]       <= page_i;
      page_known_q[chip_i] <= !forget_i[chip_i];
    end
    if (taken_i && on_page_q) begin
      // A data write advances the column, from 63 to 0 on the same page.
      column_q[chip_i]       <= column_i + {5'd0, on_column_q};
      column_known_q[chip_i] <= !forget_i[chip_i];
    end
  end
endmodule
`default_nettype wire
