-- The WITH clause of engine.convert: the models, and the rate's side of each conversion.
WITH type_model AS (
    SELECT t.code, t.theta_ref_c AS type_theta_c, t.heats_with_power, t.size_measure, t.reference_cycles_per_hour, t.soft_error_fit_per_mbit,
           t.assumed_pins, t.note AS type_note, t.code IN (SELECT component_type FROM size_band) AS has_bands,
           tm.weight_a AS type_weight_a, tm.ea1_ev AS type_ea1_ev, tm.ea2_ev, coalesce(tm.floor_c, -200) AS floor_c, tm.table_limit_c, tm.clause AS t_clause,
           u.code AS u_model, u.form AS u_form, u.reference AS u_reference, u.coefficient AS u_coefficient, u.exponent AS u_exponent,
           u.floor AS u_floor, u.table_limit AS u_limit, u.clause AS u_clause,
           i.reference AS i_reference, i.coefficient AS i_coefficient, i.exponent AS i_exponent, i.floor AS i_floor, i.clause AS i_clause,
           c.code AS contact_model, c.reference_region, c.clause AS es_clause
    FROM component_type t
    LEFT JOIN temperature_model tm ON tm.code = t.temperature_model
    LEFT JOIN load_model u ON u.code = t.voltage_model
    LEFT JOIN load_model i ON i.code = t.current_model
    LEFT JOIN contact_model c ON c.code = t.contact_model
    OFFSET 0
), rate_model AS (
    SELECT m.*, coalesce(m.tables_from, m.code) AS tables_of, f.has_tables, f.replaces_pi_e
    FROM stress_model m LEFT JOIN (
        SELECT stress_model, bool_or(factor <> 'pi_e') AS has_tables, bool_or(factor <> 'pi_e' AND input = 'environment' AND role = 'multiply') AS replaces_pi_e
        FROM model_factor GROUP BY 1) f ON f.stress_model = coalesce(m.tables_from, m.code)
    OFFSET 0
), environment_value AS NOT MATERIALIZED (
    SELECT e.code, main.code AS main_code, main.pi_e AS general, f.by_model
    FROM environment e JOIN environment main ON main.code = coalesce(e.same_as, e.code)
    LEFT JOIN (SELECT matches, jsonb_object_agg(stress_model, value) AS by_model FROM model_factor WHERE factor = 'pi_e' GROUP BY 1) f ON f.matches = main.code
    OFFSET 0
), stated AS (
    -- The rate's side of the conversion, once for all the lines that share a choice.
    SELECT c.*, t.*, x.source_class, x.source, x.stated_fit, x.confidence_factor, x.confidence_level, x.per, x.purpose,
           x.provisional, x.note AS rate_note, x.flag, x.includes_attachment, x.size_above, x.size_up_to,
           engine.band_gap(c.size_key, x.size_above, x.size_up_to) > 0 AS out_of_band, x.unit = 'per cycle' AS per_cycle,
           x.environment AS stated_environment, x.stress_region AS stated_region, x.load AS stated_load, x.supply AS stated_supply,
           x.cycles_per_hour AS stated_cycles, num_nonnulls(x.theta_ref_c, x.stated_at_c, x.stated_ambient_c) > 0 AS states_temperature,
           x.theta_ref_c IS NOT NULL AS states_reference,
           m.form, m.clause AS model_clause, m.uses_voltage, m.idle_share, m.uses_wait_state, m.drift_factor, m.bare_chip_factor, m.quality_factor,
           m.ea_ev AS annex_ea_ev, m.load_scale, m.load_exponent, m.power_exponent, m.tables_of, m.has_tables, m.replaces_pi_e,
           own.ea_ev AS own_ea_ev, curve.*, ref.*, engine.thermal_term(curve.weight_a, curve.ea1_ev, t.ea2_ev, t.floor_c, ref.theta_stated_c) AS stated_term,
           coalesce(CASE t.u_form WHEN 'absolute' THEN x.voltage_v ELSE x.voltage_ratio END, t.u_reference) AS u_stated,
           coalesce(x.current_ratio, t.i_reference) AS i_stated,
           e.main_code AS stated_main, e.general AS stated_general, (e.by_model ->> m.tables_of)::float8 AS stated_by_model
    FROM unnest(choices) c
    LEFT JOIN type_model t ON t.code = c.type_key
    LEFT JOIN rate x ON x.id = c.rate_id
    LEFT JOIN rate_model m ON m.code = coalesce(x.stress_model, 'iec-61709')
    LEFT JOIN environment_value e ON e.code = coalesce(x.environment, 'E1')
    CROSS JOIN LATERAL (SELECT coalesce(x.activation_energy_ev, r.activation_energy_ev)) own (ea_ev)
    -- A rate's own activation energy gives equation (5); the type's constants give equation (6).
    CROSS JOIN LATERAL (
        SELECT CASE WHEN own.ea_ev IS NULL THEN t.type_weight_a ELSE 1 END AS weight_a, coalesce(own.ea_ev, CASE WHEN m.form = 'iec-61709' THEN t.type_ea1_ev END) AS ea1_ev
    ) curve
    CROSS JOIN LATERAL (
        SELECT theta_c AS theta_ref_c, greatest(theta_c - 40, 0) AS heat_k,
               coalesce(x.stated_at_c, x.stated_ambient_c + greatest(theta_c - 40, 0), theta_c) AS theta_stated_c
        FROM (SELECT coalesce(x.theta_ref_c, CASE WHEN t.has_bands THEN engine.band_theta_c(t.code, c.size_key) END, t.type_theta_c)) band (theta_c)
        OFFSET 0
    ) ref
    OFFSET 0
)
