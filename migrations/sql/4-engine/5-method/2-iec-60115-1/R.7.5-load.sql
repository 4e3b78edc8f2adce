-- IEC 60115-1, R.7.5: the load S, as dissipated over rated power. Where it is not known, it is one half.
-- Above the critical resistance the limiting element voltage caps the rated power, at U^2 / R.
CREATE FUNCTION engine.annex_r_load(l engine.line) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(
        CASE WHEN l.states_power_ratio THEN l.power_ratio END,
        l.power_w / least(l.rated_power_w, l.rated_voltage_v ^ 2 / nullif(l.resistance_ohm, 0)),
        0.5 * l.load_scale)
$$;

-- pi_S = a exp(b S). The bound only keeps float8 from overflowing on a line that is far out of its limits.
CREATE FUNCTION engine.annex_r_pi_s(scale float8, exponent float8, load_ratio float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT scale * exp(exponent * least(load_ratio, 2)) $$;
