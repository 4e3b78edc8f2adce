-- The attachment system (B.3.1) as lines of its own: the solder joints and the board of each assembly that holds parts, at its conditions.
-- They are made up as the lines of a file, so that they get their rates like any other part.
CREATE FUNCTION engine.attachments(r engine.request, placements engine.placement[], parts rel.prediction_line[]) RETURNS SETOF rel.prediction_line
LANGUAGE plpgsql STABLE AS $$
DECLARE
    made_up jsonb;
    extra record;
    line rel.prediction_line;
BEGIN
    r.solder_joints := false;
    WITH part AS (
        SELECT p.*, trim_array(p.path, 1) AS route, coalesce(p.pins, t.assumed_pins) AS joints_each,
               p.includes_attachment IS NOT TRUE AND coalesce(p.component_type !~ '^(other[.]printed-board|connection[.](solder|wire|crimp|termi|press|insulation))', true) AS soldered
        FROM unnest(parts) p LEFT JOIN component_type t ON t.code = p.component_type
        WHERE p.status NOT IN ('not-fitted', 'non-electrical')
    ), holder AS (
        SELECT route, coalesce(bool_or(component_type = 'other.printed-board'), false) AS lists_board,
               coalesce(bool_or(starts_with(component_type, 'connection.solder')), false) AS lists_joints
        FROM part GROUP BY route
    ), attachment AS (
        SELECT route, 1 AS kind, 'solder joints' AS description, 'connection.solder.machine' AS component_type,
               sum(quantity / copies * joints_each) AS quantity,
               array_remove(ARRAY['one machine-soldered joint for each pin assumed',
                   CASE WHEN bool_or(pins IS NULL) THEN 'where no pins are given, the usual number for the type is assumed' END,
                   CASE WHEN bool_or(includes_attachment IS NULL) THEN 'a rate that does not say so is taken not to include its joints' END,
                   CASE WHEN bool_or(lists_joints) THEN 'the bill of materials lists solder joints too: check that they are not these' END], NULL) AS notes
        FROM part JOIN holder USING (route) WHERE soldered AND joints_each IS NOT NULL GROUP BY route
        UNION ALL
        SELECT route, 2, 'solder joints of parts whose pins are not known', NULL, sum(quantity / copies),
               ARRAY['give pins for: ' || string_agg(coalesce(nullif(array_to_string(designators, ' '), ''), part_number, 'line ' || path[cardinality(path)]), ' ' ORDER BY path)]
        FROM part WHERE soldered AND joints_each IS NULL GROUP BY route
        UNION ALL
        SELECT route, 3, 'printed board', 'other.printed-board', 1, ARRAY['one board assumed for each assembly that holds parts']
        FROM holder WHERE NOT lists_board
    )
    SELECT jsonb_agg(jsonb_build_object('kind', kind, 'placement', to_jsonb(pl), 'line', jsonb_build_object(
        'description', description, 'component_type', component_type, 'quantity', quantity, 'pins', 1, 'notes', notes,
        'ambient_c', pl.outer_ambient_c, 'environment', pl.outer_environment, 'duty', pl.outer_duty))
        ORDER BY a.route, kind)
    INTO made_up FROM attachment a JOIN unnest(placements) pl USING (route);

    FOR extra IN
        SELECT e AS line, m.item FROM engine.evaluate(r, 0, engine.file_lines(jsonb_path_query_array(coalesce(made_up, '[]'), '$[*].line'))) e
        JOIN jsonb_array_elements(made_up) WITH ORDINALITY m (item, n) ON m.n = e.path[1]
    LOOP
        line := extra.line;
        -- Line numbers of a bill of materials end at 10,000,000.
        SELECT holder_name, location, route || (10000000 + (extra.item ->> 'kind')::int), copies, outer_redundancy
        INTO line.assembly, line.location, line.path, line.copies, line.redundancy
        FROM jsonb_populate_record(NULL::engine.placement, extra.item -> 'placement');
        line.quantity := line.quantity * line.copies;
        line.fit := line.fit_each * line.quantity;
        line.type_basis := 'assumed';
        line.pins := NULL;
        IF extra.item ->> 'kind' = '2' THEN
            line.status := 'no-data';
            line.component_type := 'connection.solder.machine';
            line.notes := line.notes[2:];
        END IF;
        RETURN NEXT line;
    END LOOP;
END $$;
