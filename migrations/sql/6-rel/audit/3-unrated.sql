-- The parts in use that have no rate.

-- A handbook's rate that needs no input beyond the type's assumed pins serves every line, whatever its size.
CREATE FUNCTION engine.covered_types(terms engine.terms, of_types engine.type_shortlist[]) RETURNS text[]
LANGUAGE sql STABLE AS $$
    SELECT 'non-electrical'::text || ARRAY(
        SELECT DISTINCT t.declared
        FROM unnest(of_types) s JOIN engine.members() t ON t.code = s.type_code, unnest(s.offers) x
        WHERE x.class_rank = 3
            AND engine.needed_inputs(terms, x) & ~engine.input_bit('pins', t.assumed_pins IS NOT NULL) = 0)
$$;

-- The assemblies that may have a line of any other type. No other can have a gap, and this pass settles nothing.
CREATE FUNCTION engine.assemblies_at_risk(covered text[]) RETURNS SETOF bigint
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_custom_plan AS $$
DECLARE
    other_parts bigint[] := ARRAY(SELECT id FROM part WHERE component_type <> ALL (covered));
BEGIN
    RETURN QUERY
    SELECT DISTINCT l.assembly_id
    FROM assembly_line l LEFT JOIN part_key k ON k.number_key = engine.key_of(l.part_number)
    WHERE l.fitted AND CASE
        WHEN l.sub_assembly IS NOT NULL THEN true
        WHEN l.component_type IS NOT NULL THEN l.component_type <> ALL (covered)
        WHEN k.part_id IS NOT NULL THEN k.part_id = ANY (other_parts)
        ELSE k.number_key IS NOT NULL OR (l.guessed_type = ANY (covered)) IS NOT TRUE END;
END $$;

CREATE FUNCTION engine.unrated_in_use(r engine.request) RETURNS SETOF rel.finding
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_custom_plan SET enable_nestloop = off AS $$
DECLARE
    terms engine.terms := engine.terms(r);
    of_types engine.type_shortlist[] := engine.type_shortlists(r, terms, engine.all_types());
    placements engine.placement[] := engine.root_placements(
        r, ARRAY(SELECT * FROM engine.assemblies_at_risk(engine.covered_types(terms, of_types))));
BEGIN
    r.package_types := '{}';
    IF placements = '{}' THEN
        RETURN;
    END IF;

    RETURN QUERY
    SELECT 'no-data', coalesce(name, type_code, 'no name'), NULL::bigint,
        format('%s: %s part(s) in %s%s%s',
            coalesce(type_code, 'unclassified'),
            sum(quantity),
            array_to_string((array_agg(DISTINCT assembly))[:5], ', '),
            CASE WHEN count(DISTINCT assembly) > 5 THEN ' and others' END,
            '; risk accepted: ' || accepted_because)
    FROM (
        SELECT (listing).assembly, quantity, (need).type_code,
            coalesce((listing).part_number, (listing).value, (listing).description, (listing).sub_assembly) AS name,
            CASE WHEN (need).pinned_rate_id IS NULL THEN (listing).justification END AS accepted_because
        FROM engine.stream(r, terms, placements, of_types)
        WHERE coalesce(engine.is_gap(verdict), (offer).id IS NULL)
        OFFSET '0'
    ) unrated
    GROUP BY 2, type_code, accepted_because ORDER BY 2;
END $$;
