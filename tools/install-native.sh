#!/usr/bin/env bash
# Builds the metro command as native code for this machine, and installs it as PREFIX/bin/metro. PREFIX is ~/.local
# unless it is given. Needs the .NET 10 SDK, and clang with zlib's headers (Debian: clang zlib1g-dev).
set -euo pipefail
prefix=${1:-$HOME/.local}
mkdir -p "$prefix/bin" "$prefix/lib"
prefix=$(cd "$prefix" && pwd)
cd "$(dirname "$0")/.."

dotnet publish src/Metro.Cli -c Release -p:Native=true --artifacts-path artifacts/native -o "$prefix/lib/metro" -v quiet -nologo
ln -sf ../lib/metro/metro "$prefix/bin/metro"
echo "Installed $prefix/bin/metro."
