-- 5.2.4: pi_T from one component temperature to another, in °C. A rate's own activation energy comes before the
-- type's constants. The equations are in ../1-common/5.2.4-temperature.sql, since any rate may state an energy.
CREATE FUNCTION engine.pi_t(t engine.type_model, x engine.offer, from_c float8, to_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(
        engine.own_pi_t(t, x, from_c, to_c),
        CASE WHEN t.ea1_ev IS NOT NULL THEN engine.type_pi_t(t, from_c, to_c) END)
$$;
