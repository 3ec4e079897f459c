#pragma once

#include <array>

#include "icelcd/frame.hpp"

namespace icelcd::cli::demo {

/// Draws on a blank frame of any size. `progress` runs from 0 to 1.
using Scene = void (*)(Frame& frame, double progress);

void draw_cube(Frame& frame, double progress);
void draw_oscilloscope(Frame& frame, double progress);
void draw_ripples(Frame& frame, double progress);
void draw_title(Frame& frame, double progress);

inline constexpr std::array<Scene, 4> scenes = {draw_cube, draw_oscilloscope, draw_ripples,
                                                draw_title};

}  // namespace icelcd::cli::demo
