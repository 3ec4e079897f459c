# What the package tests share. Each works in a scratch directory, outside the checkout.
# shellcheck shell=bash

tests_dir=$(realpath "$(dirname "${BASH_SOURCE[0]}")")
source_dir=${tests_dir%/tests/judges/package}
scratch=$(mktemp -d)
# shellcheck disable=SC2034 # For the scripts that include this one.
readonly tests_dir source_dir scratch
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit
unset ICELCD_DEVICE ICELCD_PANEL
export XDG_CONFIG_HOME=$scratch

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# What sdk/examples/chessboard.c draws, as --snapshot saves it.
print_chessboard() {
  local -r dark_first='\xff\x00' light_first='\x00\xff'
  local row square
  printf 'P4\n128 64\n'
  for ((row = 0; row < 64; row++)); do
    for ((square = 0; square < 16; square += 2)); do
      if ((row / 8 % 2 == 0)); then
        printf '%b' "$dark_first"
      else
        printf '%b' "$light_first"
      fi
    done
  done
}

# expect_chessboard ICELCD ARGUMENT...
expect_chessboard() {
  rm -f glass.pbm
  "$1" --snapshot glass.pbm "${@:2}"
  print_chessboard | cmp - glass.pbm || fail "no chessboard after: $*"
}

# expect_drawing ICELCD PROGRAM...
expect_drawing() {
  "$1" --sim-fast --snapshot blank.pbm clear
  "$1" --sim-fast --snapshot glass.pbm sim-run -- "${@:2}"
  if cmp -s blank.pbm glass.pbm; then
    fail "'${*:2}' drew nothing"
  fi
}

# expect_working_examples DIRECTORY ICELCD
expect_working_examples() {
  cmake -S "$1" -B build
  cmake --build build
  ctest --test-dir build --no-tests=error --output-on-failure
  expect_chessboard "$2" --sim-fast sim-run -- build/chessboard
  expect_drawing "$2" build/hello
}

# list_commands ICELCD: in one sorted line.
list_commands() {
  "$1" --help | sed -n '/^Commands:/,/^$/p' | grep -oP '^  \K[\w-]+' | sort | xargs
}

# list_options ICELCD COMMAND: its own and those that all share, in one sorted line.
list_options() {
  { "$1" --help && "$1" "$2" --help; } | grep -oP '^ {2,10}(-h, *)?\K--[\w-]+' | sort -u | xargs
}

# list_c_functions HEADER
list_c_functions() {
  grep -oP '^\w.* \Kicelcd_\w+(?=\()' "$1" | sort
}

# list_dependencies DEB...: their names alone.
list_dependencies() {
  local deb
  for deb; do
    dpkg-deb --field "$deb" Depends
  done | tr , '\n' | grep -oP '^ *\K[^ :]+' | LC_ALL=C sort -u
}

# library_dir_in PREFIX
library_dir_in() {
  echo "$1/lib/$(dpkg-architecture --query DEB_HOST_MULTIARCH)"
}

# use_systemd_in DIRECTORY: puts the tools that fetch-systemd has unpacked before any others.
use_systemd_in() {
  export PATH=$1/bin:$PATH LD_LIBRARY_PATH=$1/shared
}

# expect_equal WHAT EXPECTED FOUND
expect_equal() {
  [[ $3 == "$2" ]] || fail "$1: expected '$2', and found '$3'"
}

# In a namespace of its own, a script can mount over the machine's files and leave them as they are.
skip_without_namespaces() {
  if ! unshare --map-root-user --mount true; then
    echo "skipped: this system allows no user namespace"
    exit 77
  fi
}
