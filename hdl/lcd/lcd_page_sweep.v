`default_nettype none
// Which pages of one chip may differ from the wanted picture, and how far they have been compared.
module lcd_page_sweep (
    input wire clk_i,
    input wire forget_i,  // Starts a repaint: every byte, from the first, counts as different.

    input wire [7:0] touched_i,
    input wire       seek_i,       // Enter the page at the cursor if it is stale, else skip it.
    input wire       byte_done_i,

    output wire       has_work_o,
    output wire       at_stale_page_o,
    output reg        repainting_o,
    output reg  [8:0] cursor_o          // Page, column.
);
  reg [7:0] stale_q;
  reg in_page_q;

  wire [2:0] page = cursor_o[8:6];
  wire [5:0] column = cursor_o[5:0];
  wire entering = seek_i && !in_page_q;

  assign has_work_o      = in_page_q || stale_q != 0;
  assign at_stale_page_o = in_page_q || stale_q[page];

  always @(posedge clk_i) begin
    // The mark is cleared on entering, so a write behind the cursor earns the page another sweep.
    stale_q <= (stale_q & ~({7'd0, entering} << page)) | touched_i;

    if (entering) begin
      if (stale_q[page]) in_page_q <= 1'b1;
      else cursor_o[8:6] <= page + 1'b1;
    end
    if (byte_done_i) begin
      cursor_o <= cursor_o + 1'b1;
      if (&column) in_page_q <= 1'b0;
      if (&cursor_o) repainting_o <= 1'b0;
    end

    if (forget_i) begin
      stale_q      <= 8'hFF;
      in_page_q    <= 1'b0;
      repainting_o <= 1'b1;
      cursor_o     <= 9'd0;
    end
  end
endmodule
`default_nettype wire
