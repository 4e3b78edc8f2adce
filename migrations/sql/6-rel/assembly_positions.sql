CALL engine.declare_type('rel.assembly_position', 'One line of an assembly or of a sub-assembly in it.', ARRAY[
    ['location', 'text', 'The designators of the sub-assemblies that lead to the line, as in A1/B2. Null at the top.'],
    ['designators', 'text[]', 'The line''s designators.'],
    ['quantity', 'bigint', 'Its parts in the whole assembly.'],
    ['part_id', 'bigint', 'The stored part that it names, if any.'],
    ['part_number', 'text', 'The part number as the line gives it.'],
    ['fitted', 'boolean', 'Whether its parts are fitted.']]);

CREATE OR REPLACE FUNCTION rel.assembly_positions(assembly text) RETURNS SETOF rel.assembly_position
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_generic_plan SET enable_hashjoin = off AS $$
DECLARE
    r engine.request := engine.begin_request(40, 'E1', '{}');
    placements engine.placement[] := engine.placements(r, ARRAY[engine.assembly_id(assembly)], NULL);
BEGIN
    RETURN QUERY
    SELECT (l.listing).location, (l.listing).designators, l.quantity, (l.need).part_id,
        (l.listing).part_number, l.verdict IS DISTINCT FROM 'not-fitted'
    FROM engine.lines(r, NULL, placements, NULL) l ORDER BY (l.listing).path;
END $$;

COMMENT ON FUNCTION rel.assembly_positions IS
    'The lines of rel.predict, in its order, without predicting them: '
    'the bill of materials through all sub-assemblies.';

CREATE OR REPLACE FUNCTION rel.assembly_designators(assembly text) RETURNS SETOF rel.assembly_position
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_generic_plan SET enable_hashjoin = off AS $$
DECLARE
    r engine.request := engine.begin_request(40, 'E1', '{}');
    placements engine.placement[] := engine.placements(r, ARRAY[engine.assembly_id(assembly)], NULL);
BEGIN
    RETURN QUERY
    SELECT pl.location, l.designators, pl.copies * l.quantity, NULL::bigint, l.part_number, l.fitted
    FROM unnest(placements) pl JOIN assembly_line l ON l.assembly_id = pl.holder_id
    WHERE engine.is_shown(l.sub_assembly, l.fitted) ORDER BY pl.route || l.line_number;
END $$;

COMMENT ON FUNCTION rel.assembly_designators IS
    'The same as rel.assembly_positions, but quicker, since it looks no part up. part_id is null.';
