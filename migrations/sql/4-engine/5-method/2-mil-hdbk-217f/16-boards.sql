-- 16.1: lambda_p = lambda_b * (N1 * pi_C + N2 * (pi_C + 13)) * pi_Q * pi_E, for N1 holes soldered by machine and N2 by
-- hand. pi_C = 0.65 * planes^0.63, and 1 for up to two planes and for discrete wiring.
CREATE FUNCTION engine.mil_plated_board(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    planes float8 := CASE WHEN c ? 'planes_scale' THEN engine.mil_number(c, 'planes') END;
    highest_planes float8 := engine.mil_number(c, 'highest_planes');
    pi_c float8 := CASE WHEN NOT c ? 'planes_scale' OR planes <= engine.mil_number(c, 'simple_planes') THEN 1
        ELSE engine.mil_number(c, 'planes_scale')
            * least(planes, highest_planes) ^ engine.mil_number(c, 'planes_exponent') END;
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{holes, pi_q, pi_e}',
        ARRAY[
            engine.mil_number(c, 'machine_holes') * pi_c
                + engine.mil_number(c, 'hand_holes') * (pi_c + engine.mil_number(c, 'hand_extra')),
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'holes', jsonb_build_object(
                'machine_holes', c -> 'machine_holes', 'hand_holes', c -> 'hand_holes',
                'planes', planes, 'pi_C', pi_c)) END,
        nearest => ARRAY[engine.mil_above('planes', planes, highest_planes)]);
END $$;

-- 16.2, once for a board, by its worst part: lambda = ECF / alpha, with alpha = Nf / cycles per hour, and
-- Nf = 3.5 * (d / (0.65 h) * |alpha_S dT - alpha_CC (dT + theta_JC P)| * 1e-6)^-2.26 * pi_LC.
-- It has no pi_E. What the card holds under that name is the environment's usual dT.
CREATE FUNCTION engine.mil_smt_board(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    swing_k float8 := coalesce(engine.mil_number(c, 'cycle_delta_k'), engine.mil_number(c, 'pi_e'));
    power_w float8 := coalesce(l.power_w, engine.mil_number(c, 'power_w') * l.load_scale);
    cycles_per_hour float8 := coalesce(l.cycles_per_hour, engine.mil_by_word(c, 'cycles_by_equipment', 'equipment'));
    mismatch_ppm float8 := abs(engine.mil_by_word(c, 'substrate_ppm', 'substrate') * swing_k
        - engine.mil_by_word(c, 'body_ppm', 'body') * (swing_k + engine.mil_number(c, 'theta_jc_k_per_w') * power_w));
    strain float8 := 1e-6 * mismatch_ppm * engine.mil_number(c, 'joint_distance_mil')
        / (engine.mil_number(c, 'height_scale') * engine.mil_number(c, 'joint_height_mil'));
    cycles_to_failure float8 := engine.mil_number(c, 'fatigue_scale') * engine.mil_by_word(c, 'pi_lc', 'lead')
        * nullif(strain, 0) ^ engine.mil_number(c, 'fatigue_exponent');
    alpha_h float8 := cycles_to_failure / nullif(cycles_per_hour, 0);
BEGIN
    RETURN engine.mil_terms_of(
        CASE WHEN strain * cycles_per_hour = 0 THEN 0 ELSE engine.mil_wear_rate(c, alpha_h) END,
        '{}',
        '{}',
        CASE WHEN in_detail THEN jsonb_build_object('base', jsonb_build_object(
            'cycle_delta_k', swing_k,
            'environment', CASE WHEN NOT c ? 'cycle_delta_k' THEN l.environment END,
            'power_w', power_w,
            'cycles_per_hour', l.cycles_per_hour,
            'equipment', CASE WHEN l.cycles_per_hour IS NULL THEN c -> 'equipment' END,
            'theta_jc_k_per_w', c -> 'theta_jc_k_per_w',
            'joint_distance_mil', c -> 'joint_distance_mil',
            'joint_height_mil', c -> 'joint_height_mil',
            'substrate', c -> 'substrate',
            'body', c -> 'body',
            'lead', c -> 'lead',
            'design_life_h', c -> 'design_life_h',
            'Nf', cycles_to_failure)) END);
END $$;
