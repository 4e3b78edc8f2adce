CALL engine.declare_type('rel.field_conversion', 'One line of an assembly under one set of conditions.', ARRAY[
    ['condition_number', 'integer', 'The place of the conditions in the arguments, from 1.'],
    ['assembly', 'text', 'The assembly or sub-assembly that holds the line.'],
    ['location', 'text', 'The designators of the sub-assemblies that lead to the line, as in A1/B2. Null at the top.'],
    ['path', 'integer[]', 'The line numbers that lead to the line, and its own.'],
    ['designators', 'text[]', 'The line''s designators.'],
    ['quantity', 'bigint', 'Its parts in the whole assembly.'],
    ['part_number', 'text', 'The part number as the line gives it.'],
    ['part_id', 'bigint', 'The stored part that it names, if any.'],
    ['value', 'text', 'The value as the line gives it.'],
    ['description', 'text', 'The description as the line gives it.'],
    ['component_type', 'text', 'The type whose model converts it.'],
    ['status', 'text', 'As in rel.predict with without_rates.'],
    ['count_theta_c', 'float8', 'Its temperature in a parts count, in °C, which shows that of its size band.'],
    ['theta_op_c', 'float8', 'Its temperature in operation, in °C.'],
    ['conversion', 'float8', 'The product of the factors from the type''s reference conditions. Null out of limits.'],
    ['notes', 'text[]', 'What the conversion assumes.'],
    ['rate_id', 'bigint', 'The rate that gives fit_each.'],
    ['fit_each', 'float8', 'The FIT of one part, as rel.predict_without_field_rates gives it.'],
    ['environment', 'text', 'The environment that it is in: its own, or else that of the conditions.']]);

-- The lines are settled and get their rates once. Only the method and the words are repeated for each condition.
CREATE OR REPLACE FUNCTION rel.field_conversions(
    assembly text, ambients_c float8[], environments text[], options jsonb DEFAULT '{}')
RETURNS SETOF rel.field_conversion
LANGUAGE plpgsql STABLE SET enable_nestloop = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    -- An earlier bill of materials is read with everything else as it is now.
    asked jsonb := options || CASE WHEN options ->> 'bom_as_of' IS NULL THEN '{}' ELSE '{"as_of": "now"}' END::jsonb;
    rated engine.request := engine.begin_request(40, 'E1', asked - 'activation_energy_ev');
    bare engine.request := engine.begin_request(40, 'E1', asked - 'purpose' || '{"without_rates": true}');
    worded engine.request;
    at engine.request;
    lines engine.chosen[];
    types engine.type_model[];
    models engine.stress_model[];
    no_rate engine.offer := engine.no_offer(bare);
BEGIN
    IF options - '{purpose, activation_energy_ev, bom_as_of}'::text[] IS DISTINCT FROM '{}' THEN
        PERFORM engine.refuse(
            'rel.field_conversions takes only the options purpose and activation_energy_ev, and bom_as_of.');
    ELSIF (cardinality(ambients_c) = cardinality(environments)) IS NOT TRUE THEN
        PERFORM engine.refuse('Give one environment for each ambient temperature.');
    END IF;

    -- Until a rate has been derived there is none to pass over, and the rates that are gathered already will do.
    rated.without_field_rates := EXISTS (SELECT FROM data.rate_evidence);
    -- The notes name what is not used, but no rate that was passed over.
    worded := rated;
    worded.with_words := true;
    lines := engine.choose(
        rated, engine.settle(worded, engine.placements(rated, ARRAY[engine.assembly_id(assembly)], NULL), NULL));
    types := engine.types_of(lines);

    -- The models of the rates and of no rate, into every environment that a condition or a line names.
    SELECT engine.stress_models(rated, array_agg(x.stress_model), array_agg(x.environment), array_agg(e.code))
    INTO models
    FROM environment e, (
        SELECT (offer).stress_model, (offer).environment FROM unnest(lines)
        UNION
        SELECT no_rate.stress_model, no_rate.environment) x
    WHERE lower(e.code) IN (
        SELECT lower(unnest(environments)) UNION SELECT lower((line).environment) FROM unnest(lines));

    PERFORM engine.enter(NULL);
    FOR n IN 1 .. cardinality(ambients_c) LOOP
        at := engine.under_conditions(rated, ambients_c[n], environments[n]);
        RETURN QUERY
        SELECT n, (listing).assembly, (listing).location, (listing).path, (listing).designators, quantity,
            (listing).part_number, (need).part_id, (listing).value,
            coalesce((listing).description, (listing).sub_assembly), (need).type_code, judged.status,
            CASE WHEN converts THEN 40 + engine.reference_heating_k(engine.theta_ref_c(line, t, no_rate)) END,
            CASE WHEN converts THEN (outcome).theta_op_c END,
            CASE WHEN converts AND (outcome).breach IS NULL THEN (outcome).conversion END,
            engine.conversion_notes(bare.purpose, judged.status, need, listing, line, t, no_rate, plain, outcome),
            CASE WHEN fit_each IS NOT NULL THEN rate_id END,
            fit_each,
            coalesce((line).environment, at.environment)
        FROM (
            SELECT c.quantity, c.verdict, c.need, c.line, c.listing, t, plain, (c.offer).id AS rate_id,
                engine.by_method(plain.form, c.line, t, no_rate, plain, true) AS outcome,
                CASE WHEN c.verdict IS NULL AND (c.offer).id IS NOT NULL
                    THEN engine.fit_by_method(c.line, t, c.offer, m) END AS fit_each
            FROM (
                SELECT l.quantity, l.verdict, l.need, l.listing, l.offer,
                    engine.line_in_phase(l.line, at.ambient_c, at.environment, 1) AS line
                FROM unnest(lines) l OFFSET '0'
            ) c
            LEFT JOIN unnest(types) t ON t.code = (c.need).type_code
            LEFT JOIN unnest(models) m ON m.code = (c.offer).stress_model
                AND m.stated_environment = (c.offer).environment AND m.environment = (c.line).environment
            LEFT JOIN unnest(models) plain ON plain.code = no_rate.stress_model
                AND plain.stated_environment = no_rate.environment AND plain.environment = (c.line).environment
            OFFSET '0'
        ) worked_out,
        LATERAL (
            SELECT engine.status(bare, verdict, false, (outcome).breach) AS status,
                (verdict IS NULL OR engine.can_fail(verdict)) AND (need).type_code IS NOT NULL AS converts
        ) judged
        ORDER BY (listing).path;
    END LOOP;
END $$;

COMMENT ON FUNCTION rel.field_conversions IS
'What reldb field derive needs of an assembly, for several pairs of ambient temperature and environment at once: each
line''s conversion from its type''s reference conditions, and the rate that field evidence is weighed against.
options takes purpose and activation_energy_ev, as rel.predict does, and bom_as_of for an earlier revision.';
