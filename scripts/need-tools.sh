#!/bin/sh
# Makes sure that the named tools are there: installs them with apt, Homebrew or micromamba,
# whichever can, or else says how to. A name that ends in .h is a C header.
set -eu

# A tool's packages for apt, Homebrew and conda-forge: commas between several, - for none.
# A tool without a line has its own name everywhere.
packages_of() {
  case $1 in
    aec) echo libaec-tools libaec - ;;
    arm-none-eabi-gcc) echo gcc-arm-none-eabi,libnewlib-dev gcc-arm-embedded - ;;
    cc | gcc) echo gcc,libc6-dev - gcc ;;
    charls/charls.h) echo libcharls-dev - - ;;
    flac) echo flac flac libflac ;;
    g++) echo g++ - gxx ;;
    icepack) echo fpga-icestorm icestorm - ;;
    iverilog) echo iverilog icarus-verilog iverilog ;;
    libaec.h) echo libaec-dev libaec - ;;
    nextpnr-ice40) echo nextpnr-ice40 nextpnr-ice40 - ;;
    pamfile | pnmtopng) echo netpbm netpbm netpbm ;;
    numpy) echo python3-numpy numpy numpy ;;
    pbmtojbg) echo jbigkit-bin jbigkit - ;;
    ppm2tiff | tiffdump) echo libtiff-tools libtiff libtiff ;;
    qoiconv) echo qoi qoi - ;;
    sigrok-cli) echo sigrok-cli sigrok-cli - ;;
    qemu-system-arm) echo qemu-system-arm qemu - ;;
    xz) echo xz-utils xz xz ;;
    zlib.h) echo zlib1g-dev - - ;;
    *) echo "$1 $1 $1" ;;
  esac
}

# The Makefile has this folder's bin on its PATH.
CONDA_PREFIX_FOLDER=build/tools

refuse() {
  echo "binomix: $1" >&2
  exit 2
}

has() {
  case $1 in
    *.h) echo "#include <$1>" | cc -E - >/dev/null 2>&1 ;;
    numpy) python3 -c 'import numpy' 2>/dev/null || /usr/bin/python3 -c 'import numpy' 2>/dev/null ;;
    *) command -v "$1" >/dev/null ;;
  esac
}

# Sets `packages` to what manager $1 has for the missing tools, and `others` to the tools it lacks.
look_up() {
  packages='' others=''
  for tool in $missing; do
    read -r apt brew micromamba <<END
$(packages_of "$tool")
END
    case $1 in apt) names=$apt ;; brew) names=$brew ;; *) names=$micromamba ;; esac
    [ "$names" != - ] || { others="$others $tool" && continue; }
    packages="$packages $(IFS=, && set -- $names && IFS=' ' && echo "$*")"
  done
}

with_apt() {
  apt="$as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300"
  # One unreachable package source must not stop an install that the others can serve.
  $apt update >/dev/null || true
  $apt install -y --no-install-recommends "$@" >/dev/null
}

with_brew() {
  brew install "$@" >&2
}

with_micromamba() {
  if [ -d $CONDA_PREFIX_FOLDER/conda-meta ]; then verb=install; else verb=create; fi
  micromamba $verb -y -q -p "$PWD/$CONDA_PREFIX_FOLDER" --override-channels -c conda-forge "$@" >&2 &&
    echo "To use them outside make, add $PWD/$CONDA_PREFIX_FOLDER/bin to PATH." >&2
}

# Installs what manager $1 has; $2 is a remark. Ends the script once nothing is missing.
try() {
  look_up "$1"
  [ -n "$packages" ] || return 0
  echo "Installing with $1${2-}:$packages" >&2
  # shellcheck disable=SC2086 # one word for each package
  if "with_$1" $packages; then missing=$others; fi
  [ -n "$missing" ] || exit 0
}

missing=''
for tool in "$@"; do
  case $tool in
    # Distributions often ship a Node that is too old, so choosing one is left to the user.
    node | npm)
      node -e 'const [a, b] = process.versions.node.split("."); process.exit(+(a * 100 + +b < 2019))' \
        2>/dev/null && has npm ||
        refuse 'Node.js 20.19 or later is needed, with npm; see https://nodejs.org'
      ;;
    *) has "$tool" || missing="$missing $tool" ;;
  esac
done
[ -n "$missing" ] || exit 0

if has apt-get; then
  if [ "$(id -u)" = 0 ]; then
    as_root='' && try apt
  elif has sudo; then
    as_root=sudo && try apt ', through sudo'
  fi
fi
if has brew; then try brew; fi
if has micromamba; then try micromamba; fi

look_up apt
by_apt="sudo apt-get install$packages"
if has apt-get; then refuse "still missing:$missing; run: $by_apt"; fi
look_up brew
by_brew="${others:+xcode-select --install}${others:+${packages:+ && }}${packages:+brew install$packages}"
refuse "install with your package manager:$missing; on Debian: $by_apt; on macOS: $by_brew"
