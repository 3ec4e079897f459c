// What lcd_bus promises for any inputs. The times are taken from the datasheet again, and measured
// on the outputs alone, so that a slip in the module's own arithmetic cannot hide.

localparam integer F_PERIOD_PS = 997_500 / CLK_MHZ;  // 0.25 % fast.
localparam integer F_SHIFTER_NS = 20;

// The clocks that `ns` needs when the level shifters delay its start, but not its end.
function integer f_clocks(input integer ns);
  f_clocks = ((ns + F_SHIFTER_NS) * 1000 + F_PERIOD_PS - 1) / F_PERIOD_PS;
endfunction

localparam integer F_AGE_BITS = $clog2(f_clocks(1000) + 1);
localparam [F_AGE_BITS-1:0] F_LONG_AGO = {F_AGE_BITS{1'b1}};

// An age counts the clocks since something last happened.
function [F_AGE_BITS-1:0] f_next_age(input happens, input [F_AGE_BITS-1:0] age);
  f_next_age = happens ? 1 : age == F_LONG_AGO ? F_LONG_AGO : age + 1'b1;
endfunction

// The only assumption: the first clock is a reset. More may come at any time.
reg f_started_q = 1'b0;
always @* if (!f_started_q) assume (rst_i);

wire [5:0] f_address = {cs_o, rs_o, rw_o};
wire f_sending = db_drive_o && !oe_n_o && !dir_o;

reg f_reset_q, f_may_read_q, f_hold_q, f_e_q, f_e_fell_q, f_rw_q, f_dir_q;
reg [5:0] f_address_q, f_asked_address_q;
reg [7:0] f_db_q, f_asked_data_q, f_db_in_q, f_older_db_in_q;
reg f_cycle_owed_q;

wire f_running = f_started_q && !f_reset_q;
wire f_e_rises = e_o && !f_e_q;
wire f_e_falls = !e_o && f_e_q;
wire f_address_changes = f_address != f_address_q;
wire f_data_unsettled = db_o != f_db_q || !f_sending;
wire f_panel_drives = e_o && rw_o;
wire f_transceiver_drives_us = !oe_n_o && dir_o;
wire f_transceiver_drives_panel = !oe_n_o && !dir_o;

reg [F_AGE_BITS-1:0] f_rise_age_q, f_fall_age_q, f_address_age_q, f_data_age_q;
reg [F_AGE_BITS-1:0] f_panel_age_q, f_inward_age_q, f_enabled_age_q;

always @(posedge clk_i) begin
  f_started_q     <= 1'b1;
  f_reset_q       <= rst_i;
  f_may_read_q    <= may_read_i;
  f_hold_q        <= hold_i;
  f_e_q           <= e_o;
  f_e_fell_q      <= f_running && f_e_falls;
  f_rw_q          <= rw_o;
  f_dir_q         <= dir_o;
  f_address_q     <= f_address;
  f_db_q          <= db_o;
  f_db_in_q       <= db_i;
  f_older_db_in_q <= f_db_in_q;

  f_rise_age_q    <= f_next_age(f_e_rises, f_rise_age_q);
  f_fall_age_q    <= f_next_age(f_e_falls, f_fall_age_q);
  f_address_age_q <= f_next_age(f_address_changes, f_address_age_q);
  f_data_age_q    <= f_next_age(f_data_unsettled, f_data_age_q);
  // These three count from the clock in which the driver was told to let go.
  f_panel_age_q   <= f_panel_drives ? 0 : f_next_age(1'b0, f_panel_age_q);
  f_inward_age_q  <= f_transceiver_drives_us ? 0 : f_next_age(1'b0, f_inward_age_q);
  f_enabled_age_q <= !oe_n_o ? 0 : f_next_age(1'b0, f_enabled_age_q);

  if (f_e_falls) f_cycle_owed_q <= 1'b0;
  if (valid_i && ready_o) begin
    f_cycle_owed_q    <= 1'b1;
    f_asked_address_q <= {select_i, rs_i, read_i};
    f_asked_data_q    <= data_i;
  end
  if (rst_i) f_cycle_owed_q <= 1'b0;

  // A reset cuts its cycle short, but resets the panel too.
  if (f_reset_q) begin
    f_rise_age_q <= F_LONG_AGO;
    f_fall_age_q <= F_LONG_AGO;
  end
end

wire f_writes = f_running && f_e_falls && !rw_o;
wire f_has_read = f_running && f_e_fell_q && rw_o;
wire f_held = !e_o && !f_e_falls && f_fall_age_q >= f_clocks(10);

// KS0108B, MPU interface.
always @* begin
  if (f_running && f_e_rises) begin
    e_cycle : assert (f_rise_age_q >= f_clocks(1000));
    e_low : assert (f_fall_age_q >= f_clocks(450));
    address_setup : assert (!f_address_changes && f_address_age_q >= f_clocks(140));
  end
  if (f_running && f_e_falls) begin
    e_cycle_by_falls : assert (f_fall_age_q >= f_clocks(1000));
    e_high : assert (f_rise_age_q >= f_clocks(450));
  end
  if (f_running && f_address_changes) address_hold : assert (f_held);
  // The data has a second shifter delay to wait for, that of the transceiver's enable.
  if (f_writes) data_setup : assert (f_data_age_q >= f_clocks(200 + F_SHIFTER_NS));
  if (f_running && f_data_unsettled && !rw_o) data_hold : assert (f_held);

  // E leaves through a pad a clock late, and the byte entered one two clocks ago.
  if (f_has_read) begin
    read_delay : assert (f_rise_age_q >= 3 + f_clocks(320 + F_SHIFTER_NS));
    read_data : assert (data_o == f_older_db_in_q);
  end

  // A poll ends on the status of one clock ago: no later, and no sooner than it has settled. At
  // 24 MHz it has settled within E's shortest high time; a slower clock would need longer here.
  if (f_running && f_e_q && rw_o && hold_i && f_rise_age_q >= f_clocks(450))
    poll_follows_status : assert (e_o == ((f_db_in_q & `STATUS_NOT_READY_MASK) != 0));
end

// Who drives the data lines. The first three hold across a reset too.
always @* begin
  if (f_started_q && db_drive_o)
    no_fight_with_transceiver :
    assert (!f_transceiver_drives_us && f_inward_age_q >= f_clocks(0));
  // The datasheet gives no time for a chip to let go; 200 ns is our allowance.
  if (f_started_q && (db_drive_o || f_transceiver_drives_panel))
    no_fight_with_panel : assert (!f_panel_drives && f_panel_age_q >= f_clocks(200));
  if (f_started_q && rw_o && (!f_rw_q || f_reset_q))
    no_read_without_strap : assert (f_may_read_q && !f_reset_q);

  if (f_running && dir_o != f_dir_q)
    turns_while_off : assert (oe_n_o && f_enabled_age_q >= f_clocks(0));
end

// Each request makes one cycle, which is the one asked for and ends unless it is held.
always @* begin
  if (f_running && e_o)
    cycle_as_asked :
    assert (f_cycle_owed_q && f_address == f_asked_address_q && db_o == f_asked_data_q);
  if (f_running && ready_o) one_at_a_time : assert (!f_cycle_owed_q);
  if (f_running) done_as_e_falls : assert (done_o == f_e_fell_q);
  if (f_running && e_o && f_e_q && !f_hold_q) cycle_ends : assert (f_rise_age_q < f_clocks(1000));
end

// What induction must know of the two states that can last for ever.
always @* begin
  if (f_started_q) begin
    assert (state_q <= HOLD);
    assert (!f_running || (e_o || f_e_falls) == (state_q == HIGH));
    assert (oe_n_o == (state_q == IDLE || state_q == TURN));
    assert (state_q == IDLE ? !f_cycle_owed_q : db_drive_o == !rw_o);
  end
end

always @* begin
  a_write : cover (f_writes && db_o != 0);
  a_long_poll : cover (f_has_read && f_rise_age_q > f_clocks(700));
  driving_after_a_read : cover (f_running && db_drive_o && f_rw_q);
end
