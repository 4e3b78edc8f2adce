-- Compares, at reference conditions, the best rate of each source for every part and type that the team has a rate for.

-- The sources from the lowest to the highest, in words. Null where they agree within the factor.
CREATE FUNCTION engine.disagreement(sources text[], ids bigint[], fits float8[], factor float8) RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    lowest float8;
    highest float8;
    fit float8;
    next_fit float8;
    place int;
    phrases text;
BEGIN
    FOREACH fit IN ARRAY coalesce(fits, '{}') LOOP
        lowest := least(lowest, fit);
        highest := greatest(highest, fit);
    END LOOP;
    IF (highest > factor * lowest * (1 + 1e-9)) IS NOT TRUE THEN
        RETURN NULL;
    END IF;

    -- The lowest is taken out again and again, which for so few is quicker than a query.
    next_fit := lowest;
    FOR i IN 1 .. cardinality(fits) LOOP
        place := array_position(fits, next_fit);
        phrases := concat(phrases || ', ',
            engine.shown(next_fit) || ' FIT from ' || sources[place] || ' (rate ' || ids[place]::text || ')');
        fits[place] := NULL;
        next_fit := NULL;
        FOREACH fit IN ARRAY fits LOOP
            next_fit := least(next_fit, fit);
        END LOOP;
    END LOOP;
    RETURN 'a factor of ' || round((highest / lowest)::numeric, 1)::text || ' at reference conditions: ' || phrases;
END $$;

-- What a stored part gives a line. Parts that agree in all of it are of one kind, and are settled once.
CREATE TYPE engine.part_kind AS (
    component_type text, technology text, pins int, elements int, transistors bigint, gates bigint, memory_bits bigint,
    max_temp_c float8, rth_k_per_w float8, rated_voltage_v float8, rated_current_a float8, rated_power_w float8,
    resistance_ohm float8, capacitance_f float8, quality text, contact text, bare_chip boolean,
    package text, frequency_hz float8, mil_style text, mil_inputs text, fides_style text, placement float8);

-- Every part and every type that the team has a rate for.
CREATE FUNCTION engine.audit_subjects()
RETURNS TABLE (
    subject text, part_id bigint, kind engine.part_kind,
    leader engine.offer, rival_sources text[], others engine.offer[])
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT part_number, id, ROW(
        component_type, technology, pins, elements, transistors, gates, memory_bits,
        max_temp_c, rth_k_per_w, rated_voltage_v, rated_current_a, rated_power_w,
        resistance_ohm, capacitance_f, quality, contact, bare_chip,
        package, frequency_hz, mil_style, mil_inputs, fides_style, placement)::engine.part_kind,
        leader, rival_sources, others
    FROM engine.numbered_part WHERE number = number_key AND rival_sources IS NOT NULL
    UNION ALL
    SELECT code, NULL, jsonb_populate_record(NULL::engine.part_kind, jsonb_build_object('component_type', code)),
        NULL, NULL, NULL
    FROM component_type
    WHERE code IN (
        SELECT component_type FROM rate
        WHERE component_type IS NOT NULL AND status = 'approved' AND seed_key IS NULL AND part_series IS NULL)
$$;

-- A function of its own, since only RETURN QUERY gets a parallel plan.
CREATE FUNCTION engine.part_kinds() RETURNS SETOF engine.part_kind
LANGUAGE plpgsql STABLE SET enable_sort = off SET cpu_operator_cost = 0.0025 AS $$
BEGIN
    RETURN QUERY SELECT (kind).* FROM (SELECT DISTINCT kind FROM engine.audit_subjects()) kinds;
END $$;

-- A kind as a line, with its type's rates and what it gets from them.
CREATE TYPE engine.settled_kind AS (
    kind engine.part_kind, need engine.need, line engine.line, type_model engine.type_model,
    general engine.type_shortlist, known engine.source_fits);

CREATE FUNCTION engine.settled_kinds(r engine.request, terms engine.terms, reference engine.reference_models)
RETURNS engine.settled_kind[]
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_custom_plan AS $$
DECLARE
    kinds engine.part_kind[] := ARRAY(SELECT k FROM engine.part_kinds() k);
    lines engine.settled[] := engine.settle(r, engine.root_placements(r, '{0}'), ARRAY(
        SELECT engine.made_line(0, ordinality, to_jsonb(k) - 'ordinality') FROM unnest(kinds) WITH ORDINALITY k));
    of_types engine.type_shortlist[] := engine.type_shortlists(r, terms, engine.all_types());
    types engine.type_model[] := engine.type_models(engine.all_types());
BEGIN
    RETURN ARRAY(
        SELECT ROW(k.kind, l.need, l.line, t, general, engine.source_fits(terms, l.need, l.line, t, general.offers,
            NULL, NULL, reference.ways, reference.models))::engine.settled_kind
        FROM unnest(lines) l
        JOIN (SELECT unnest(kinds) AS kind, generate_subscripts(kinds, 1) AS n) k ON k.n = (l.listing).path[1]
        JOIN unnest(types) t ON t.code = (l.need).type_code
        LEFT JOIN unnest(of_types) general ON general.type_code = (l.need).type_code
        WHERE l.verdict IS NULL);
END $$;

-- For the cost of 0, see engine.sums_of_stream.
CREATE FUNCTION engine.disagreements(r engine.request, factor float8) RETURNS SETOF rel.finding
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_custom_plan SET cpu_operator_cost = 0
SET enable_nestloop = off AS $$
DECLARE
    terms engine.terms := engine.terms(r);
    reference engine.reference_models := engine.reference_models(r);
    kinds engine.settled_kind[] := engine.settled_kinds(r, terms, reference);
BEGIN
    RETURN QUERY
    WITH compared AS NOT MATERIALIZED (
        SELECT s.subject, s.part_id,
            -- Nearly always a part's leader wins, and its own rates only need adding to those of its kind.
            CASE WHEN d.rate_id IS NULL AND (own.leader).class_rank <= coalesce((k.general).best_class, 3)
                THEN engine.source_fits(terms, k.need, k.line, k.type_model, s.leader || s.others, (own.leader).id,
                    k.known, reference.ways, reference.models)
                ELSE engine.source_fits(terms, c.need, k.line, k.type_model,
                    array_remove(ARRAY[c.offer], engine.no_offer(r))
                        || CASE WHEN s.part_id IS NOT NULL THEN s.leader || s.others END || (k.general).offers,
                    (c.offer).id, NULL, reference.ways, reference.models) END AS sources
        FROM (
            SELECT *, engine.leader_holds(terms, leader, rival_sources) AS holds FROM engine.audit_subjects() OFFSET '0'
        ) s
        JOIN unnest(kinds) k ON k.kind = s.kind
        LEFT JOIN decision d ON d.part_id = s.part_id
        CROSS JOIN engine.shortlist_of_part(terms, s.leader, s.others, s.holds) own
        CROSS JOIN engine.rate_for(r, terms,
            ROW(s.part_id, (k.need).type_code, (k.need).size, (k.need).inputs, d.rate_id, (k.need).variant, NULL),
            NULL, ROW(own.*), k.general) c
        OFFSET '0'
    ), worded AS NOT MATERIALIZED (
        SELECT subject, part_id, (sources).first_id,
            engine.disagreement((sources).sources, (sources).ids, (sources).fits, factor) AS detail
        FROM compared OFFSET '0'
    )
    SELECT 'disagreement', w.subject, w.first_id, w.detail FROM worded w
    WHERE w.detail IS NOT NULL ORDER BY w.subject, w.part_id;
END $$;
