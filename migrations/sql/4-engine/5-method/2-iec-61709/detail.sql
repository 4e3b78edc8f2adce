-- What this method reports of a line, from the factors of equation (2). A factor that does not apply is null.

-- By name. The last two cases are the usual ones, which are quicker to build.
CREATE FUNCTION engine.iec_61709_factors(
    l engine.line, t engine.type_model, x engine.offer,
    pi_u float8, pi_i float8, pi_t float8, pi_e float8, pi_s float8, pi_es float8)
RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN NOT x.is_per_part OR coalesce(pi_i, pi_s, pi_es) IS NOT NULL OR pi_t * pi_e IS NULL
            THEN jsonb_strip_nulls(engine.base_factors(l, t, x) || jsonb_build_object(
                'pi_u', pi_u, 'pi_i', pi_i, 'pi_t', pi_t, 'pi_e', pi_e, 'pi_s', pi_s, 'pi_es', pi_es))
        WHEN pi_u IS NULL THEN jsonb_build_object('pi_e', pi_e, 'pi_t', pi_t)
        ELSE jsonb_build_object('pi_e', pi_e, 'pi_t', pi_t, 'pi_u', pi_u) END
$$;

-- The inputs of the line that it has used.
CREATE FUNCTION engine.iec_61709_inputs(
    l engine.line, t engine.type_model, x engine.offer, theta_op_c float8,
    pi_u float8, pi_i float8, pi_t float8, pi_e float8, pi_s float8, pi_es float8)
RETURNS bigint
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT engine.base_inputs(l, x)
        | CASE WHEN pi_u IS NULL THEN 0
            WHEN t.u_form = 'absolute' THEN engine.input_set('voltage_v')
            ELSE engine.input_set('voltage_ratio') END
        | engine.inputs_if(pi_i IS NOT NULL, 'current_ratio')
        | CASE WHEN pi_t IS NULL THEN 0 ELSE engine.pi_t_inputs(l, t, x, theta_op_c) END
        | engine.inputs_if(pi_e IS NOT NULL, 'environment')
        | engine.inputs_if(pi_s IS NOT NULL AND l.is_stressed, 'cycles_per_hour')
        | CASE WHEN pi_es IS NULL THEN 0 ELSE engine.pi_es_inputs(l, t) END
$$;

-- The conditions of the rate that it has used.
CREATE FUNCTION engine.iec_61709_conditions(pi_u float8, pi_i float8, pi_t float8, pi_s float8, pi_es float8)
RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN pi_t IS NULL THEN 0 ELSE engine.pi_t_conditions() END
        | engine.inputs_if(pi_u IS NOT NULL OR pi_es IS NOT NULL, 'voltage_v', 'voltage_ratio')
        | engine.inputs_if(pi_i IS NOT NULL OR pi_es IS NOT NULL, 'current_a', 'current_ratio')
        | engine.inputs_if(pi_s IS NOT NULL, 'cycles_per_hour')
        | engine.inputs_if(pi_es IS NOT NULL, 'stress_region', 'load', 'supply')
$$;
