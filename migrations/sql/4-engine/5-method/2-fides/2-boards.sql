-- Printed boards, p. 174: lambda_0 x sqrt(layers) x terminations / 2 x class x technology. There is no thermal term.
-- Unless fides_style says otherwise, a board has 4 layers, through vias, and tracks and gaps of 150 µm.
CREATE FUNCTION engine.fides_board(l engine.line, s engine.fides_style, terminations int, options jsonb)
RETURNS engine.fides_part
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT ROW(
        sqrt(coalesce(s.layers, 4)) * terminations / 2
            * engine.fides_option(options, coalesce(s.class, 'class_4'))
            * engine.fides_option(options, coalesce(s.vias, 'through_vias')),
        1, NULL, coalesce(engine.stated_heating_k(l), 0))::engine.fides_part
$$;

-- Multiplies all terms of a board: exp(0.2 (T - 110)) from 110 °C.
CREATE FUNCTION engine.fides_board_heat(theta_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT exp(0.2 * greatest(theta_c - 110, 0)) $$;
