-- No assembly contains itself, and none is too large to unfold. The limits are in 4-engine/2-tree/1-count.sql.

-- These assemblies, and all that include one of them at any depth.
CREATE FUNCTION engine.assemblies_around(ids bigint[]) RETURNS bigint[]
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN ARRAY(
        WITH RECURSIVE around (id) AS (
            SELECT unnest(ids)
            UNION
            SELECT l.assembly_id
            FROM around JOIN data.assembly a USING (id) JOIN data.assembly_line l ON l.sub_assembly = a.name)
        SELECT id FROM around);
END $$;

CREATE FUNCTION engine.refuse_cycle(holder_id bigint) RETURNS void
LANGUAGE plpgsql STABLE AS $$
DECLARE
    around bigint[] := engine.assemblies_around(ARRAY[holder_id]);
BEGIN
    PERFORM engine.refuse(format(
        'Assembly "%s" cannot include "%s": that makes a cycle, in which "%1$s" contains itself. Remove line %3$s.',
        (SELECT name FROM data.assembly WHERE id = holder_id), sub_assembly, line_number))
    FROM (
        SELECT l.sub_assembly, l.line_number
        FROM data.assembly_line l JOIN data.assembly a ON a.name = l.sub_assembly
        WHERE l.assembly_id = holder_id AND a.id = ANY (around)
        ORDER BY l.line_number LIMIT 1
    ) closing;
END $$;

-- Those of the assemblies that were too large before this transaction. Version 0.1.0 stored such trees.
CREATE FUNCTION engine.oversized_before(ids bigint[]) RETURNS SETOF bigint
LANGUAGE plpgsql STABLE SET search_path = data, pg_temp AS $$
BEGIN
    PERFORM engine.enter((SELECT max(committed_at) FROM history.change));
    RETURN QUERY SELECT root_id FROM engine.oversized(ids, NULL);
END $$;

-- An assembly that was too large already does not keep those inside it from being revised.
CREATE FUNCTION engine.refuse_oversized(written bigint[]) RETURNS void
LANGUAGE plpgsql STABLE AS $$
DECLARE
    around bigint[] := engine.assemblies_around(written);
    worst record;
BEGIN
    SELECT root_id, problem, root_id = ANY (written) AS is_written INTO worst
    FROM engine.oversized(around, NULL)
    WHERE root_id = ANY (written) OR root_id NOT IN (SELECT * FROM engine.oversized_before(around))
    ORDER BY is_written DESC, levels, root_id LIMIT 1;
    IF FOUND THEN
        -- A cycle also nests too deep, and has the more helpful message.
        PERFORM engine.refuse_cycle(worst.root_id);
        PERFORM engine.refuse(worst.problem || CASE WHEN worst.is_written THEN '' ELSE format(
            ' The change to "%s", which is inside it, would make it so.',
            (SELECT min(name) FROM data.assembly WHERE id = ANY (written)
                AND worst.root_id = ANY (engine.assemblies_around(ARRAY[id])))) END);
    END IF;
END $$;

CREATE FUNCTION engine.check_trees() RETURNS trigger
LANGUAGE plpgsql SET jit = off AS $$
DECLARE
    written bigint[];
BEGIN
    IF TG_OP = 'INSERT' THEN
        written := ARRAY(SELECT DISTINCT assembly_id FROM new_rows);
    ELSE
        written := ARRAY(
            SELECT DISTINCT assembly_id
            FROM (
                SELECT assembly_id, line_number, sub_assembly, fitted, quantity FROM new_rows
                EXCEPT
                SELECT assembly_id, line_number, sub_assembly, fitted, quantity FROM old_rows
            ) changed);
    END IF;
    IF NOT EXISTS (SELECT FROM data.assembly_line WHERE assembly_id = ANY (written) AND sub_assembly IS NOT NULL)
        AND NOT EXISTS (
            SELECT FROM data.assembly_line
            WHERE sub_assembly = ANY (ARRAY(SELECT name FROM data.assembly WHERE id = ANY (written))))
    THEN
        RETURN NULL;
    END IF;

    -- Two transactions that each add half of a cycle, or of a tree that is too large, must see each other.
    PERFORM pg_advisory_xact_lock(61709, 3);
    PERFORM engine.refuse_oversized(written);
    PERFORM engine.refuse_cycle(assembly_id)
    FROM (SELECT DISTINCT assembly_id FROM new_rows WHERE sub_assembly IS NOT NULL) holders;
    RETURN NULL;
END $$;

CREATE TRIGGER tree_inserted AFTER INSERT ON data.assembly_line
REFERENCING NEW TABLE AS new_rows EXECUTE FUNCTION engine.check_trees();
CREATE TRIGGER tree_updated AFTER UPDATE ON data.assembly_line
REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows EXECUTE FUNCTION engine.check_trees();

CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON data.saved_prediction
EXECUTE FUNCTION engine.forbid('A saved prediction never changes. Save a new one under another name.');
