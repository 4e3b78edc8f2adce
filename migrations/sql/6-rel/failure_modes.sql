CALL engine.declare_type('rel.failure_mode', 'One way in which one part fails: a row of an FMEA.', ARRAY[
    ['location', 'text', 'Where the part''s assembly sits in the predicted one. Null at the top.'],
    ['designator', 'text', 'The part. Null for a line without designators.'],
    ['quantity', 'float8', 'Parts that the row stands for.'],
    ['part_number', 'text', 'Part number as the line states it.'],
    ['value', 'text', 'Value as written, or else the description.'],
    ['component_type', 'text', 'Component type.'],
    ['status', 'text', 'Status of the line, as in rel.predict.'],
    ['mode', 'text', 'The failure mode, or unallocated where the type has no shares.'],
    ['share', 'float8', 'Its share of the part''s failures.'],
    ['fit', 'float8', 'Its rate in FIT. Null unless the line is rated.'],
    ['basis', 'text', 'Where the share comes from.']]);

CREATE OR REPLACE FUNCTION rel.failure_modes(
    assembly text, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.failure_mode
LANGUAGE plpgsql STABLE AS $$
DECLARE
    lines rel.prediction_line[] := ARRAY(SELECT p FROM engine.predict(assembly, ambient_c, environment, options) p);
BEGIN
    RETURN QUERY
    SELECT l.location, d.designator, l.quantity / rows_of_line, l.part_number, coalesce(l.value, l.description),
           l.component_type, l.status,
           coalesce(s.mode, 'unallocated'), coalesce(s.share, 1), l.fit / rows_of_line * coalesce(s.share, 1),
           coalesce(s.basis, 'no shares are known for this type')
    FROM unnest(lines) l
    CROSS JOIN CAST(greatest(cardinality(l.designators), 1) AS float8) rows_of_line
    LEFT JOIN LATERAL engine.mode_shares(l) s ON true
    LEFT JOIN LATERAL unnest(l.designators) WITH ORDINALITY d (designator, n) ON true
    WHERE engine.can_fail(l.status)
    ORDER BY l.path, d.n, s.share DESC, s.mode;
END $$;

COMMENT ON FUNCTION rel.failure_modes IS
'A row per designator and failure mode (Annex A). The rates add up to the assembly''s. options as for rel.predict.';
