-- Converts each line's chosen rate to its operating conditions: lambda = lambda_stated * pi(operating) / pi(stated)
-- for each factor of equation (2), the two steps of example F.3. A factor that does not apply is null.
-- A caller that does not read `line` does not pay for its notes.
-- OFFSET 0 keeps the planner from copying a step's expressions into every place that uses them.
CREATE FUNCTION engine.convert(r engine.request, placements engine.placement[], file_lines data.assembly_line[], choices engine.choice[])
RETURNS TABLE (root_id bigint, path int[], quantity bigint, status text, rate_id bigint, source text, fit_each float8, line rel.prediction_line)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
--include stated
SELECT root_id, path, quantity, status, rate_id, source, fit_each, ROW(
    assembly, location, path, designators, quantity, copies, manufacturer, part_number, nullif(part_key, 0), value,
    coalesce(description, sub_assembly), nullif(type_key, ''), type_basis, status,
    CASE WHEN has_rate THEN source_class END, CASE WHEN has_rate THEN source END, CASE WHEN has_rate THEN rate_id END, CASE WHEN has_rate THEN stated_fit END,
    CASE WHEN rated THEN jsonb_strip_nulls(jsonb_build_object(
        'pi_t', pi_t, 'pi_u', pi_u, 'pi_i', pi_i, 'pi_e', pi_e, 'pi_s', pi_s, 'pi_es', pi_es, 'pi_p', pi_p, 'pi_d', pi_d, 'bare_chip', pi_chip,
        'pi_q', quality_factor, CASE WHEN uses_wait_state THEN 'pi_w' ELSE 'pi_op' END, pi_duty,
        'confidence', confidence_factor, 'count', count, 'cycles_per_hour', CASE WHEN per_cycle THEN cycles_per_hour END))
        || coalesce((tabled).factors, '{}') ELSE '{}' END,
    CASE WHEN rated THEN (tabled).added_fit * coalesce(pi_duty, 1) END, fit_each, fit_each * quantity,
    --include notes
    ambient_c, environment, CASE WHEN counts AND type_key <> '' THEN theta_op_c END,
    num_nonnulls(stated_theta_c, self_heating_k, power_w * rth_k_per_w) > 0 OR heats_with_power AND power_ratio + max_temp_c IS NOT NULL,
    voltage_ratio, current_ratio, greatest(power_ratio, CASE WHEN power_w IS NOT NULL THEN annex_s END),
    rated_voltage_v, technology, pins, includes_attachment,
    CASE WHEN counts AND type_key <> '' AND breach IS NULL THEN stress_product * coalesce(pi_duty, 1) END,
    CASE WHEN counts THEN soft_error_fit_per_mbit * size_key / 1048576 * quantity END,
    CASE WHEN has_rate AND rate_id = pinned_rate_id THEN justification END,
    CASE WHEN status IN ('no-data', 'unclassified') AND pinned_rate_id = 0 THEN justification END,
    redundancy,
    --include steps
    NULL)::rel.prediction_line
