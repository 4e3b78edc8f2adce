#!/bin/sh
# Writes this version's dump for the upgrade test, from synthetic data. Run it once for each release.
set -eu
root=$(CDPATH='' cd "$(dirname "$0")/.." && pwd)
reldb=${RELDB:-$root/reldb}
scratch=$(mktemp -d)
unset RELDB_DB
export RELDB_HOME="$scratch/home" RELDB_USER=fixture
trap '"$reldb" db stop; rm -rf "$scratch"' EXIT
cd "$scratch"

"$reldb" examples examples >/dev/null
"$reldb" models import examples/own-model
header=part_number,component_type,source_class,source,basis,failure_rate,unit,originator,issued_on,supersedes
printf '%s\nSYN-1,other,user,synthetic,expert,10,FIT,fixture,2026-01-01,\n' $header | "$reldb" rates import - --approve
printf 'designators,part_number\nX1 X2 X3,SYN-1\n' | "$reldb" bom import - --assembly card
printf 'sub_assembly,quantity\ncard,2\n' | "$reldb" bom import - --assembly rack
"$reldb" predict rack --environment E2 --save first --justification "synthetic fixture" >/dev/null
first=$("$reldb" rates list --part SYN-1 --format csv | sed -n '2s/,.*//p')
printf '%s\nSYN-1,other,user,synthetic,expert,20,FIT,fixture,2026-02-01,%s\n' $header "$first" |
    "$reldb" rates import - --approve
printf 'part_number,component_hours,failures\nSYN-1,100000000,4\n' | "$reldb" field import -
psql "$("$reldb" db url)" -c "CREATE VIEW public.analysts_view AS SELECT sum(fit) AS fit FROM rel.predict('rack')"
"$reldb" db backup "$root/tests/Reliability.Data.Tests/Data/reldb-$("$reldb" --version).dump"
