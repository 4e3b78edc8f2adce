CREATE OR REPLACE FUNCTION rel.audit(
    ageing_years float8 DEFAULT 5, expiring_days int DEFAULT 90, disagreement_factor float8 DEFAULT 10)
RETURNS SETOF rel.finding
LANGUAGE plpgsql STABLE
SET plan_cache_mode = force_custom_plan SET work_mem = '256MB'
SET join_collapse_limit = 12 SET from_collapse_limit = 12 AS $$
DECLARE
    r engine.request := engine.begin_request(40, 'E1', '{"method": "count"}');
BEGIN
    IF (ageing_years BETWEEN 0 AND 1000 AND expiring_days BETWEEN 0 AND 36500
        AND disagreement_factor BETWEEN 1 AND 1e12) IS NOT TRUE THEN
        PERFORM engine.refuse(
            'Give an age from 0 to 1000 years, from 0 to 36500 days to expiry, and a factor of at least 1.');
    END IF;
    RETURN QUERY SELECT * FROM engine.oversized_trees();
    RETURN QUERY SELECT * FROM engine.ageing_rates(r.today, ageing_years);
    RETURN QUERY SELECT * FROM engine.doubtful_rates(r.today, expiring_days);
    RETURN QUERY SELECT * FROM engine.unrated_in_use(r);
    RETURN QUERY SELECT * FROM engine.disagreements(r, disagreement_factor);
END $$;

COMMENT ON FUNCTION rel.audit IS
    'Expired and ageing rates, rates in doubt, parts in use without data, '
    'and sources that disagree by more than a factor (C.1).';