FROM engine.lines(r, placements, file_lines)
LEFT JOIN stated USING (part_key, type_key, size_key, inputs, pinned_rate_id)
LEFT JOIN environment_value target (environment, main_environment) USING (environment)
CROSS JOIN LATERAL (
    SELECT coalesce(stated_theta_c, ambient_c + coalesce(
               self_heating_k,
               power_w * rth_k_per_w,                                                                  -- equation (11)
               CASE WHEN heats_with_power THEN power_ratio * CASE WHEN max_temp_c IS NULL
                   THEN heat_k / 0.5 ELSE greatest(max_temp_c - 40, 0) END END,                        -- equation (27)
               heat_k * coalesce(engine.stressed(r, r.load), 1))) AS theta_op_c,
           CASE u_form WHEN 'absolute' THEN voltage_v ELSE voltage_ratio END AS u_given,
           CASE WHEN contact_model IS NOT NULL THEN coalesce(stress_region, engine.stress_region(current_a, voltage_v, reference_region)) END AS region,
           -- S of R.7.5. Above the critical resistance the limiting voltage caps the power.
           CASE WHEN form = 'annex-r' THEN coalesce(stated_power_ratio,
               power_w / least(rated_power_w, rated_voltage_v ^ 2 / nullif(resistance_ohm, 0)),
               0.5 * coalesce(engine.stressed(r, r.load), 1)) END AS annex_s,
           general / stated_general AS general_pi_e,
           CASE WHEN main_environment = stated_main THEN 1 WHEN stated_by_model IS NOT NULL THEN (by_model ->> tables_of)::float8 / stated_by_model END AS model_pi_e
    OFFSET 0
) operating
CROSS JOIN LATERAL (
    SELECT CASE WHEN ea1_ev IS NOT NULL THEN engine.thermal_term(weight_a, ea1_ev, ea2_ev, floor_c, theta_op_c) / stated_term
               WHEN form = 'annex-r' THEN engine.annex_r_pi_t(annex_ea_ev, ambient_c) END AS pi_t,
           CASE WHEN form <> 'iec-61709' OR NOT uses_voltage OR u_form IS NULL THEN NULL
               WHEN u_form = 'table' THEN engine.tabulated_factor(u_model, greatest(coalesce(u_given, u_reference), u_floor))
                   / engine.tabulated_factor(u_model, greatest(u_stated, u_floor))
               ELSE engine.load_factor(u_coefficient, u_exponent, u_floor, coalesce(u_given, u_reference), u_stated) END AS pi_u,
           CASE WHEN form = 'iec-61709' AND i_reference IS NOT NULL
               THEN engine.load_factor(i_coefficient, i_exponent, i_floor, coalesce(current_ratio, i_reference), i_stated) END AS pi_i,
           CASE WHEN replaces_pi_e THEN NULL ELSE coalesce(model_pi_e, general_pi_e) END AS pi_e,      -- Table 4
           CASE WHEN form = 'annex-r' THEN load_scale * exp(load_exponent * least(annex_s, 2))         -- R.7.5
               WHEN form = 'iec-61709' AND reference_cycles_per_hour IS NOT NULL AND per_cycle IS NOT TRUE
                   THEN engine.pi_s(engine.stressed(r, cycles_per_hour), reference_cycles_per_hour) / engine.pi_s(stated_cycles, reference_cycles_per_hour) END AS pi_s,
           CASE WHEN form = 'iec-61709' AND contact_model IS NOT NULL THEN engine.pi_es(contact_model, region, load, supply, contact)
               / engine.pi_es(contact_model, coalesce(stated_region, reference_region), stated_load, stated_supply, contact) END AS pi_es,
           CASE WHEN form = 'annex-r' THEN rated_power_w ^ power_exponent END AS pi_p,                 -- R.7.4
           CASE WHEN drift_sensitive THEN drift_factor END AS pi_d,                                    -- SN 29500-2, 4.3
           CASE WHEN bare_chip THEN bare_chip_factor END AS pi_chip,
           CASE WHEN has_tables THEN engine.table_factors(tables_of, jsonb_build_object(
               'environment', main_environment, 'quality', quality, 'application', application, 'technology', technology,
               'resistance_ohm', resistance_ohm, 'capacitance_f', capacitance_f, 'pins', coalesce(pins, assumed_pins), 'theta_op_c', theta_op_c,
               'voltage_ratio', coalesce(voltage_ratio, CASE WHEN u_form <> 'absolute' THEN u_reference END, 0.5),
               'current_ratio', coalesce(current_ratio, i_reference, 0.5), 'power_ratio', coalesce(power_ratio, 0.5))) END AS tabled,
           CASE per WHEN 'pin' THEN coalesce(pins, assumed_pins) WHEN 'element' THEN coalesce(elements, nullif(pins - 1, 0), 8) END AS count
    OFFSET 0
) factors
CROSS JOIN LATERAL (
    SELECT
           -- Conversion holds only within the part's limits (5.2.1). The margin forgives the rounding of a quotient.
           CASE WHEN theta_op_c > max_temp_c + 1e-9 THEN engine.shown(theta_op_c) || ' °C is above the maximum of ' || engine.shown(max_temp_c) || ' °C'
               WHEN u_form IS NOT DISTINCT FROM 'table' AND engine.tabulated_factor(u_model, greatest(coalesce(u_given, u_reference), u_floor)) IS NULL
                   THEN u_clause || ' has no factor for the voltage ratio ' || engine.shown(coalesce(u_given, u_reference))
               WHEN voltage_ratio > 1 + 1e-12 AND u_form IS DISTINCT FROM 'table' THEN 'the voltage ratio ' || engine.shown(voltage_ratio) || ' is above 1'
               WHEN current_ratio > 1 + 1e-12 THEN 'the current ratio ' || engine.shown(current_ratio) || ' is above 1'
               WHEN greatest(power_ratio, annex_s) > 1 + 1e-12 THEN 'the power ratio ' || engine.shown(greatest(power_ratio, annex_s)) || ' is above 1'
               WHEN contact_model IS NOT NULL AND pi_es IS NULL AND engine.pi_es(contact_model, region, load, supply, contact) IS NULL
                   THEN concat(es_clause, ' has no factor for stress region ', region, ' with this load (', coalesce(load, 'resistive'), ')')
               WHEN form = 'iec-61709' AND (contact_model IS NOT NULL AND pi_es IS NULL OR u_form = 'table' AND uses_voltage AND pi_u IS NULL)
                   THEN 'no factor exists for the conditions at which the rate is stated'
               WHEN pi_e IS NULL AND replaces_pi_e IS NOT TRUE THEN concat('no factor converts this rate from ', coalesce(stated_environment, 'E1'), ' to ', environment)
               ELSE 'the rate''s model has no ' || (tabled).missing END AS breach,
           CASE WHEN duty IS NOT NULL THEN engine.duty_factor(duty, idle_share, CASE WHEN NOT uses_wait_state THEN 1
               -- lambda_0 / lambda of SN 29500-2, 4.4, where lambda_0 = lambda_ref * pi_T(theta_0)
               ELSE coalesce(engine.thermal_term(weight_a, ea1_ev, ea2_ev, floor_c, coalesce(wait_temp_c, ambient_c))
                   / engine.thermal_term(weight_a, ea1_ev, ea2_ev, floor_c, theta_op_c), 1)
                   / (coalesce(pi_u, 1) * coalesce(pi_d, 1)) END) END AS pi_duty,
           coalesce(pi_t, 1) * coalesce(pi_u, 1) * coalesce(pi_i, 1) * coalesce(pi_e, 1) * coalesce(pi_s, 1) * coalesce(pi_es, 1) * coalesce(pi_p, 1)
               * coalesce(pi_d, 1) * coalesce(pi_chip, 1) * coalesce(quality_factor, 1) * coalesce((tabled).product, 1) AS stress_product
    OFFSET 0
) judged
CROSS JOIN LATERAL (
    SELECT CASE WHEN NOT fitted THEN 'not-fitted' WHEN type_key = 'non-electrical' THEN 'non-electrical' WHEN sub_assembly IS NOT NULL THEN 'no-data'
        WHEN type_key = '' THEN 'unclassified' WHEN rate_id IS NULL AND NOT r.without_rates THEN 'no-data'
        WHEN breach IS NOT NULL THEN 'out-of-limits' WHEN rate_id IS NULL THEN 'no-data' ELSE 'rated' END AS status
    OFFSET 0
) verdict
CROSS JOIN LATERAL (
    SELECT status = 'rated' AS rated, status IN ('rated', 'out-of-limits') AS has_rate, status NOT IN ('not-fitted', 'non-electrical') AS counts,
           CASE WHEN status = 'rated' THEN coalesce(pi_duty, 1) * (coalesce((tabled).added_fit, 0)
               + stated_fit * coalesce(confidence_factor, 1) * coalesce(count, 1) * CASE WHEN per_cycle THEN cycles_per_hour ELSE 1 END * stress_product) END AS fit_each
) result
$$;
