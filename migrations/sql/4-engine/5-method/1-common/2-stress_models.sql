-- A row of data.stress_model, with what its factor tables say, for one way from a stated to an operating environment.
CREATE TYPE engine.stress_model AS (
    pi_e float8,                   -- see engine.environment_factors
    uses_voltage boolean,
    uses_wait_state boolean,
    is_plain boolean,              -- has neither factor tables nor a fixed pi_Q
    has_tables boolean,            -- other than that of pi_E
    replaces_pi_e boolean,         -- one of them multiplies by the environment
    has_own_pi_e boolean,          -- pi_e owes nothing to Table 4
    form text,                     -- the method
    code text,
    stated_environment text,
    environment text,
    main_environment text,         -- that of which `environment` is another name, or itself
    idle_share float8,
    drift_factor float8,
    bare_chip_factor float8,
    quality_factor float8,
    ea_ev float8,
    load_scale float8,
    load_exponent float8,
    power_exponent float8,
    tables_of text,
    clause text,
    fides_tables engine.fides_tables,
    fides_life engine.fides_life,
    constants jsonb);              -- whatever else the method reads, gathered once: see ../3-dispatch.sql

-- Such a model works out the whole rate from the line, where the others convert a stated one.
CREATE FUNCTION engine.is_predictive(form text) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT form IN ('mil-hdbk-217f', 'fides') $$;

-- Each of these models, from each of the stated environments to each of the operating ones.
CREATE FUNCTION engine.stress_models(r engine.request, codes text[], stated text[], operating text[])
RETURNS engine.stress_model[]
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan SET enable_nestloop = on AS $$
BEGIN
    RETURN ARRAY(
        WITH life AS MATERIALIZED (
            SELECT e.code, engine.fides_life(r, coalesce(e.same_as, e.code)) AS life
            FROM environment e WHERE e.code = ANY (operating))
        SELECT ROW(
            CASE WHEN f.replaces_pi_e IS NOT TRUE THEN coalesce(e.own_pi_e, e.general_pi_e) END,
            m.uses_voltage, m.uses_wait_state, f.stress_model IS NULL AND m.quality_factor IS NULL,
            f.stress_model IS NOT NULL, coalesce(f.replaces_pi_e, false), e.own_pi_e IS NOT NULL,
            m.form, m.code, e.stated_code, e.operating_code, e.operating_main,
            m.idle_share, m.drift_factor, m.bare_chip_factor, m.quality_factor,
            m.ea_ev, m.load_scale, m.load_exponent, m.power_exponent, coalesce(m.tables_from, m.code), m.clause,
            m.fides_tables, CASE WHEN m.form = 'fides' THEN (SELECT life FROM life WHERE code = e.operating_code) END,
            engine.method_constants(m.form, r, m.code, e.operating_main)
        )::engine.stress_model
        FROM (
            SELECT *, CASE WHEN form = 'fides' THEN engine.fides_tables(split_part(code, '/', 2)) END AS fides_tables
            FROM stress_model WHERE code = ANY (codes) OFFSET '0'
        ) m
        LEFT JOIN (
            SELECT stress_model, bool_or(input = 'environment' AND role = 'multiply') AS replaces_pi_e
            FROM model_factor WHERE factor <> 'pi_e' GROUP BY stress_model
        ) f ON f.stress_model = coalesce(m.tables_from, m.code)
        CROSS JOIN engine.environment_factors(coalesce(m.tables_from, m.code), stated, operating) e);
END $$;
