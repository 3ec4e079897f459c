# What the scripts in tools/ share. These functions leave stdin and stdout alone, so that a script
# can stand in a pipeline.
# shellcheck shell=bash

# Debian's names. "a | b" is met by either, for a package that a later release renamed.
declare -rA package_groups=(
  [build]='g++, cmake, ninja-build, pkgconf | pkg-config, verilator, libusb-1.0-0-dev,
           libftdi1-dev, libcli11-dev, libgraphicsmagick++1-dev, libpng-dev, libtomlplusplus-dev,
           nlohmann-json3-dev, umockdev, libumockdev-dev, libfreetype-dev, libutf8proc-dev,
           fonts-spleen, xfonts-base, libfontconfig-dev, libwebp-dev, libsensors-dev'
  [tests]='libcatch2-dev | catch2, usbutils, sigrok-cli, libusbredirparser-dev, tmux,
           fonts-dejavu-core'
  [fpga]='yosys, nextpnr-ice40, fpga-icestorm'
  # make and libelf are for gud.ko.
  # From libdbus on, these are for lcd4linux and LCDd, which the tests unpack but never install.
  [slow_tests]='z3, clang, libclang-rt-dev, qemu-system-x86, busybox-static | busybox, cpio,
                xz-utils, make, libelf1t64 | libelf1, ffmpeg, xvfb, libdbus-1-3, libftdi1, libgd3,
                libjpeg62-turbo, libmariadb3, libmpdclient2t64 | libmpdclient2, libncurses6,
                libsqlite3-0, libusb-0.1-4, libvncserver1, libx11-6'
  [benchmarks]='time'
  [ci]='libmimalloc-dev'
  [packaging]='debhelper'
  [package_tests]='lintian, zsh, fish, fakeroot, git, groff-base'
  [mingw]='g++-mingw-w64-x86-64-posix, cmake, ninja-build, dpkg-dev'
  [other_systems]='wine, wine64, clang-22, libc++-22-dev'
  [python]='python3-pil, python3-numpy, python3-luma.core, python3-pytest, python3-venv'
  # Verilator lints the boards against Yosys's models of the iCE40 primitives.
  # Older releases of clang-tidy spend most of their time on system headers.
  [lint]='clang-format, clang-22, clang-tidy-22, clang-tools-22, shellcheck, git, yosys,
          flake8, mypy, python3-typeshed'
)
readonly oldest_debian=12
# shellcheck disable=SC2034 # For the scripts that include this one.
readonly debian_python=/usr/bin/python3 # Another on the PATH would not see Debian's packages.
readonly apt_lock_wait_s=300 # A new machine is often busy upgrading itself.

source_dir=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
readonly source_dir
build_dir=$source_dir/build
readonly job_count=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

say() {
  echo "$0: $*" >&2
}

fail() {
  say "$@"
  exit 1
}

# show_progress TITLE: copies its input, and shows the latest line if stderr is a terminal.
show_progress() {
  if [[ ! -t 2 || ${TERM:-dumb} == dumb ]]; then
    cat
    return
  fi
  local -r clear_line=$'\r\e[K' wrap_off=$'\e[?7l' wrap_on=$'\e[?7h'
  local line
  while IFS= read -r line || [[ -n $line ]]; do
    printf '%s\n' "$line"
    printf '%s' "$clear_line$wrap_off$1: $line$wrap_on" >&2
  done
  printf '%s' "$clear_line" >&2
}

# quietly TITLE COMMAND...: shows the command's output only if it fails.
quietly() {
  local -r title=$1
  shift
  local log
  if ! log=$("$@" </dev/null 2>&1 | show_progress "$title"); then
    printf '%s\n' "$log" >&2
    say "$title failed; the log is above"
    return 1
  fi
}

# list_packages GROUP...: one package, or choice of packages, a line.
list_packages() {
  local group
  for group; do
    tr -d ' \n' <<<"${package_groups[$group]}" | tr ',' '\n'
    echo
  done
}

# list_missing_packages GROUP...
list_missing_packages() {
  local installed choice
  installed=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' 2>/dev/null |
    sed -n 's/^installed //p') || true
  for choice in $(list_packages "$@"); do
    grep -qxF "${choice//|/$'\n'}" <<<"$installed" || echo "$choice"
  done
}

is_supported_system() {
  command -v apt-get >/dev/null || return 1
  # Testing and unstable give no number, and derived systems count in their own way.
  local release
  release=$(sed -n 's/^PRETTY_NAME="Debian GNU\/Linux \([0-9]\+\).*/\1/p' /etc/os-release)
  ((${release:-$oldest_debian} >= oldest_debian))
}

# install_packages GROUP...: does nothing if all of them are there.
install_packages() {
  local missing
  missing=$(list_missing_packages "$@" | paste -sd, | sed 's/,/, /g')
  [[ -n $missing ]] || return 0
  is_supported_system ||
    fail "this needs Debian $oldest_debian or newer; elsewhere, install the equivalents of" \
      "$missing and build with CMake"

  say "installing $missing"
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -o "DPkg::Lock::Timeout=$apt_lock_wait_s")
  if ((EUID != 0)); then
    # Any password is asked for here, before the progress line could hide the prompt.
    if ! command -v sudo >/dev/null || ! sudo true </dev/null; then
      fail "sudo is missing or refused; as root, run: apt-get update; apt-get satisfy '$missing'"
    fi
    apt=(sudo "${apt[@]}")
  fi
  # One unreachable source fails the update, though the others may have all that we need.
  quietly "updating the package lists" "${apt[@]}" update || say "trying to install all the same"
  quietly installing "${apt[@]}" satisfy --yes --no-install-recommends "$missing"
}

is_configured() {
  [[ -f $build_dir/cmake_install.cmake ]]
}

# Takes turns, because two scripts in one pipeline would otherwise write the same files at once.
run_cmake() {
  mkdir -p "$build_dir" && flock "$build_dir" cmake "$@"
}

# configure [OPTION...]: keeps earlier choices. Tests start switched off, since they need Catch2.
# shellcheck disable=SC2120 # Not every caller has options.
configure() {
  local defaults=()
  is_configured || defaults=(-DICELCD_BUILD_TESTS=OFF)
  CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja} \
    quietly configuring run_cmake -S "$source_dir" -B "$build_dir" "${defaults[@]}" "$@"
}

# build TARGET
build() {
  quietly "building $1" run_cmake --build "$build_dir" --parallel "$job_count" --target "$1"
}
