-- Table 61, pi_U of lamps, interpolated log-linearly. Null outside its points, which limit a lamp under every method.
CREATE FUNCTION engine.tabulated_factor(t engine.type_model, voltage_ratio float8) RETURNS float8
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    -- Rounding lets 11.4 V over 12 V meet the point at 0.95.
    at_ratio float8 := round(greatest(coalesce(voltage_ratio, t.u_reference), t.u_floor)::numeric, 12);
BEGIN
    RETURN (
        SELECT CASE WHEN below.ratio = above.ratio THEN below.factor ELSE
            below.factor * (above.factor / below.factor) ^ ((at_ratio - below.ratio) / (above.ratio - below.ratio)) END
        FROM (SELECT * FROM load_point WHERE load_model = t.u_model AND ratio <= at_ratio ORDER BY ratio DESC LIMIT 1)
                below,
            (SELECT * FROM load_point WHERE load_model = t.u_model AND ratio >= at_ratio ORDER BY ratio LIMIT 1) above);
END $$;
