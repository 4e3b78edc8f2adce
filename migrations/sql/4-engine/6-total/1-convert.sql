-- Stage 6, the total: each line's status and rate, then phases, attachments, sums, failure modes and survival.

-- A line has a number only where this gives `rated`.
CREATE FUNCTION engine.status(r engine.request, verdict text, has_rate boolean, breach text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN verdict IS NOT NULL THEN verdict
        WHEN NOT has_rate AND NOT r.without_rates THEN 'no-data'
        WHEN breach IS NOT NULL THEN 'out-of-limits'
        WHEN NOT has_rate THEN 'no-data'
        ELSE 'rated' END
$$;

-- A fitted electrical part without a number. It makes a total a lower bound.
CREATE FUNCTION engine.is_gap(status text) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT status IN ('no-data', 'unclassified', 'out-of-limits') $$;

CREATE FUNCTION engine.can_fail(status text) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT status NOT IN ('not-fitted', 'non-electrical') $$;

CREATE FUNCTION engine.types_of(lines engine.chosen[]) RETURNS engine.type_model[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN engine.type_models(ARRAY(SELECT DISTINCT (need).type_code FROM unnest(lines)));
END $$;

-- What the methods need for these lines, from one pass over them.
CREATE TYPE engine.loaded AS (types engine.type_model[], models engine.stress_model[], has_gaps boolean);

CREATE FUNCTION engine.models_for(r engine.request, lines engine.chosen[]) RETURNS engine.loaded
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    loaded engine.loaded;
BEGIN
    SELECT engine.type_models(array_agg(type_code)),
        engine.stress_models(r, array_agg(code), array_agg(stated), array_agg(operating)),
        bool_or(is_gap)
    INTO loaded
    FROM (
        SELECT DISTINCT (need).type_code, (offer).stress_model, (offer).environment, (line).environment,
            verdict IS NULL AND (offer).id IS NULL
        FROM unnest(lines)
    ) way (type_code, code, stated, operating, is_gap);
    RETURN loaded;
END $$;

-- Each line through its method, for its number alone. `types` and `models` are those of engine.models_for.
-- Call it with enable_nestloop off: see engine.choose.
CREATE FUNCTION engine.converted(
    r engine.request, lines engine.chosen[], types engine.type_model[], models engine.stress_model[])
RETURNS TABLE (
    root_id bigint, quantity bigint, listing engine.listing, offer engine.offer, status text, fit_each float8)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT root_id, quantity, listing, offer,
        engine.status(r, verdict, (offer).id IS NOT NULL, (outcome).breach),
        CASE WHEN verdict IS NULL THEN (outcome).fit_each END
    FROM (
        SELECT *, engine.by_method(form, line, type_model, offer, stress_model, false) AS outcome
        FROM (
            SELECT c.root_id, c.quantity, c.verdict, c.line, c.listing,
                engine.as_stated(c.line, t, c.offer) AS offer, t AS type_model, m AS stress_model, m.form
            FROM unnest(lines) c
            LEFT JOIN unnest(types) t ON t.code = (c.need).type_code
            LEFT JOIN unnest(models) m ON m.code = (c.offer).stress_model
                AND m.stated_environment = (c.offer).environment AND m.environment = (c.line).environment
            OFFSET '0'
        ) with_models
        OFFSET '0'
    ) worked_out
    OFFSET '0'
$$;
