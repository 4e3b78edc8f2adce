-- The attachment system (B.3.1) as lines of its own: the solder joints and the board of each assembly that holds parts,
-- at its conditions. They pass the stages like the lines of a file, so that they get their rates like any other part.
-- Their line numbers follow the last that a bill of materials can have, which is 10,000,000.

CREATE FUNCTION engine.attachment_lines(parts engine.chosen[])
RETURNS TABLE (route int[], line_number int, component_type text, quantity numeric, words jsonb)
LANGUAGE plpgsql STABLE SET enable_nestloop = off AS $$
#variable_conflict use_column
BEGIN
    RETURN QUERY
    WITH part AS (
        SELECT p.listing, t.code AS type_code, (p.line).pins, (p.offer).includes_attachment,
            trim_array((p.listing).path, 1) AS route,
            p.quantity / (p.listing).copies AS quantity,
            coalesce((p.line).pins, t.assumed_pins) AS joints_each,
            (p.offer).includes_attachment IS NOT TRUE AND coalesce(
                t.code !~ '^(other[.]printed-board|connection[.](solder|wire|crimp|termi|press|insulation))',
                true) AS is_soldered
        FROM unnest(parts) p LEFT JOIN component_type t ON t.code = (p.need).type_code
        WHERE engine.can_fail(p.verdict) IS NOT FALSE
    ), holder AS (
        SELECT route,
            coalesce(bool_or(type_code = 'other.printed-board'), false) AS lists_board,
            coalesce(bool_or(starts_with(type_code, 'connection.solder')), false) AS lists_joints
        FROM part GROUP BY route
    )
    SELECT route, 10000001, 'connection.solder.machine', sum(quantity * joints_each),
        engine.joint_words(bool_or(pins IS NULL), bool_or(includes_attachment IS NULL), bool_or(lists_joints))
    FROM part JOIN holder USING (route) WHERE is_soldered AND joints_each IS NOT NULL GROUP BY route
    UNION ALL
    SELECT route, 10000002, NULL, sum(quantity), engine.unknown_joint_words(array_agg(listing))
    FROM part WHERE is_soldered AND joints_each IS NULL GROUP BY route
    UNION ALL
    SELECT route, 10000003, 'other.printed-board', 1, engine.board_words()
    FROM holder WHERE NOT lists_board;
END $$;

CREATE FUNCTION engine.attachments(r engine.request, placements engine.placement[], parts engine.chosen[])
RETURNS engine.chosen[]
LANGUAGE plpgsql STABLE AS $$
DECLARE
    holders engine.placement[];
    lines data.assembly_line[];
BEGIN
    -- Each line sits in a copy of its placement, under an id that no stored assembly has.
    SELECT array_agg(jsonb_populate_record(pl, jsonb_build_object('holder_id', -a.n, 'decisions', NULL))),
        array_agg(engine.made_line(-a.n, a.line_number,
            a.words || '{"pins": 1, "read_from_text": ["pins=1"]}'
                || jsonb_build_object('component_type', a.component_type, 'quantity', a.quantity)))
    INTO holders, lines
    FROM engine.attachment_lines(parts) WITH ORDINALITY a (route, line_number, component_type, quantity, words, n)
    JOIN unnest(placements) pl USING (route);
    RETURN engine.choose(r, engine.settle(r, holders, lines));
END $$;

-- How such a line shows. The joints of parts whose pins are not known are a gap.
CREATE FUNCTION engine.as_attachment(line rel.prediction_line) RETURNS rel.prediction_line
LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
    line.type_basis := 'assumed';
    line.pins := NULL;
    IF line.status = 'unclassified' THEN
        line.status := 'no-data';
        line.component_type := 'connection.solder.machine';
        line.notes := line.notes[2:];
    END IF;
    RETURN line;
END $$;

CREATE FUNCTION engine.is_attachment(path int[]) RETURNS boolean
LANGUAGE sql IMMUTABLE AS $$ SELECT path[cardinality(path)] > 10000000 $$;
