#!/bin/sh
# Writes a dump of synthetic data with a tree that is too large to predict. RELDB names the tool of version 0.1.0,
# because no later one stores such a tree.
set -eu
root=$(CDPATH='' cd "$(dirname "$0")/.." && pwd)
reldb=$RELDB
scratch=$(mktemp -d)
unset RELDB_DB
export RELDB_HOME="$scratch/home" RELDB_USER=fixture
trap '"$reldb" db stop; rm -rf "$scratch"' EXIT

# store ASSEMBLY COLUMN CELL LINES
store() {
    { echo "$2,quantity"; yes "$3,1" | head -n "$4"; } | "$reldb" bom import - --assembly "$1"
}

header=part_number,component_type,source_class,source,basis,failure_rate,unit,originator,issued_on
printf '%s\nP,other,user,lab,expert,10,FIT,fixture,2026-01-01\n' $header | "$reldb" rates import - --approve
store board part_number P 1
store L0 part_number P 100
store L1 sub_assembly L0 10
store L2 sub_assembly L1 300
store L3 sub_assembly L2 1
"$reldb" db backup "$root/tests/Reliability.Data.Tests/Data/reldb-0.1.0-oversized.dump"
