CREATE FUNCTION engine.age_in_words(age_years float8) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT coalesce(round(10 * age_years)::int * 0.1 || ' years old', 'undated')
$$;

-- The team's rates that are old, and the shipped sources that are.
CREATE FUNCTION engine.ageing_rates(today date, ageing_years float8) RETURNS SETOF rel.finding
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT 'ageing', subject, rate_id, detail
    FROM (
        SELECT coalesce(part_number, component_type) AS subject, rate_id,
            'from ' || source || ', ' || engine.age_in_words(age_years) AS detail
        FROM rel.failure_rate_catalog
        WHERE status = 'approved' AND NOT is_shipped
            AND (age_years <= ageing_years OR valid_until < today) IS NOT TRUE
        UNION ALL
        SELECT c.source, NULL, format('%s shipped rates, %s', count(*), engine.age_in_words(max(c.age_years)))
        FROM rel.failure_rate_catalog c JOIN source s ON s.name = c.source
        WHERE c.status = 'approved' AND c.is_shipped AND s.enabled AND (c.age_years <= ageing_years) IS NOT TRUE
        GROUP BY c.source
    ) old
    ORDER BY subject, rate_id
$$;

-- The team's rates that have expired, soon will, or are in doubt.
CREATE FUNCTION engine.doubtful_rates(today date, expiring_days int) RETURNS SETOF rel.finding
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT f.finding, coalesce(c.part_number, c.component_type), c.rate_id, f.detail
    FROM rel.failure_rate_catalog c,
        unnest(
            ARRAY[CASE WHEN c.valid_until < today THEN 'expired'
                    WHEN c.valid_until <= today + expiring_days THEN 'expiring' END,
                CASE WHEN c.flag IS NOT NULL THEN 'in-doubt' END],
            ARRAY[concat('valid until ', c.valid_until,
                    CASE WHEN c.valid_until < today THEN ', and no longer used' END),
                c.flag]) f (finding, detail)
    WHERE c.status = 'approved' AND NOT c.is_shipped AND f.finding IS NOT NULL
        AND (c.valid_until <= today + expiring_days OR c.flag IS NOT NULL)
    ORDER BY 1, 2, 3
$$;
