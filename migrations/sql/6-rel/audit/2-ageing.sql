-- The team's rates that have expired, will soon, are old or are in doubt, and the shipped sources that are old.
CREATE FUNCTION engine.rate_findings(today date, ageing_years float8, expiring_days int) RETURNS SETOF rel.finding
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_custom_plan AS $$
BEGIN
    RETURN QUERY
    SELECT f.finding, coalesce(c.part_number, c.component_type) AS subject, c.rate_id,
        CASE f.finding
            WHEN 'expired' THEN format('valid until %s, and no longer used', c.valid_until)
            WHEN 'expiring' THEN format('valid until %s', c.valid_until)
            WHEN 'ageing' THEN 'from ' || c.source || ', ' || engine.age_in_words(c.age_years)
            ELSE c.flag END
    FROM rel.failure_rate_catalog c
    JOIN (VALUES ('ageing'), ('expired'), ('expiring'), ('in-doubt')) f (finding) ON CASE f.finding
        WHEN 'ageing' THEN coalesce(c.age_years > ageing_years, true) AND coalesce(c.valid_until >= today, true)
        WHEN 'expired' THEN c.valid_until < today
        WHEN 'expiring' THEN c.valid_until BETWEEN today AND today + expiring_days
        ELSE c.flag IS NOT NULL END
    WHERE c.status = 'approved' AND NOT c.is_shipped
    UNION ALL
    SELECT 'ageing', c.source, NULL, format('%s shipped rates, %s', count(*), engine.age_in_words(max(c.age_years)))
    FROM rel.failure_rate_catalog c JOIN source s ON s.name = c.source
    WHERE c.status = 'approved' AND c.is_shipped AND s.enabled AND coalesce(c.age_years > ageing_years, true)
    GROUP BY c.source
    ORDER BY 1, 2, 3;
END $$;

CREATE FUNCTION engine.age_in_words(age_years float8) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$ SELECT coalesce(round(age_years::numeric, 1) || ' years old', 'undated') $$;
