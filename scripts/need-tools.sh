#!/bin/sh
# Makes sure that the named tools are there: installs them with apt, or else says how to.
set -eu

refuse() {
  echo "binomix: $1" >&2
  exit 2
}

packages=''
for tool in "$@"; do
  case $tool in
    # Distributions often ship a Node that is too old, so choosing one is left to the user.
    node | npm)
      node -e 'const [a, b] = process.versions.node.split("."); process.exit(+(a * 100 + +b < 2019))' \
        2>/dev/null && command -v npm >/dev/null ||
        refuse 'Node.js 20.19 or later is needed, with npm; see https://nodejs.org'
      ;;
    icepack) command -v icepack >/dev/null || packages="$packages fpga-icestorm" ;;
    *) command -v "$tool" >/dev/null || packages="$packages $tool" ;;
  esac
done
[ -n "$packages" ] || exit 0

by_hand="sudo apt-get install$packages"
command -v apt-get >/dev/null ||
  refuse "install these with your package manager:$packages (on Debian: $by_hand)"
as_root=''
if [ "$(id -u)" != 0 ]; then
  command -v sudo >/dev/null || refuse "some tools are missing; have root run: $by_hand"
  as_root=sudo
fi

echo "Installing with apt${as_root:+, through sudo}:$packages" >&2
apt() {
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@" >/dev/null
}
# One unreachable package source must not stop an install that the others can serve.
apt update || true
# shellcheck disable=SC2086 # one word for each package
apt install -y --no-install-recommends $packages || refuse "apt failed; try it by hand: $by_hand"
