#include "bitstream/notes.hpp"

#include "firmware/bitstream_file.hpp"
#include "firmware/request_table.hpp"

namespace icelcd {
namespace {

using firmware::BitstreamFile;
using firmware::FieldReader;
using firmware::Fields;

constexpr std::size_t max_name_length = 255;
/// The request table must also have room for the longest serial number.
constexpr std::size_t max_name_length_in_reply = 20;

void write_flag(Fields& fields, bool flag) {
  fields.u8(flag ? 1 : 0);
}

bool read_flag(FieldReader& fields) {
  return fields.u8() != 0;
}

void write_panel(Fields& fields, const Panel& panel, std::uint8_t format) {
  fields.text(panel.name.substr(0, max_name_length));
  fields.u16(panel.width).u16(panel.height).u8(panel.idle_select).u8(panel.pace.count());
  write_flag(fields, panel.upside_down);
  write_flag(fields, panel.has_reset_pin);
  write_flag(fields, panel.scrolls);
  fields.u8(panel.chips.size());
  for (const Panel::Chip& chip : panel.chips) {
    fields.u16(chip.x).u16(chip.y).u8(chip.select).u8(chip.width);
    write_flag(fields, chip.reversed);
  }
  if (format >= BitstreamFile::first_format_with_invert) {
    write_flag(fields, panel.invert);
  }
}

Panel read_panel(FieldReader& fields, std::uint8_t format) {
  Panel panel = {.name = fields.text(),
                 .width = fields.u16(),
                 .height = fields.u16(),
                 .idle_select = fields.u8(),
                 .pace = std::chrono::microseconds(fields.u8()),
                 .upside_down = read_flag(fields),
                 .has_reset_pin = read_flag(fields),
                 .scrolls = read_flag(fields)};
  panel.chips.resize(fields.u8());
  for (Panel::Chip& chip : panel.chips) {
    chip = {.x = fields.u16(),
            .y = fields.u16(),
            .select = fields.u8(),
            .width = fields.u8(),
            .reversed = read_flag(fields)};
  }
  panel.invert = format >= BitstreamFile::first_format_with_invert && read_flag(fields);
  panel.validate();
  return panel;
}

}  // namespace

Notes Notes::decode(const firmware::Bytes& bytes, std::uint8_t format) {
  Notes notes;
  FieldReader fields(bytes);
  if (fields.remaining() > 0) {
    notes.built_in_picture = read_flag(fields);
  }
  if (fields.remaining() > 0) {
    notes.panel = read_panel(fields, format);
  }
  if (fields.remaining() > 0) {
    notes.gud = {.inverted = read_flag(fields),
                 .native_table = fields.bytes(firmware::table_bytes)};
  }
  return notes;
}

firmware::Bytes Notes::encode(std::uint8_t format) const {
  Fields fields;
  write_flag(fields, built_in_picture);
  if (panel) {
    write_panel(fields, *panel, format);
  }
  if (gud) {
    write_flag(fields, gud->inverted);
    fields.append(gud->native_table);
  }
  return fields.bytes();
}

firmware::Bytes encode_panel_reply(Panel panel) {
  panel.name = panel.name.substr(0, max_name_length_in_reply);
  Fields fields;
  write_panel(fields, panel, BitstreamFile::first_format_with_invert);
  return fields.bytes();
}

Panel decode_panel_reply(std::span<const std::uint8_t> reply) {
  FieldReader fields(reply);
  return read_panel(fields, BitstreamFile::first_format_with_invert);
}

}  // namespace icelcd
