-- Appendix A: lambda = lambda_g * pi_Q, and times pi_L for a microcircuit. lambda_g is the figure for the environment.
CREATE FUNCTION engine.mil_count(l engine.line, t engine.type_model, c jsonb, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    complexity float8 := CASE WHEN c ? 'measure' THEN engine.mil_complexity(l, t, c) ELSE 0 END;
    band jsonb := engine.mil_band_row(c -> 'appendix_a', complexity);
    name text;
    factor float8;
    inputs jsonb;
BEGIN
    CASE c ->> 'formula'
    WHEN 'microcircuit' THEN
        name := 'pi_l';
        factor := engine.mil_pi_l(c);
        inputs := jsonb_build_object('years_in_production', c -> 'years_in_production');
    WHEN 'connector' THEN
        name := 'pair_share';
        factor := engine.mil_by_word(c, 'pair_share', 'mated_pair');
        inputs := jsonb_build_object('mated_pair', c -> 'mated_pair');
    WHEN 'connection' THEN
        name := 'connections';
        factor := engine.mil_connections(l, t, c);
        inputs := jsonb_build_object('pins', factor);
    ELSE
        NULL;
    END CASE;

    RETURN engine.mil_terms_of(
        (band ->> 1)::float8,
        ARRAY['pi_q'] || CASE WHEN name IS NOT NULL THEN ARRAY[name] END,
        ARRAY[engine.mil_number(c, 'pi_q')] || CASE WHEN name IS NOT NULL THEN ARRAY[factor] END,
        CASE WHEN in_detail THEN jsonb_build_object(
            'base', CASE WHEN c ? 'measure' THEN engine.mil_complexity_inputs(l, t, c) END,
            'row', jsonb_build_object('up_to', band -> 0, 'is_dash', band ->> 1 IS NULL),
            coalesce(name, 'added'), inputs) END,
        nearest => ARRAY[engine.mil_above(c ->> 'measure', complexity, (band -> 0)::float8)]);
END $$;
