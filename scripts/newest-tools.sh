#!/bin/sh
# Installs conda-forge's newest builds of the named packages into the folder $1, unless it has them.
set -eu

folder=$1
shift
for tool in "$@"; do
  [ ! -x "$folder/bin/$tool" ] || continue
  if ! command -v micromamba >/dev/null; then
    echo "binomix: the newest tools come through micromamba; install it, or link $* into $folder/bin" >&2
    exit 2
  fi
  echo "Installing with micromamba into $folder: $*" >&2
  exec micromamba create -y -q -p "$PWD/$folder" --override-channels -c conda-forge "$@" >&2
done
