#!/bin/sh
# Writes the dump of synthetic field evidence for FieldUpgradeTests. RELDB names the program of release 0.1.0.
set -eu
root=$(CDPATH='' cd "$(dirname "$0")/.." && pwd)
reldb=${RELDB:?Set RELDB to the program of release 0.1.0.}
scratch=$(mktemp -d)
unset RELDB_DB
export RELDB_HOME="$scratch/home" RELDB_USER=fixture
trap '"$reldb" db stop; rm -rf "$scratch"' EXIT

bom() { printf 'designators,part_number,component_type\nC1,%s,capacitor.ceramic\n' "$1" |
    "$reldb" bom import - --assembly board; }
evidence() { rows=$1; shift; printf "$rows" | "$reldb" field import - "$@"; }

# Lot 007 is built to the first revision, and imported again under the second. 01 and 1 are two units of the second.
bom OLD
evidence 'serial,quantity,in_service_on\n007,100,2024-01-01\n' --assembly board --cutoff 2024-01-06
evidence 'rma,serial,date,designator,finding\n0101,007,2024-01-02,C1,confirmed\n' --assembly board
bom NEW
evidence 'serial,quantity,in_service_on\n007,100,2024-01-01\n01,1,2024-01-01\n1,1,2024-01-01\n' \
    --assembly board --cutoff 2024-01-11
evidence 'rma,serial,date,designator,finding\n101,007,2024-01-02,C1,confirmed\n102,01,2024-01-03,C1,confirmed\n'

evidence 'serial,hours,status\n0042,100,failed\nA É,50,survived\n' --part LIVES --batch 'lot 1'
evidence 'ship_month,shipped,2024-02\n2024-01,100,2\n' --part CHART --batch 01
evidence 'hours,failures\n1000,1\n' --part MENDED
evidence 'hours,failures\n1000,1\n' --part MENDED --basis test
evidence 'period,hours,failures\n2023,1000,1\n' --part MIXED
evidence 'period,hours,failures\n2024,3000,2\n' --part MIXED --basis test
"$reldb" db backup "$root/tests/Reliability.Data.Tests/Data/reldb-0.1.0-field.dump"
