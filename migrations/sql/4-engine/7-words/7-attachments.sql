-- The description and notes of the lines of the attachment system.

CREATE FUNCTION engine.joint_words(pins_are_assumed boolean, a_rate_is_silent boolean, lists_joints boolean)
RETURNS jsonb
LANGUAGE sql STABLE AS $$
    SELECT jsonb_build_object('description', 'solder joints', 'notes', array_remove(ARRAY[
        'one machine-soldered joint for each pin assumed',
        CASE WHEN pins_are_assumed THEN 'where no pins are given, the usual number for the type is assumed' END,
        CASE WHEN a_rate_is_silent THEN 'a rate that does not say so is taken not to include its joints' END,
        CASE WHEN lists_joints THEN 'the bill of materials lists solder joints too: check that they are not these' END
    ], NULL))
$$;

CREATE FUNCTION engine.unknown_joint_words(parts engine.listing[]) RETURNS jsonb
LANGUAGE sql STABLE AS $$
    SELECT jsonb_build_object(
        'description', 'solder joints of parts whose pins are not known',
        'notes', ARRAY['give pins for: ' || string_agg(
            coalesce(nullif(array_to_string(designators, ' '), ''), part_number, 'line ' || path[cardinality(path)]),
            ' ' ORDER BY path)])
    FROM unnest(parts)
$$;

CREATE FUNCTION engine.board_words() RETURNS jsonb
LANGUAGE sql STABLE AS $$
    SELECT jsonb_build_object(
        'description', 'printed board', 'notes', ARRAY['one board assumed for each assembly that holds parts'])
$$;
