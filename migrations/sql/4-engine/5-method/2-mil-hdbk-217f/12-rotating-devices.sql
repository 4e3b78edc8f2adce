-- 12.1 and 16.2: ECF(design life / alpha) / alpha, for a part that wears out with the characteristic life alpha.
CREATE FUNCTION engine.mil_wear_rate(c jsonb, alpha_h float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT 1e6 * engine.mil_band(c -> 'ecf', engine.mil_number(c, 'design_life_h') / alpha_h) / alpha_h
$$;

-- 12.1: lambda_p = ECF_B / (A * alpha_B) + ECF_W / (B * alpha_W), for bearings and windings, at the ambient.
-- The handbook gives a motor neither pi_Q nor pi_E.
CREATE FUNCTION engine.mil_motor(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    ambient_k float8 := greatest(l.ambient_c, engine.mil_coldest_c()) + 273;
    bearing_h float8 := 1 / (
        10 ^ (engine.mil_number(c, 'bearing_offset') - engine.mil_number(c, 'bearing_k') / ambient_k)
        + 1 / (10 ^ (engine.mil_number(c, 'cold_offset') - engine.mil_number(c, 'cold_k') / ambient_k)
            + engine.mil_number(c, 'cold_least_h')));
    winding_h float8 := 10 ^ (engine.mil_number(c, 'winding_k') / ambient_k - engine.mil_number(c, 'winding_offset'));
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_wear_rate(c, bearing_h) / engine.mil_number(c, 'bearing_divisor')
            + engine.mil_wear_rate(c, winding_h) / engine.mil_number(c, 'winding_divisor'),
        '{}',
        '{}',
        CASE WHEN in_detail THEN jsonb_build_object('base', jsonb_build_object(
            'ambient_c', l.ambient_c, 'design_life_h', c -> 'design_life_h',
            'alpha_B', bearing_h, 'alpha_W', winding_h)) END);
END $$;

-- 12.2: lambda_p = lambda_b * pi_S * pi_N * pi_E, with lambda_b = 0.00535 * exp((frame temperature in K / 334)^8.5).
-- The formula runs away when hot (by e^19 at 200 °C), and is not followed beyond that.
CREATE FUNCTION engine.mil_synchro(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    hottest_c CONSTANT float8 := 200;
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate') * exp(
            ((least(theta_c, hottest_c) + 273) / engine.mil_number(c, 'frame_k'))
            ^ engine.mil_number(c, 'frame_exponent')),
        '{pi_s, pi_n, pi_e}',
        ARRAY[
            engine.mil_band(c -> 'pi_s', engine.mil_number(c, 'frame_size')),
            engine.mil_band(c -> 'pi_n', engine.mil_number(c, 'brushes')),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'base', jsonb_build_object('theta_c', theta_c),
            'pi_s', jsonb_build_object('frame_size', c -> 'frame_size'),
            'pi_n', jsonb_build_object('brushes', c -> 'brushes')) END,
        beyond => engine.mil_above('theta_op_c', theta_c, hottest_c));
END $$;

-- 12.3: lambda_p = lambda_b * pi_T * pi_E, with pi_T by the operating over the rated temperature in °C.
CREATE FUNCTION engine.mil_time_meter(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    known_ratio float8 := CASE WHEN l.max_temp_c > 0 AND c -> 'given' -> 'temperature_ratio' IS NULL
        THEN theta_c / l.max_temp_c END;
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{pi_t, pi_e}',
        ARRAY[
            engine.mil_band(c -> 'pi_t', coalesce(known_ratio, engine.mil_number(c, 'temperature_ratio'))),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'pi_t', CASE WHEN known_ratio IS NULL
                THEN jsonb_build_object('temperature_ratio', c -> 'temperature_ratio')
                ELSE jsonb_build_object('theta_c', theta_c, 'max_temp_c', l.max_temp_c) END) END);
END $$;
