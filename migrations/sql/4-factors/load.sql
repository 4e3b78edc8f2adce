-- Equations (3) and (4), IEC 61709:2011, 5.2.2 and 5.2.3: exp(C (operating^n - stated^n)).
-- The inputs are ratios to the rating, or volts for the form in the note to 5.2.2.
-- The bounds only keep float8 from overflowing on a line that is far out of its limits.
CREATE FUNCTION engine.load_factor(coefficient float8, exponent float8, floor float8, operating float8, stated float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT exp(greatest(-200, least(200, coefficient
        * (least(greatest(operating, floor, 1e-12), 1e9) ^ exponent - greatest(stated, floor, 1e-12) ^ exponent))))
$$;

-- Table 61, interpolated log-linearly. Null outside the table's points.
CREATE FUNCTION engine.tabulated_factor(model text, voltage_ratio float8) RETURNS float8
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN below.ratio = above.ratio THEN below.factor
        ELSE below.factor * (above.factor / below.factor) ^ ((x - below.ratio) / (above.ratio - below.ratio)) END
    -- Rounding lets 11.4 V over 12 V meet the point at 0.95.
    FROM CAST(round(voltage_ratio::numeric, 12) AS float8) x,
    LATERAL (SELECT ratio, factor FROM load_point WHERE load_model = model AND ratio <= x ORDER BY ratio DESC LIMIT 1) below,
    LATERAL (SELECT ratio, factor FROM load_point WHERE load_model = model AND ratio >= x ORDER BY ratio LIMIT 1) above
$$;
