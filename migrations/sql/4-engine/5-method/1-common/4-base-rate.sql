-- How many times a rate that is stated per pin or per element counts. A network has one common pin, or else 8 elements.
CREATE FUNCTION engine.count_of(l engine.line, t engine.type_model, x engine.offer) RETURNS int
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE x.per
        WHEN 'pin' THEN coalesce(l.pins, t.assumed_pins)
        WHEN 'element' THEN coalesce(l.elements, nullif(l.pins - 1, 0), 8) END
$$;

-- The rate of one whole part at the conditions that the rate states, in FIT, and at 50 % confidence (B.2.6.3).
CREATE FUNCTION engine.base_fit(l engine.line, t engine.type_model, x engine.offer) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN x.is_per_part THEN x.stated_fit ELSE x.stated_fit
        * coalesce(x.confidence_factor, 1)
        * coalesce(engine.count_of(l, t, x), 1)
        * CASE WHEN x.is_per_cycle THEN l.cycles_per_hour ELSE 1 END END
$$;

CREATE FUNCTION engine.base_factors(l engine.line, t engine.type_model, x engine.offer) RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN x.is_per_part THEN '{}'
        ELSE jsonb_build_object(
            'confidence', x.confidence_factor,
            'count', engine.count_of(l, t, x),
            'cycles_per_hour', CASE WHEN x.is_per_cycle THEN l.cycles_per_hour END) END
$$;

CREATE FUNCTION engine.base_inputs(l engine.line, x engine.offer) RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT engine.inputs_if(l.size IS NOT NULL AND coalesce(x.size_above, x.size_up_to) IS NOT NULL, 'size')
        | CASE WHEN x.is_per_part THEN 0 ELSE
            engine.inputs_if(x.per = 'pin' OR x.per = 'element' AND l.elements IS NULL, 'pins')
            | engine.inputs_if(x.per = 'element', 'elements')
            | engine.inputs_if(x.is_per_cycle, 'cycles_per_hour') END
$$;
