-- The conversion of a line in words, as an expression within engine.convert.
CASE WHEN r.steps AND rated THEN (
    SELECT jsonb_agg(jsonb_build_object('factor', name, 'value', factor, 'clause', clause, 'conditions', conditions))
    FROM (
        SELECT * FROM (VALUES
            ('confidence', confidence_factor, 'B.2.6.3', concat('from ', engine.shown(100 * confidence_level), ' % to 50 % confidence')),
            ('count', count, 'the source', 'the rate is per ' || per),
            ('cycles_per_hour', CASE WHEN per_cycle THEN cycles_per_hour END, 'the source', 'the rate is per cycle'),
            ('pi_t', pi_t,
                CASE WHEN own_ea_ev IS NOT NULL THEN concat('5.2.4, equation (5), ', engine.shown(own_ea_ev), ' eV') WHEN form = 'annex-r' THEN 'IEC 60115-1, R.7.3'
                    ELSE concat('5.2.4, equation ', CASE weight_a WHEN 1 THEN '(5)' ELSE '(6)' END, ', ' || t_clause) END,
                CASE WHEN form = 'annex-r' AND own_ea_ev IS NULL THEN concat('ambient ', engine.shown(ambient_c), ' °C')
                    ELSE concat('from ', engine.shown(theta_stated_c), ' °C to ', engine.shown(theta_op_c), ' °C') END),
            ('pi_u', pi_u, concat('5.2.2', ', ' || u_clause),
                concat('from ', engine.shown(u_stated), ' to ', engine.shown(coalesce(u_given, u_reference)), CASE u_form WHEN 'absolute' THEN ' V' ELSE ' of the rated voltage' END)),
            ('pi_i', pi_i, concat('5.2.3', ', ' || i_clause),
                concat('from ', engine.shown(i_stated), ' to ', engine.shown(coalesce(current_ratio, i_reference)), ' of the rated current')),
            ('pi_e', pi_e, CASE WHEN model_pi_e IS NULL OR form = 'iec-61709' AND model_pi_e = 1 THEN '5.2.5.1, Table 4' ELSE model_clause END,
                concat('from ', stated_environment, ' to ', environment)),
            ('pi_s', pi_s, CASE form WHEN 'annex-r' THEN 'IEC 60115-1, R.7.5' ELSE '5.2.5.2, equations (7) and (8)' END,
                CASE form WHEN 'annex-r' THEN engine.shown(annex_s) || ' of the rated power'
                    ELSE engine.shown(coalesce(engine.stressed(r, cycles_per_hour), reference_cycles_per_hour)) || ' cycles per hour' END),
            ('pi_es', pi_es, concat('5.2.5.3', ', ' || es_clause),
                concat('stress region ', region, ', ', coalesce(load, 'resistive'), ' load, ', upper(coalesce(supply, 'ac')))),
            ('pi_p', pi_p, 'IEC 60115-1, R.7.4', concat('rated ', engine.shown(rated_power_w), ' W')),
            ('pi_d', pi_d, 'SN 29500-2, 4.3', 'drift-sensitive circuit'),
            ('bare_chip', pi_chip, 'SN 29500-2, notes to Tables 1 to 5', 'unpackaged chip'),
            ('pi_q', quality_factor, model_clause, 'commercial quality'),
            (CASE WHEN uses_wait_state THEN 'pi_w' ELSE 'pi_op' END, pi_duty, CASE WHEN uses_wait_state THEN 'SN 29500-2, 4.4' ELSE 'B.2.5.2, equation (B.4)' END,
                concat('under stress ', engine.shown(100 * duty), ' % of the time'))
        ) built_in
        UNION ALL
        SELECT t.key, t.value::float8, model_clause, 'from the model''s table' FROM jsonb_each_text((tabled).factors) t
    ) step (name, factor, clause, conditions)
    WHERE factor IS NOT NULL) END,
