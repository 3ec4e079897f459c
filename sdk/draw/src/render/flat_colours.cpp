#include "render/flat_colours.hpp"

#include <functional>
#include <iterator>

#include "render/palette.hpp"

namespace icelcd::draw {
namespace {

std::vector<int> steps_between(const std::vector<int>& shades) {
  std::vector<int> steps(shades.size() - 1);
  std::transform(shades.begin() + 1, shades.end(), shades.begin(), steps.begin(), std::minus());
  return steps;
}

bool is_at_least(double share, std::int64_t part, std::int64_t whole) {
  return static_cast<double>(part) >= share * static_cast<double>(whole);
}

}  // namespace

void FlatColours::add_row(std::span<const Pixel> row) {
  const bool is_first = row_above_.empty();
  row_above_.resize(row.size());
  for (std::size_t x = 0; x < row.size(); ++x) {
    const float ink = row[x].ink(invert_);
    const int number = std::min(static_cast<int>(ink * shade_count), shade_count - 1);
    Shade& shade = shades_[number];
    ++shade.area;
    shade.least_ink = std::min(shade.least_ink, ink);
    shade.most_ink = std::max(shade.most_ink, ink);
    shade.is_grey = shade.is_grey && (row[x].is_grey || row[x].opacity == 0);

    if (!is_first) {
      ++follows_[row_above_[x] * shade_count + number];
    }
    if (x > 0) {
      ++follows_[row_above_[x - 1] * shade_count + number];  // By now that is this row's.
    }
    row_above_[x] = number;
  }
  area_ += std::ssize(row);
}

std::optional<Split> FlatColours::split() const {
  constexpr double least_main_share = 0.01;
  Shades main = shades_covering(0);
  const bool has_others = main.size() > Palette::most_flat_colours;
  if (has_others) {
    main = shades_covering(least_main_share);
  }
  if (main.size() < 2 || main.size() > Palette::most_flat_colours) {
    return std::nullopt;
  }
  if (main.size() > 2 && (!are_flat(main) || form_scale(main))) {
    return std::nullopt;
  }
  const std::vector<int> steps = steps_between(main);
  const auto widest = std::ranges::max_element(steps);
  if (has_others && !rest_are_edges(main, *widest)) {
    return std::nullopt;
  }
  const int last_off = main[widest - steps.begin()];
  return Split{.off = shades_[last_off].most_ink, .on = shades_[last_off + *widest].least_ink};
}

std::int64_t FlatColours::contacts(int one, int other) const {
  return std::int64_t{follows_[one * shade_count + other]} + follows_[other * shade_count + one];
}

FlatColours::Shades FlatColours::shades_covering(double share) const {
  Shades found;
  for (int number = 0; number < shade_count; ++number) {
    if (shades_[number].area > 0 && is_at_least(share, shades_[number].area, area_)) {
      found.push_back(number);
    }
  }
  return found;
}

// Unlike a photo that was dithered to a few colours.
bool FlatColours::are_flat(const Shades& main) const {
  constexpr double least_share_alike = 0.5;
  std::int64_t alike = 0;
  std::int64_t all = 0;
  for (const int one : main) {
    alike += contacts(one, one);
    for (const int other : main) {
      all += contacts(one, other);
    }
  }
  return is_at_least(least_share_alike, alike, all);
}

// Art has a background; a test card or a gradient gives its steps about equal room.
bool FlatColours::form_scale(const Shades& main) const {
  constexpr double least_background_share = 0.55;
  constexpr int least_span_of_card = 100;
  constexpr std::size_t most_greys_of_art = 4;
  constexpr int widest_step_of_noise = 2;

  const bool has_background = !shades_covering(least_background_share).empty();
  const bool is_grey = std::ranges::all_of(main, [this](int one) { return shades_[one].is_grey; });
  if (is_grey && main.back() - main.front() >= least_span_of_card) {
    return !has_background || main.size() > most_greys_of_art;
  }
  const auto [narrowest, widest] = std::ranges::minmax(steps_between(main));
  const bool has_even_steps = main.size() > 3 && 2 * narrowest >= widest;
  return widest <= widest_step_of_noise || (has_even_steps && !has_background);
}

// Soft edges are thin, and blend the colours that they part. A photo on a plain ground is neither.
bool FlatColours::rest_are_edges(const Shades& main, int gap) const {
  constexpr int least_gap = 8;
  constexpr double least_contacts_per_pixel = 0.8;
  constexpr double most_rest_share = 0.3;
  constexpr double most_stray_share = 0.001;
  const int ringing = gap / 4;

  std::int64_t rest = 0;
  std::int64_t strays = 0;
  std::int64_t touching = 0;
  for (int other = 0; other < shade_count; ++other) {
    if (std::ranges::binary_search(main, other)) {
      continue;
    }
    rest += shades_[other].area;
    if (other < main.front() - ringing || other > main.back() + ringing) {
      strays += shades_[other].area;
    }
    for (const int one : main) {
      touching += contacts(one, other);
    }
  }
  return gap >= least_gap && is_at_least(least_contacts_per_pixel, touching, rest) &&
         !is_at_least(most_rest_share, rest, area_) &&
         !is_at_least(most_stray_share, strays, area_);
}

}  // namespace icelcd::draw
