-- How many connections a line stands for.
CREATE FUNCTION engine.mil_connections(l engine.line, t engine.type_model, c jsonb) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT engine.mil_pins(l, coalesce(t.assumed_pins, engine.mil_number(c, 'pins')))
$$;

-- 17.1: lambda_p = lambda_b * pi_E for each connection.
CREATE FUNCTION engine.mil_connection(l engine.line, t engine.type_model, c jsonb, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    pins float8 := engine.mil_connections(l, t, c);
BEGIN
    RETURN engine.mil_terms_of(
        engine.mil_number(c, 'base_rate'),
        '{connections, pi_e}',
        ARRAY[
            pins,
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'connections', jsonb_build_object('pins', pins)) END);
END $$;
