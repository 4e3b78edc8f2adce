-- The lowest and highest rate of each line, over its probes: see 7-guesses.sql.

-- One guess of one line, with the line's rate at its ends. Figures are in FIT, for one part.
CREATE TYPE engine.guess AS (
    unknown text, low_answer text, high_answer text, low_fit float8, high_fit float8,
    line_low_fit float8, line_high_fit float8);

-- The rates of lines, in FIT for one part, and nothing else.
CREATE FUNCTION engine.fits(r engine.request, lines engine.chosen[]) RETURNS TABLE (path int[], fit_each float8)
LANGUAGE plpgsql STABLE SET enable_nestloop = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    loaded engine.loaded;
BEGIN
    IF r.profile IS NOT NULL THEN
        RETURN QUERY SELECT p.path, p.fit_each FROM engine.over_profile(r, lines) p;
        RETURN;
    END IF;
    loaded := engine.models_for(r, lines);
    RETURN QUERY
    SELECT (c.listing).path, c.fit_each FROM engine.converted(r, lines, loaded.types, loaded.models) c;
END $$;

-- A probe of the line at `path`, which stands for all lines like it.
CREATE TYPE engine.probed AS (path int[], type_code text, probe engine.probe);

-- The rate of each probe, by its place in the array.
CREATE FUNCTION engine.fits_of_probes(
    r engine.request, placements engine.placement[], file_lines data.assembly_line[], probes engine.probed[])
RETURNS TABLE (place int, fit_each float8)
LANGUAGE plpgsql STABLE SET enable_nestloop = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    -- Each sits in a copy of its line's placement, under an id that no stored assembly has.
    holders engine.placement[] := ARRAY(
        SELECT jsonb_populate_record(pl, jsonb_build_object('holder_id', -row_number() OVER ()))
        FROM unnest(placements) pl);
    stored_ids bigint[] := ARRAY(SELECT holder_id FROM unnest(placements));
    lines data.assembly_line[] := ARRAY(
        SELECT jsonb_populate_record(l, (p.probe).change
            || jsonb_build_object('assembly_id', -pl.ordinality, 'line_number', p.ordinality))
        FROM unnest(probes) WITH ORDINALITY p
        JOIN unnest(placements) WITH ORDINALITY pl ON pl.route = trim_array(p.path, 1)
        JOIN engine.listed_lines(file_lines) l
            ON l.assembly_id = pl.holder_id AND l.line_number = p.path[cardinality(p.path)]
        WHERE l.assembly_id = ANY (stored_ids));
BEGIN
    RETURN QUERY
    SELECT f.path[cardinality(f.path)], f.fit_each
    FROM engine.fits(r, engine.choose(r, engine.settle(engine.before_phases(r), holders, lines))) f;
END $$;

-- Each guess that can move a rated line. Lines that are alike in all that a rate depends on are probed once.
CREATE FUNCTION engine.guesses(r engine.request, placements engine.placement[], file_lines data.assembly_line[])
RETURNS TABLE (listing engine.listing, quantity bigint, fit_each float8, guess engine.guess)
LANGUAGE plpgsql STABLE SET enable_nestloop = off SET plan_cache_mode = force_generic_plan AS $$
#variable_conflict use_column
DECLARE
    lines engine.chosen[] := engine.choose(r, engine.settle(engine.before_phases(r), placements, file_lines));
    ranges jsonb := engine.plausible_ranges();
    types engine.type_model[] := engine.types_of(lines);
    predictive text[] := ARRAY(SELECT code FROM stress_model WHERE engine.is_predictive(form));
BEGIN
    RETURN QUERY
    WITH rated AS MATERIALIZED (
        SELECT c.*, f.fit_each, (c.listing).path, min((c.listing).path) OVER (PARTITION BY
            ROW(c.need, c.line, (c.listing).declared_type, (c.listing).type_basis)::text) AS like_path
        FROM unnest(lines) c JOIN engine.fits(r, lines) f ON f.path = (c.listing).path
        WHERE f.fit_each IS NOT NULL
    ), made AS MATERIALIZED (
        SELECT coalesce(array_agg(ROW(path, code, probe)::engine.probed), '{}') AS probes
        FROM (
            SELECT c.path, t.code, engine.probes(ranges, c.line, t, (c.listing).declared_type,
                (c.listing).type_basis = 'assumed', (c.offer).stress_model = ANY (predictive)) AS probe
            FROM rated c JOIN unnest(types) t ON t.code = (c.need).type_code
            WHERE c.path = c.like_path
        ) of_lines
    ), probed AS (
        -- Under a profile the probes may have another phase of full stress, so each counts against its line's own.
        SELECT p.path, p.type_code, (p.probe).unknown, (p.probe).answer, f.fit_each
            / nullif(max(f.fit_each) FILTER (WHERE (p.probe).change = '{}') OVER (PARTITION BY p.path), 0) AS ratio
        FROM unnest((SELECT probes FROM made)) WITH ORDINALITY p
        JOIN engine.fits_of_probes(r, placements, file_lines, (SELECT probes FROM made)) f ON f.place = p.ordinality
        WHERE f.fit_each IS NOT NULL
    ), ends AS (
        SELECT path, unknown, type_code, least(min(ratio), 1) AS low, greatest(max(ratio), 1) AS high,
            (array_agg(answer ORDER BY ratio, answer))[1] AS low_answer,
            (array_agg(answer ORDER BY ratio DESC, answer DESC))[1] AS high_answer,
            least(min(min(ratio)) OVER (PARTITION BY path), 1) AS line_low,
            greatest(max(max(ratio)) OVER (PARTITION BY path), 1) AS line_high
        FROM probed GROUP BY path, unknown, type_code
    )
    SELECT c.listing, c.quantity, c.fit_each, ROW(
        e.unknown,
        CASE WHEN e.unknown = 'component_type' AND e.low = 1 THEN e.type_code ELSE e.low_answer END,
        CASE WHEN e.unknown = 'component_type' AND e.high = 1 THEN e.type_code ELSE e.high_answer END,
        c.fit_each * e.low, c.fit_each * e.high, c.fit_each * e.line_low, c.fit_each * e.line_high)::engine.guess
    FROM rated c JOIN ends e ON e.path = c.like_path
    WHERE e.unknown IS NOT NULL AND e.high - e.low > 1e-9;
END $$;
