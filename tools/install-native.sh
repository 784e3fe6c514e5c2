#!/usr/bin/env bash
# Builds the metro command as native code for this machine, and installs it as PREFIX/bin/metro. PREFIX is ~/.local
# unless it is given. Needs the .NET 10 SDK, and clang with zlib's headers (Debian: clang zlib1g-dev).
set -euo pipefail
prefix=${1:-$HOME/.local}
mkdir -p "$prefix/bin" "$prefix/lib"
prefix=$(cd "$prefix" && pwd)
cd "$(dirname "$0")/.."

# A processor without AVX2 gets a slower build, which starts on any x64 processor.
options=(-p:Native=true)
if [[ $(uname -m) == x86_64 && -r /proc/cpuinfo ]] && ! grep -qw avx2 /proc/cpuinfo; then
  options+=(-p:IlcInstructionSet=x86-64-v2)
fi

dotnet publish src/Metro.Cli -c Release "${options[@]}" --artifacts-path artifacts/native -o "$prefix/lib/metro" -v quiet -nologo
ln -sf ../lib/metro/metro "$prefix/bin/metro"
echo "Installed $prefix/bin/metro."
