`default_nettype none
`include "ks0108_defs.vh"
// Brings one page of every chip back to the shadow of its RAM, and the next time the next page.
//
// If the panel can be read, the page is compared and rewritten only where a chip differs; otherwise
// it is just rewritten. The chips take turns, as in drawing. Drawing moves their address counters,
// so after it they are set again, to where the scrubber had got.
module lcd_scrubber (
    input wire clk_i,
    input wire rst_i,

    input wire       start_i,
    input wire       enable_i,  // Nothing else uses the chips or the shadow.
    input wire       yield_i,   // Offer nothing for now.
    input wire       polling_i,
    input wire [3:0] chips_i,

    output wire [10:0] shadow_address_o,
    input  wire [ 7:0] shadow_byte_i,     // A clock after its address.

    output wire       valid_o,
    input  wire       ready_i,
    output reg  [1:0] chip_o,
    output wire       rs_o,
    output wire       read_o,
    output reg  [7:0] data_o,

    input wire       done_i,
    input wire       failed_i,
    input wire [7:0] read_data_i,

    output wire working_o,
    output reg  page_differed_o,  // The last page that was finished.
    output reg  page_repaired_o   // One clock for each page of a chip that had differed.
);
  localparam [2:0] REST = 3'd0, BEGIN = 3'd1, FETCH = 3'd2, LOAD = 3'd3, OFFER = 3'd4;
  localparam [2:0] RUNNING = 3'd5, NEXT = 3'd6;
  // A read gives the byte that the read before it fetched, so the first gives nothing.
  localparam [1:0] SET_PAGE = 2'd0, SET_COLUMN = 2'd1, DUMMY_READ = 2'd2, BYTES = 2'd3;

  reg [2:0] state_q;
  reg [1:0] step_q;
  reg [2:0] page_q;
  reg [5:0] column_q;
  reg [3:0] members_q;  // The chips that have been through every step so far.
  reg [3:0] differs_q;
  reg       repairing_q;

  wire writing = repairing_q || !polling_i;
  wire last_byte = step_q == BYTES && &column_q;

  assign shadow_address_o = {chip_o, page_q, column_q};
  assign valid_o          = state_q == OFFER && enable_i && !yield_i;
  assign rs_o             = step_q == DUMMY_READ || step_q == BYTES;
  assign read_o           = rs_o && !writing;
  assign working_o        = state_q != REST && enable_i && !yield_i;

  task next_step;
    case (step_q)
      SET_PAGE:   step_q <= SET_COLUMN;
      SET_COLUMN: step_q <= writing ? BYTES : DUMMY_READ;
      DUMMY_READ: step_q <= BYTES;
      BYTES:      column_q <= column_q + 1'b1;
    endcase
  endtask

  task end_page;
    if (!writing && differs_q != 0) begin
      state_q     <= BEGIN;
      repairing_q <= 1'b1;
    end else begin
      state_q         <= REST;
      page_q          <= page_q + 1'b1;
      page_differed_o <= repairing_q;
    end
  endtask

  // The strap may come loose in mid-page, and a pass must not change its kind.
  reg was_polling_q;
  always @(posedge clk_i) was_polling_q <= polling_i;
  wire interrupted = !enable_i || was_polling_q != polling_i;

  always @(posedge clk_i) begin
    page_repaired_o <= 1'b0;

    if (interrupted && state_q != REST) begin
      state_q <= BEGIN;
    end else begin
      case (state_q)
        REST: begin
          differs_q   <= 4'b0000;
          repairing_q <= 1'b0;
          if (start_i) state_q <= BEGIN;
        end
        BEGIN: begin
          state_q   <= FETCH;
          step_q    <= SET_PAGE;
          chip_o    <= 2'd0;
          members_q <= repairing_q ? chips_i & differs_q : chips_i;
        end
        FETCH: state_q <= members_q[chip_o] ? LOAD : NEXT;
        LOAD: begin
          state_q <= OFFER;
          case (step_q)
            SET_PAGE:   data_o <= {`INSTRUCTION_PAGE, page_q};
            SET_COLUMN: data_o <= {`INSTRUCTION_COLUMN, column_q};
            default:    data_o <= shadow_byte_i;
          endcase
        end
        OFFER: if (valid_o && ready_i) state_q <= RUNNING;
        RUNNING:
        if (done_i) begin
          state_q <= NEXT;
          if (failed_i) members_q[chip_o] <= 1'b0;
          else if (step_q == BYTES && read_o && read_data_i != data_o) differs_q[chip_o] <= 1'b1;
          page_repaired_o <= repairing_q && last_byte && !failed_i;
        end
        default: begin
          state_q <= FETCH;
          chip_o  <= chip_o + 1'b1;
          if (&chip_o) next_step;
          if (&chip_o && last_byte) end_page;
        end
      endcase
    end

    if (rst_i) begin
      state_q         <= REST;
      page_q          <= 3'd0;
      column_q        <= 6'd0;
      page_differed_o <= 1'b0;
      page_repaired_o <= 1'b0;
    end
  end
endmodule
`default_nettype wire
