# For tests that need a Debian package's files, but must not install it. Needs no root.
# shellcheck shell=bash
# shellcheck source=tools/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../tools/scripts/common.sh"

# Every apt command of a DOWNLOADER, below, must be given these.
apt_options=()

# The machine's own lists may be absent, or name a version that has been replaced since.
use_fresh_package_lists() {
  mkdir -p lists/partial
  apt_options=(-o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD")
  apt-get "${apt_options[@]}" update || say "trying to download all the same"
}

# enter_scratch_beside DIRECTORY: moves to a directory that is removed at exit. What is prepared
# there can become DIRECTORY in one step, so an interrupted run leaves nothing to be trusted.
enter_scratch_beside() {
  scratch=$(mktemp --directory "$1.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  cd "$scratch" || exit
}

# extract_packages NAME DOWNLOADER: unpacks into ./files whatever that function downloads.
extract_packages() {
  local -r name=$1 downloader=$2
  if ! "$downloader"; then
    use_fresh_package_lists
    "$downloader" || fail "cannot download $name; check the network and apt's sources"
  fi
  local package
  for package in ./*.deb; do
    dpkg-deb --extract "$package" files
  done
}
