#!/bin/sh
# Packs the tool and the library into artifacts/package/release, and installs the tool into the given folder.
set -eu
root=$(CDPATH='' cd "$(dirname "$0")/.." && pwd)
mkdir -p "$1"
target=$(CDPATH='' cd "$1" && pwd)
pack() { dotnet pack "$root/Reliability.Data.sln" --nologo --verbosity quiet -p:RunAnalyzers=false "$@"; }
if ! pack; then
    echo "Packing again without precompiling, which needs the SDK's compiler package. The tool will start slower." >&2
    pack -p:Precompile=none
fi
dotnet tool install reldb --tool-path "$target" --source "$root/artifacts/package/release"
