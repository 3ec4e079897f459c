#include "render/flat_colours.hpp"

#include <cstddef>
#include <functional>
#include <vector>

#include "render/edges.hpp"
#include "render/palette.hpp"

namespace icelcd::draw {
namespace {

/// Numbers of shades, in rising order.
using Shades = std::vector<int>;

constexpr int last_shade = ShadeCensus::shade_count - 1;
constexpr double least_ground_share = 0.35;
constexpr double least_main_share = 0.01;
constexpr double most_stray_share = 0.001;
constexpr double most_speck_share = 0.0003;

bool is_at_least(double share, std::int64_t part, std::int64_t whole) {
  return static_cast<double>(part) >= share * static_cast<double>(whole);
}

std::vector<int> steps_between(const Shades& shades) {
  std::vector<int> steps(shades.size() - 1);
  std::transform(shades.begin() + 1, shades.end(), shades.begin(), steps.begin(), std::minus());
  return steps;
}

Shades shades_covering(double share, const ShadeCensus& census) {
  Shades found;
  for (int number = 0; number <= last_shade; ++number) {
    const std::int64_t area = census.shade(number).area;
    if (area > 0 && is_at_least(share, area, census.area())) {
      found.push_back(number);
    }
  }
  return found;
}

std::int64_t area_within(int first, int last, const ShadeCensus& census) {
  std::int64_t area = 0;
  for (int number = std::max(first, 0); number <= std::min(last, last_shade); ++number) {
    area += census.shade(number).area;
  }
  return area;
}

// Lossy coding spreads a flat colour into a sharp peak of shades. A photo's peaks are broad.
void gather_noise(ShadeCensus& census) {
  constexpr int reach = 6;
  constexpr int core = 2;
  constexpr double least_share_at_peak = 0.6;
  Shades peaks = shades_covering(least_main_share, census);
  std::ranges::sort(peaks, std::greater(), [&](int peak) { return census.shade(peak).area; });
  for (const int peak : peaks) {
    const bool is_sharp =
        is_at_least(least_share_at_peak, area_within(peak - core, peak + core, census),
                    area_within(peak - reach, peak + reach, census));
    if (census.shade(peak).area == 0 || !is_sharp) {
      continue;
    }
    for (int near = std::max(peak - reach, 0); near <= std::min(peak + reach, last_shade); ++near) {
      if (near != peak) {
        census.merge(near, peak);
      }
    }
  }
}

/// The area of what is lighter or darker than all of `main`, by more than lossy coding makes it.
std::int64_t stray_area(const Shades& main, const ShadeCensus& census) {
  const int ringing = (main.back() - main.front()) / 4;
  return census.area() - area_within(main.front() - ringing, main.back() + ringing, census);
}

// The strokes of small text are nearly all soft edge, so its own colour covers very little.
Shades main_shades_among_edges(const ShadeCensus& census) {
  Shades main = shades_covering(least_main_share, census);
  if (main.empty() || !is_at_least(most_stray_share, stray_area(main, census), census.area())) {
    return main;
  }
  const Shades all = shades_covering(0, census);
  if (main.front() - all.front() > all.back() - main.back()) {
    main.insert(main.begin(), all.front());
  } else {
    main.push_back(all.back());
  }
  return main;
}

// Unlike a photo that was dithered to a few colours.
bool are_flat(const Shades& main, const ShadeCensus& census) {
  constexpr double least_share_alike = 0.5;
  std::int64_t alike = 0;
  std::int64_t all = 0;
  for (const int one : main) {
    alike += census.contacts(one, one);
    for (const int other : main) {
      all += census.contacts(one, other);
    }
  }
  return is_at_least(least_share_alike, alike, all);
}

// Art has a background, and shades that fall into dark and light. A test card or a gradient has
// steps of about equal size and room.
bool form_scale(const Shades& main, const ShadeCensus& census) {
  constexpr double least_background_share = 0.55;
  constexpr int least_span_of_card = 100;
  constexpr std::size_t most_greys_of_art = 4;
  constexpr int most_unevenness_of_card = 5;
  constexpr int widest_step_of_noise = 2;

  const Shades background = shades_covering(least_background_share, census);
  const auto [narrowest, widest] = std::ranges::minmax(steps_between(main));
  const bool is_even = 2 * narrowest >= widest;
  const bool is_grey =
      std::ranges::all_of(main, [&](int one) { return census.shade(one).is_grey; });
  if (is_grey && main.back() - main.front() >= least_span_of_card) {
    return is_even || main.size() > most_greys_of_art ||
           (background.empty() && most_unevenness_of_card * narrowest >= widest);
  }
  if (widest <= widest_step_of_noise) {
    return true;
  }
  if (background.empty()) {
    return is_even && main.size() > 3;
  }
  // Any split would lose either the light marks on a middling ground or the dark ones.
  return is_even && background.front() != main.front() && background.front() != main.back();
}

std::int64_t contacts_across(int last_off, const ShadeCensus& census) {
  std::int64_t count = 0;
  for (const int off : shades_covering(0, census)) {
    for (int on = last_off + 1; off <= last_off && on <= last_shade; ++on) {
      count += census.contacts(off, on);
    }
  }
  return count;
}

// The widest, unless one of half its width or more keeps clearly more of the outlines.
std::size_t step_to_split_at(const Shades& main, const ShadeCensus& census) {
  constexpr double clear_gain = 1.1;
  const std::vector<int> steps = steps_between(main);
  const auto outlines_at = [&](std::size_t step) {
    return contacts_across(main[step] + steps[step] / 2, census);
  };
  const std::size_t widest = std::ranges::max_element(steps) - steps.begin();
  std::size_t best = widest;
  for (std::size_t step = 0; step < steps.size(); ++step) {
    if (step != best && 2 * steps[step] >= steps[widest] &&
        is_at_least(clear_gain, outlines_at(step), outlines_at(best))) {
      best = step;
    }
  }
  return best;
}

// Soft edges are thin, and blend the colours that they part. A photo on a plain ground is neither.
bool rest_are_edges(const Shades& main, const ShadeCensus& census) {
  constexpr double least_contacts_per_pixel = 0.8;
  constexpr double most_rest_share = 0.3;
  std::int64_t rest = 0;
  std::int64_t touching = 0;
  for (const int other : shades_covering(0, census)) {
    if (!std::ranges::binary_search(main, other)) {
      rest += census.shade(other).area;
      for (const int one : main) {
        touching += census.contacts(one, other);
      }
    }
  }
  return is_at_least(least_contacts_per_pixel, touching, rest) &&
         !is_at_least(most_rest_share, rest, census.area()) &&
         !is_at_least(most_stray_share, stray_area(main, census), census.area());
}

Split split_at(int off, int on, const ShadeCensus& census) {
  const Split split{census.shade(off).most_ink, census.shade(on).least_ink};
  // Dithering leaves these solid in any case.
  constexpr float nearly_pure = 0.05F;
  return split.off <= nearly_pure && split.on >= 1 - nearly_pure ? Split{} : split;
}

std::optional<Split> split_between(const Shades& main, int least_gap, const ShadeCensus& census) {
  if (main.size() < 2 || main.size() > Palette::most_flat_colours) {
    return std::nullopt;
  }
  if (main.size() > 2 && (!are_flat(main, census) || form_scale(main, census))) {
    return std::nullopt;
  }
  const std::size_t step = step_to_split_at(main, census);
  if (main[step + 1] - main[step] < least_gap) {
    return std::nullopt;
  }
  return split_at(main[step], main[step + 1], census);
}

std::optional<Split> split_soft_edged(int least_gap, const ShadeCensus& census) {
  const Shades main = main_shades_among_edges(census);
  const std::optional<Split> split = split_between(main, least_gap, census);
  return split && rest_are_edges(main, census) ? split : std::nullopt;
}

std::optional<Split> split_main_colours(ShadeCensus census) {
  const Shades all = shades_covering(0, census);
  if (all.size() <= Palette::most_flat_colours) {
    // A speck must not decide for the whole picture.
    const Shades larger = shades_covering(most_speck_share, census);
    return split_between(larger.size() >= 2 ? larger : all, 1, census);
  }

  // The less exact the colours are, the further apart they must be, or a dull photo would pass.
  constexpr int least_gap_when_exact = 8;
  constexpr int least_gap_when_noisy = 48;
  if (shades_covering(least_ground_share, census).empty()) {
    return std::nullopt;
  }
  if (const std::optional<Split> split = split_soft_edged(least_gap_when_exact, census)) {
    return split;
  }
  gather_noise(census);
  return split_soft_edged(least_gap_when_noisy, census);
}

// Unlike the commonest colour of a dithered photo.
bool is_plain_ground(int shade, const ShadeCensus& census) {
  constexpr double least_share_alike = 0.7;
  constexpr int neighbours_per_pixel = 4;
  const std::int64_t area = census.shade(shade).area;
  return is_at_least(least_ground_share, area, census.area()) &&
         is_at_least(least_share_alike, census.contacts(shade, shade), neighbours_per_pixel * area);
}

// In a small icon or dense text, or between close colours, the edges' shades outnumber the colours.
std::optional<Split> split_two_tones(const ShadeCensus& census) {
  const Shades all = shades_covering(0, census);
  const bool has_ground =
      is_plain_ground(all.front(), census) || is_plain_ground(all.back(), census);
  if (all.size() < 2 || !has_ground) {
    return std::nullopt;
  }
  const Split split = split_at(all.front(), all.back(), census);
  return edges_of(census, split) == Edges::broad ? std::nullopt : std::optional(split);
}

}  // namespace

std::optional<Split> split_flat_colours(const ShadeCensus& census) {
  const std::optional<Split> split = split_main_colours(census);
  return split ? split : split_two_tones(census);
}

}  // namespace icelcd::draw
