CALL engine.declare_type('rel.assembly_impact', 'How one assembly would move.', ARRAY[
    ['assembly', 'text', 'Name of the assembly.'],
    ['fit_before', 'float8', 'Its failure rate now, in FIT.'],
    ['fit_after', 'float8', 'Its failure rate after the change, in FIT.'],
    ['change_fit', 'float8', 'The difference, in FIT.'],
    ['change_share', 'float8', 'The difference over the rate now.'],
    ['unrated_before', 'bigint', 'Parts without a rate now.'],
    ['unrated_after', 'bigint', 'Parts without a rate after the change. If there are more, a fall in FIT is no improvement.']]);

CREATE OR REPLACE FUNCTION rel.rate_impact(rate_id bigint, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.assembly_impact
LANGUAGE plpgsql STABLE AS $$
DECLARE
    x record;
    numbers text[];
    touched text[];
BEGIN
    SELECT * INTO x FROM data.rate WHERE id = rate_id;
    IF NOT FOUND THEN
        PERFORM engine.refuse(format('There is no rate %s. See reldb rates list.', rate_id), 'RL002');
    ELSIF x.status NOT IN ('draft', 'approved') THEN
        PERFORM engine.refuse(format('Rate %s is %s, and moves nothing any more.', rate_id, x.status));
    END IF;

    -- A part's rate can move only the assemblies that hold the part, and those above them.
    IF x.part_id IS NOT NULL THEN
        numbers := ARRAY(SELECT number_key FROM data.part_alias WHERE part_id = x.part_id);
        touched := ARRAY(
            WITH RECURSIVE holder (name) AS (
                SELECT name FROM data.assembly WHERE id IN (SELECT assembly_id FROM data.assembly_line WHERE engine.key_of(part_number) = ANY (numbers))
                UNION
                SELECT a.name FROM holder JOIN data.assembly_line l ON l.sub_assembly = holder.name JOIN data.assembly a ON a.id = l.assembly_id)
            SELECT name FROM holder);
    END IF;
    options := jsonb_build_object('purpose', x.purpose) || jsonb_strip_nulls(coalesce(options, '{}'));

    RETURN QUERY
    SELECT b.assembly, b.total_fit, a.total_fit, d.fit, d.fit / nullif(b.total_fit, 0), b.unrated_parts, a.unrated_parts
    FROM rel.assembly_totals(touched, ambient_c, environment, options) b
    JOIN rel.assembly_totals(touched, ambient_c, environment, options || jsonb_build_object('toggled_rate', rate_id)) a USING (assembly)
    CROSS JOIN LATERAL (SELECT coalesce(a.total_fit, 0) - coalesce(b.total_fit, 0)) d (fit)
    WHERE abs(d.fit) > 1e-11 * coalesce(b.total_fit, 0) OR a.unrated_parts <> b.unrated_parts
    ORDER BY abs(d.fit) DESC, b.assembly;
END $$;

COMMENT ON FUNCTION rel.rate_impact IS 'The assemblies that would move if this draft were approved, or this approved rate withdrawn. Changes nothing. options as for rel.predict.';
