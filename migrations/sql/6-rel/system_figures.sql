CREATE OR REPLACE FUNCTION rel.poisson_spares(expected_failures float8, confidence float8) RETURNS bigint
LANGUAGE plpgsql IMMUTABLE STRICT AS $$
DECLARE
    -- Beyond twelve standard deviations no probability is left that a float8 could add.
    reach float8 := 12 * sqrt(abs(expected_failures)) + 40;
BEGIN
    IF NOT (confidence > 0 AND confidence < 1 AND expected_failures BETWEEN 0 AND 1e9) THEN
        PERFORM engine.refuse(
            'Spares need a confidence between 0 and 1, such as 0.95, and from 0 to 1e9 expected failures.');
    ELSIF expected_failures = 0 THEN
        RETURN 0;
    END IF;
    RETURN (
        WITH term AS (
            SELECT k, sum(ln(expected_failures / greatest(k, 1))) OVER (ORDER BY k) AS ln_p
            FROM generate_series(greatest(0, expected_failures - reach)::bigint, (expected_failures + reach)::bigint) k
        ), weight AS (
            SELECT k, engine.unlog(ln_p - max(ln_p) OVER ()) AS p FROM term
        )
        SELECT min(k)
        FROM (SELECT k, sum(p) OVER (ORDER BY k) / sum(p) OVER () AS covered FROM weight) c
        WHERE covered >= confidence);
END $$;

COMMENT ON FUNCTION rel.poisson_spares IS
'The fewest spares that cover a Poisson number of failures with this confidence.';

CALL engine.declare_type('rel.system_figure',
    'What follows from a prediction. A figure that was not asked for is null.', ARRAY[
    ['total_fit', 'float8', 'Rate of failures of any part, in FIT.'],
    ['complete', 'boolean', 'Whether every part has a rate. If not, every figure is on the good side.'],
    ['constant_rate', 'boolean', 'False with redundancy: the system then has no single failure rate.'],
    ['mttf_hours', 'float8', 'Mean time to system failure without repair, in hours.'],
    ['reliability', 'float8', 'R at the mission time.'],
    ['unreliability', 'float8', 'F = 1 - R at the mission time.'],
    ['availability', 'float8',
        'MTTF / (MTTF + repair time). With redundancy: repaired only once the system has failed.'],
    ['failures_per_year', 'float8', 'Expected failures of parts a year in the fleet, with each repaired at once.'],
    ['failures_in_period', 'float8', 'The same over the period for spares.'],
    ['spares', 'bigint', 'Spares that cover those failures with the confidence asked for.'],
    ['early_failures', 'float8',
        'Expected failures of one new unit in its first hours, with pi_F for the sources that have one.'],
    ['warnings', 'text[]', 'Where the mission is longer than a rate''s time interval, or a model''s design life.']]);

-- A constant rate holds only for the time that its source states (Table C.1).
CREATE FUNCTION engine.mission_warnings(lines rel.prediction_line[], mission_hours float8) RETURNS text[]
LANGUAGE sql STABLE AS $$
    SELECT ARRAY(
        SELECT format('%s: the mission of %s h is longer than %s of %s h, after which the rate may be higher',
            array_to_string((array_agg(label ORDER BY l.path))[:10], ', ')
                || CASE WHEN count(*) > 10 THEN ' and others' ELSE '' END,
            engine.shown(mission_hours), bound.name, engine.shown(bound.hours))
        FROM unnest(lines) l JOIN data.rate x ON x.id = l.rate_id,
            LATERAL (VALUES
                ('the rate''s time interval', x.interval_to_hours),
                ('the model''s design life', l.design_life_hours)) bound (name, hours),
            engine.label(l.location, l.designators, coalesce(l.part_number, l.description, l.value), l.path) label
        WHERE l.status = 'rated' AND bound.hours < mission_hours
        GROUP BY bound.name, bound.hours ORDER BY bound.hours, bound.name)
$$;

CREATE OR REPLACE FUNCTION rel.system_figures(
    assembly text, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}',
    mission_hours float8 DEFAULT NULL, repair_hours float8 DEFAULT NULL,
    fleet bigint DEFAULT NULL,
    hours_per_year float8 DEFAULT 8760,
    spares_years float8 DEFAULT NULL, confidence float8 DEFAULT 0.95, early_hours float8 DEFAULT NULL)
RETURNS SETOF rel.system_figure
LANGUAGE plpgsql STABLE AS $$
DECLARE
    lines rel.prediction_line[] := ARRAY(SELECT p FROM engine.predict(assembly, ambient_c, environment, options) p);
    f rel.system_figure;
    ln_r float8;
BEGIN
    PERFORM engine.refuse(format('%s must be from %s to %s.', name, lowest, highest)) FROM (VALUES
        ('mission_hours', mission_hours, 0, 1e12),
        ('repair_hours', repair_hours, 0, 1e12),
        ('fleet', fleet, 1, 1e12),
        ('hours_per_year', hours_per_year, 0, 8784),
        ('spares_years', spares_years, 0, 1000), ('early_hours', early_hours, 0, 1e12)) v (name, given, lowest, highest)
    WHERE NOT given BETWEEN lowest AND highest;

    SELECT nullif(sum(fit), 0), NOT bool_or(engine.is_gap(status)), bool_and(redundancy IS NULL)
    INTO f.total_fit, f.complete, f.constant_rate FROM unnest(lines);
    IF f.total_fit IS NOT NULL THEN
        f.mttf_hours := CASE WHEN f.constant_rate THEN 1e9 / f.total_fit ELSE engine.mttf_hours(lines) END;
        IF mission_hours IS NOT NULL THEN
            f.warnings := engine.mission_warnings(lines, mission_hours);
            ln_r := (engine.ln_survival(lines, 0, 1, ARRAY[mission_hours]))[1];
            f.reliability := engine.unlog(ln_r);
            f.unreliability := abs(engine.complement(ln_r));
        END IF;
        f.availability := f.mttf_hours / (f.mttf_hours + repair_hours);
        f.failures_per_year := coalesce(fleet, 1) * hours_per_year * f.total_fit / 1e9;
        f.failures_in_period := f.failures_per_year * spares_years;
        f.spares := rel.poisson_spares(f.failures_in_period, confidence);
        -- SN 29500-2, clause 5: in each interval of Table 12 the rate is pi_F times the constant one.
        f.early_failures := (f.total_fit * early_hours + (
            SELECT coalesce(sum(l.fit * (e.factor - 1) * (least(e.to_hours, early_hours) - e.from_hours)), 0)
            FROM unnest(lines) l
            JOIN early_failure_factor e ON e.source = l.source AND e.from_hours < early_hours)) / 1e9;
    END IF;
    RETURN NEXT f;
END $$;

COMMENT ON FUNCTION rel.system_figures IS
'Reliability, MTTF, availability, failures a year, spares and early failures of an assembly, with its redundancy. '
'options as for rel.predict.';
