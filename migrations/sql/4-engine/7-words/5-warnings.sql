-- The notes of a line that are no routine: each says that the number may not be the one that its user expects.

CREATE FUNCTION engine.figure_in_words(x engine.offer) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN x.is_per_cycle THEN (x.stated_fit / 1e9)::float4::text || ' per cycle'
            ELSE trim_scale(x.stated_fit::float4::numeric) || ' FIT' END
        || CASE WHEN x.per <> 'part' THEN ' per ' || x.per ELSE '' END
$$;

CREATE FUNCTION engine.better_rate_warning(better engine.passed_over) RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    x engine.offer := better.offer;
BEGIN
    RETURN format('%s rate %s (%s, from %s) is passed over: %s',
        CASE WHEN x.breadth = 0 THEN 'the part''s own'
            WHEN (x.series).pattern IS NOT NULL THEN 'the series'''
            ELSE 'the type''s ' || (engine.source_classes())[x.class_rank] END,
        x.id, engine.figure_in_words(x), x.source,
        CASE better.obstacle
            WHEN 'expired' THEN format('it expired on %s. A revision with a later valid_until brings it back',
                to_char(x.valid_until, 'YYYY-MM-DD'))
            WHEN 'input' THEN format('it needs %s. Stating that on the line brings it back',
                engine.inputs_in_words(better.missing_inputs))
            WHEN 'size' THEN 'it is for another size. Stating the part''s size may bring it back'
            WHEN 'source-off' THEN 'its source is switched off. Switching that on brings it back'
            WHEN 'age' THEN 'it is older than the policy allows. A pin or another policy brings it back'
            WHEN 'evidence' THEN 'it has less evidence than the policy asks for. A pin or another policy brings it back'
        END);
END $$;

CREATE FUNCTION engine.contradiction_warnings(contradicted jsonb) RETURNS text[]
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE AS $$
BEGIN
    RETURN ARRAY(SELECT format('%s is contradicted: %s', key, value) FROM jsonb_each_text(contradicted));
END $$;

-- A rate that names no others has been observed in the environment in which it is stated.
CREATE FUNCTION engine.environment_warning(x engine.offer, m engine.stress_model) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN x.basis_rank = 1 AND CASE WHEN x.observed_in IS NULL
            THEN m.stated_environment NOT IN (m.environment, m.main_environment) AND m.pi_e IS DISTINCT FROM 1
            ELSE NOT x.observed_in && ARRAY[m.environment, m.main_environment] END
        THEN 'a field rate from ' || coalesce(array_to_string(x.observed_in, ' and '), x.environment)
            || ' is converted to ' || m.environment || ', where it has not been observed' END
$$;

CREATE FUNCTION engine.wear_warning(x engine.offer) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN x.wear = '{}'
        THEN 'the rate per cycle covers wear only, and no rate in time is admitted: the figure is a lower bound' END
$$;

-- The package's rating is only a usual one, so it puts no line out of limits.
CREATE FUNCTION engine.package_power_warning(l engine.line, t engine.type_model) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN l.power_w IS NOT NULL AND l.rated_power_w IS NULL
            AND t.heats_with_power AND l.power_w > (l.package).power_w
        THEN format('%s W is more than the %s W that is usual in the package %s: state rated_power_w',
            l.power_w::float4, (l.package).power_w, (l.package).family) END
$$;

-- Null where there are none. `contradicted` is that of engine.contradictions.
CREATE FUNCTION engine.warnings(
    status text, contradicted jsonb, better engine.passed_over, listing engine.listing,
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model)
RETURNS text[]
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT nullif(array_remove(engine.contradiction_warnings(contradicted) || ARRAY[
        CASE WHEN better.obstacle IS NOT NULL THEN engine.better_rate_warning(better) END,
        CASE WHEN listing.raises_rating
            THEN 'the line states a higher rating than its stored part has, and that is used' END,
        CASE WHEN status = 'rated' THEN engine.environment_warning(x, m) END,
        engine.wear_warning(x),
        engine.package_power_warning(l, t)], NULL), '{}')
$$;
