-- Probabilities are carried as logarithms, so that neither R near 1 nor R near 0 loses its digits.

-- exp(x) for x <= 0. PostgreSQL's own raises an error on underflow.
CREATE FUNCTION engine.unlog(x float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT CASE WHEN x < -300 THEN 0 ELSE exp(x) END $$;

-- 1 - exp(x) for x <= 0.
CREATE FUNCTION engine.complement(x float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN x > -1 THEN -2 * sinh(x / 2) * exp(x / 2) ELSE 1 - engine.unlog(x) END
$$;

-- ln R, from whichever of R and F = 1 - R is the smaller.
CREATE FUNCTION engine.ln_reliability(r float8, f float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN f < 0.5 AND r > 0.4 THEN -2 * atanh(f / (2 - f)) WHEN r > 0 THEN ln(r) ELSE -1000 END
$$;

CREATE FUNCTION engine.ln_factorials(highest int) RETURNS float8[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT ARRAY(SELECT sum(ln(greatest(i, 1)::float8)) OVER (ORDER BY i) FROM generate_series(0, highest) i)
$$;

-- Active k-out-of-n: the binomial sum over the number of units that work.
CREATE FUNCTION engine.active_group(unit_ln_r float8, n int, k int, ln_factorial float8[]) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN unit_ln_r = 0 THEN 0
        ELSE engine.ln_reliability(sum(p) FILTER (WHERE j >= k), sum(p) FILTER (WHERE j < k)) END
    FROM generate_series(0, n) j, engine.unlog(ln_factorial[n + 1] - ln_factorial[j + 1] - ln_factorial[n - j + 1]
        + j * unit_ln_r + (n - j) * ln(greatest(engine.complement(unit_ln_r), 1e-300))) p
$$;

-- Cold standby with perfect switching, k units of constant rate in use: the Poisson sum over the n - k spares.
-- 130 more terms hold all of F wherever F is below one half.
CREATE FUNCTION engine.standby_group(unit_ln_r float8, n int, k int, ln_factorial float8[]) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN unit_ln_r = 0 THEN 0
        ELSE engine.ln_reliability(sum(p) FILTER (WHERE i <= n - k), sum(p) FILTER (WHERE i > n - k)) END
    FROM generate_series(0, n - k + 130) i,
    engine.unlog(k * unit_ln_r + i * ln(greatest(-k * unit_ln_r, 1e-300)) - ln_factorial[i + 1]) p
$$;

-- Four parts in a quad (textbook, 2.3.1.1). It fails when both parts of one pair fail in the `paired` mode, or one part
-- of each pair in the `crossed` mode. For two strings in parallel these are short and open; bridged, open and short.
-- The quad is no help against any other mode, such as drift.
CREATE FUNCTION engine.quad_group(unit_ln_r float8, paired_share float8, crossed_share float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT 4 * unit_ln_r * (1 - covered) + engine.ln_reliability(1 - f, f)
    FROM least(paired_share + crossed_share, 1) covered, engine.complement(unit_ln_r * covered) q,
    LATERAL (SELECT q * paired_share / covered, q * crossed_share / covered) mode (paired, crossed),
    LATERAL (
        SELECT CASE WHEN unit_ln_r * covered < -30 THEN 1
            ELSE paired ^ 2 * (2 - paired ^ 2) + (crossed * (2 - crossed)) ^ 2 END
    ) failed (f)
$$;

-- ln R at each of `hours` of one unit that holds `lines`, which lie inside `depth` redundant groups.
-- A line's fit counts all `units` of this kind in the system.
CREATE FUNCTION engine.ln_survival(lines rel.prediction_line[], depth int, units float8, hours float8[])
RETURNS float8[]
LANGUAGE plpgsql STABLE AS $$
DECLARE
    series_per_h float8 :=
        (SELECT coalesce(sum(fit), 0) FROM unnest(lines) WHERE redundancy -> depth IS NULL) / units / 1e9;
    ln_factorial float8[] := engine.ln_factorials(240);
    result float8[] := ARRAY(SELECT -series_per_h * t FROM unnest(hours) t);
    g record;
    short_share float8;
    open_share float8;
BEGIN
    FOR g IN
        SELECT x.*, array_agg(l) AS members, bool_or(l.redundancy -> (depth + 1) IS NOT NULL) AS nested
        FROM unnest(lines) l,
        jsonb_to_record(l.redundancy -> depth) x (path int[], kind text, copies int, required int, occurrences float8)
        WHERE l.redundancy -> depth IS NOT NULL AND l.fit IS NOT NULL
        GROUP BY x.path, x.kind, x.copies, x.required, x.occurrences
    LOOP
        IF g.kind = 'standby' AND g.nested THEN
            PERFORM engine.refuse(format(
                'Line %s is a standby group whose copies have redundancy inside. '
                'Its reliability has no closed form here: make it active, which is conservative.',
                array_to_string(g.path, '.')));
        ELSIF g.kind LIKE 'quad%' THEN
            SELECT coalesce(sum(s.share) FILTER (WHERE s.mode = 'short'), 0),
                   coalesce(sum(s.share) FILTER (WHERE s.mode = 'open'), 0)
            INTO short_share, open_share
            FROM unnest(g.members) l,
            engine.mode_shares(l) s;
            IF short_share + open_share = 0 THEN
                PERFORM engine.refuse(format(
                    'Line %s is a quad, but its part has no shares for short and open. '
                    'Store them with: reldb parts modes FILE',
                    array_to_string(g.path, '.')));
            END IF;
        END IF;

        result := ARRAY(
            SELECT so_far + g.occurrences / units * CASE g.kind
                WHEN 'active' THEN engine.active_group(unit, g.copies, g.required, ln_factorial)
                WHEN 'standby' THEN engine.standby_group(unit, g.copies, g.required, ln_factorial)
                WHEN 'quad' THEN engine.quad_group(unit, short_share, open_share)
                ELSE engine.quad_group(unit, open_share, short_share) END
            FROM unnest(result, engine.ln_survival(g.members, depth + 1, g.occurrences * g.copies, hours))
            x (so_far, unit));
    END LOOP;
    RETURN result;
END $$;

-- MTTF = the integral of R(t) (textbook, equation 2.4), in hours. The trapezoid rule over ln t converges exponentially;
-- its range runs from long before the first failure to long after the most durable part's.
CREATE FUNCTION engine.mttf_hours(lines rel.prediction_line[]) RETURNS float8
LANGUAGE sql STABLE AS $$
    SELECT sum(t * engine.unlog(ln_r)) * 0.05
    FROM (SELECT 1e9 / sum(fit), 1e9 / min(fit_each) FROM unnest(lines) WHERE fit > 0) life (shortest, longest),
    LATERAL (SELECT ARRAY(
        SELECT shortest * exp(i * 0.05::float8)
        FROM generate_series(-600, ceil(ln(2000 * longest / shortest) / 0.05)::int) i
    )) grid (hours),
    unnest(hours, engine.ln_survival(lines, 0, 1, hours)) x (t, ln_r)
$$;
