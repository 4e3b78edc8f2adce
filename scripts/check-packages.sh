#!/bin/sh
# Checks the three ways to get the product, each in an empty folder and on a private server of its own:
# a clone from a git URL, the tool from its package, and the library from its package in another program.
# It takes some minutes, so ./test.sh leaves it out. It checks what is committed.
set -eu
root=$(CDPATH='' cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
unset RELDB_DB
export RELDB_HOME="$scratch/my data"
trap '"$scratch/my clone/reldb" db stop >/dev/null 2>&1 || true; rm -rf "$scratch"' EXIT

git clone --quiet "file://$root" "$scratch/my clone"
cd "$scratch/my clone"
from_clone=$(./reldb predict seed-data/examples/board.csv --ambient 55 | grep '^Total')
./reldb db stop >/dev/null
rm -rf "$RELDB_HOME"

scripts/install-tool.sh "$scratch/tool" >&2
mkdir "$scratch/empty"
cd "$scratch/empty"
"$scratch/tool/reldb" examples examples >/dev/null
from_tool=$("$scratch/tool/reldb" predict examples/board.csv --ambient 55 --report board.html | grep '^Total')
[ "$from_clone" = "$from_tool" ] && [ -s board.html ]

dotnet new console --output program >&2
cp "$scratch/my clone/tests/Reliability.Data.Example/Program.cs" program/
version=$("$scratch/tool/reldb" --version)
dotnet add program package Reliability.Data --version "$version" --no-restore >&2
# A packages folder of its own keeps this build of the library out of the shared cache.
dotnet build program --verbosity quiet --output program/out \
    -p:RestoreAdditionalProjectSources="$scratch/my clone/artifacts/package/release" \
    -p:RestorePackagesPath="$scratch/packages" >&2
from_library=$(program/out/program | head -n 1)
[ "$from_library" = "31 FIT" ]

printf 'clone:   %s\ntool:    %s\nlibrary: %s\n' "$from_clone" "$from_tool" "$from_library"
