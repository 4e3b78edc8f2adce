-- Stage 5, the method. A method is a function of four records: the line l, its type t, its rate x and the rate's stress
-- model m. It gives an engine.outcome, and knows no other method. This folder holds what the methods share.
-- Clause, table and equation numbers are those of IEC 61709:2011, unless another source is named.

-- A component type with its reference conditions and constants (clause 6).
CREATE TYPE engine.type_model AS (
    theta_ref_c float8,
    heats_with_power boolean,
    weight_a float8,               -- pi_T
    ea1_ev float8,
    ea2_ev float8,
    floor_c float8,
    u_form text,                   -- pi_U: ratio, absolute or table
    u_reference float8,
    u_coefficient float8,
    u_exponent float8,
    u_floor float8,
    i_reference float8,            -- pi_I
    i_coefficient float8,
    i_exponent float8,
    i_floor float8,
    reference_cycles_per_hour float8,
    reference_region int,          -- pi_ES
    contact_factors jsonb,
    band_size_up_to bigint[],      -- Tables 6 and 9, rising
    band_theta_c float8[],
    assumed_pins int,
    is_connector boolean,
    has_contacts boolean,          -- a relay or switch that wears by switching
    soft_error_fit_per_mbit float8,
    u_model text,
    u_limit float8,
    table_limit_c float8,
    size_measure text,
    t_clause text,
    u_clause text,
    i_clause text,
    es_clause text,
    note text,
    code text);

CREATE FUNCTION engine.gather_type_models(codes text[]) RETURNS engine.type_model[]
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan SET enable_nestloop = off AS $$
BEGIN
    RETURN ARRAY(SELECT ROW(
        t.theta_ref_c, t.heats_with_power,
        tm.weight_a, tm.ea1_ev, tm.ea2_ev, coalesce(tm.floor_c, -200),
        u.form, u.reference, u.coefficient, u.exponent, u.floor,
        i.reference, i.coefficient, i.exponent, i.floor,
        t.reference_cycles_per_hour, c.reference_region, f.factors, b.size_up_to, b.theta_c,
        t.assumed_pins, starts_with(t.code, 'connector.') AND t.code <> 'connector.coaxial',
        split_part(t.code, '.', 1) IN ('relay', 'switch') AND t.code <> 'relay.solid-state',
        t.soft_error_fit_per_mbit, u.code, u.table_limit, tm.table_limit_c, t.size_measure,
        tm.clause, u.clause, i.clause, c.clause, t.note, t.code
    )::engine.type_model
    FROM component_type t
    LEFT JOIN temperature_model tm ON tm.code = t.temperature_model
    LEFT JOIN load_model u ON u.code = t.voltage_model
    LEFT JOIN load_model i ON i.code = t.current_model
    LEFT JOIN contact_model c ON c.code = t.contact_model
    LEFT JOIN (
        SELECT contact_model, jsonb_object_agg(concat_ws(' ', stress_region, load, supply, contact), factor) AS factors
        FROM contact_factor GROUP BY contact_model
    ) f ON f.contact_model = t.contact_model
    LEFT JOIN (
        SELECT component_type,
            array_agg(size_up_to ORDER BY size_up_to) AS size_up_to,
            array_agg(theta_ref_c ORDER BY size_up_to) AS theta_c
        FROM size_band GROUP BY component_type
    ) b ON b.component_type = t.code
    WHERE t.code IN (SELECT unnest(codes)));
END $$;

CREATE FUNCTION engine.type_models(codes text[]) RETURNS engine.type_model[]
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    RETURN coalesce(
        (SELECT array_agg(type_model) FROM engine.usable_digest WHERE kind = 'type' AND name = ANY (codes)),
        engine.gather_type_models(codes));
END $$;
