#!/bin/sh
# Packs the tool and the library into artifacts/package/release, and installs the tool from there into the given folder.
set -eu
root=$(CDPATH='' cd "$(dirname "$0")/.." && pwd)
mkdir -p "$1"
target=$(CDPATH='' cd "$1" && pwd)
dotnet pack "$root/Reliability.Data.sln" --nologo --verbosity quiet -p:RunAnalyzers=false
dotnet tool install reldb --tool-path "$target" --source "$root/artifacts/package/release"
