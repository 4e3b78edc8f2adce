-- A derived table: each number with its part and that part's approved rates, for a line to find in one step.
-- A row depends on nothing but the part's rows of data.part_key, data.part and data.rate.
-- No policy, source, model or date can make it stale, because each request applies those itself.
-- Like all of schema engine, it is built anew by every upgrade.
CREATE TABLE engine.numbered_part (
    number text NOT NULL,
    only_for text,             -- where several parts have the number: the manufacturer that a line must name
    LIKE data.part,
    LIKE engine.part_rates);

-- The rates of some parts or of all, from nothing, and with one rate more if `also_rate` names it.
-- A rate that has expired never comes back, so it goes last once no running transaction can still be using it.
CREATE FUNCTION engine.gather_part_rates(
    parts bigint[], of_all boolean, today date, also_rate bigint, without_field_rates boolean)
RETURNS TABLE (part_id bigint, leader engine.offer, rival_sources text[], is_outranked boolean, others engine.offer[])
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT part_id, offers[1], rival_sources, best_over <= best_left, offers[2:]
    FROM (
        SELECT part_id,
            array_agg(offer ORDER BY is_over, preference) AS offers,
            array_agg((offer).source ORDER BY preference) FILTER (WHERE standing = 1) AS rival_sources,
            min(preference[1:3]) FILTER (WHERE is_over) AS best_over,
            min(preference[1:3]) FILTER (WHERE NOT is_over) AS best_left
        FROM (
            SELECT *, engine.preference('{}', false, offer, NULL) AS preference,
                rank() OVER (PARTITION BY part_id ORDER BY is_over, (offer).class_rank, (offer).basis_rank) AS standing
            FROM (
                SELECT o.part_id, o.offer, ((o.offer).valid_until < today - 7) IS TRUE AS is_over
                FROM engine.offers(without_field_rates) o
                WHERE o.part_id IS NOT NULL AND (of_all OR o.part_id = ANY (parts))
                    AND (o.status = 'approved' OR o.id = also_rate)
                OFFSET '0'
            ) approved
        ) ranked
        GROUP BY part_id
    ) gathered
$$;

-- Each number with each of the parts that it can mean.
CREATE FUNCTION engine.part_numbers() RETURNS TABLE (number text, only_for text, part_id bigint)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT number_key, NULL, part_id FROM part_key WHERE part_id IS NOT NULL
    UNION ALL
    SELECT number_key, tie.key, tie.value::bigint
    FROM part_key, jsonb_each_text(by_manufacturer) tie WHERE part_id IS NULL
$$;

-- The table as it is, and its numbers and parts as they were at the request's moment, without their rates.
CREATE VIEW engine.part_in_time AS SELECT *, false AS is_past FROM engine.numbered_part;

CREATE FUNCTION engine.parts_in_time() RETURNS SETOF engine.part_in_time
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT *, false FROM engine.numbered_part
    UNION ALL
    SELECT n.number, n.only_for, p.*, NULL, NULL, NULL, NULL, true
    FROM engine.part_numbers() n JOIN part p ON p.id = n.part_id
$$;

CREATE FUNCTION engine.refresh_parts(parts bigint[]) RETURNS void
LANGUAGE plpgsql STRICT SET plan_cache_mode = force_custom_plan SET jit = off AS $$
DECLARE
    numbers text[];
BEGIN
    -- Of two writers, the second waits here, and then gathers what the first has committed.
    -- One that reads from an older snapshot gets a serialization failure from the deletion instead.
    PERFORM FROM data.part WHERE id = ANY (parts) ORDER BY id FOR NO KEY UPDATE;
    DELETE FROM engine.numbered_part WHERE id = ANY (parts);

    numbers := ARRAY(SELECT number_key FROM data.part_alias WHERE part_id = ANY (parts));
    -- Statistics that lag behind a large import would make nested loops look cheap, and they would be quadratic.
    PERFORM set_config('enable_nestloop', 'off', true);
    INSERT INTO engine.numbered_part
    SELECT n.number, n.only_for, p.*, x.leader, x.rival_sources, x.is_outranked, x.others
    FROM engine.part_numbers() n
    JOIN data.part p ON p.id = n.part_id
    LEFT JOIN engine.gather_part_rates(parts, false, current_date, NULL, false) x ON x.part_id = p.id
    WHERE n.number = ANY (numbers) AND p.id = ANY (parts);
END $$;

-- A rate is never deleted or moved to another part, and a draft changes nothing.
CREATE FUNCTION engine.keep_rates() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    PERFORM engine.refresh_parts(array_agg(DISTINCT part_id))
    FROM changed WHERE part_id IS NOT NULL AND status NOT IN ('draft', 'rejected');
    RETURN NULL;
END $$;

CREATE FUNCTION engine.keep_parts() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    PERFORM engine.refresh_parts(array_agg(id)) FROM changed;
    RETURN NULL;
END $$;

-- The parts that the numbers mean now, and those that they have meant.
CREATE FUNCTION engine.keep_numbers() RETURNS trigger
LANGUAGE plpgsql SET plan_cache_mode = force_custom_plan AS $$
DECLARE
    numbers text[] := ARRAY(SELECT number_key FROM changed);
BEGIN
    PERFORM engine.refresh_parts(array_agg(id))
    FROM (
        SELECT part_id FROM engine.part_numbers() WHERE number = ANY (numbers)
        UNION
        SELECT id FROM engine.numbered_part WHERE number = ANY (numbers)
    ) touched (id);
    RETURN NULL;
END $$;

CREATE TRIGGER gather_inserted AFTER INSERT ON data.rate REFERENCING NEW TABLE AS changed
EXECUTE FUNCTION engine.keep_rates();
CREATE TRIGGER gather_updated AFTER UPDATE ON data.rate REFERENCING NEW TABLE AS changed
EXECUTE FUNCTION engine.keep_rates();
CREATE TRIGGER gather_updated AFTER UPDATE ON data.part REFERENCING NEW TABLE AS changed
EXECUTE FUNCTION engine.keep_parts();
CREATE TRIGGER gather_inserted AFTER INSERT ON data.part_key REFERENCING NEW TABLE AS changed
EXECUTE FUNCTION engine.keep_numbers();
CREATE TRIGGER gather_updated AFTER UPDATE ON data.part_key REFERENCING NEW TABLE AS changed
EXECUTE FUNCTION engine.keep_numbers();
CREATE TRIGGER gather_deleted AFTER DELETE ON data.part_key REFERENCING OLD TABLE AS changed
EXECUTE FUNCTION engine.keep_numbers();

-- Also for a bulk load that switches the other triggers off with session_replication_role.
ALTER TABLE data.rate ENABLE ALWAYS TRIGGER gather_inserted, ENABLE ALWAYS TRIGGER gather_updated;
ALTER TABLE data.part ENABLE ALWAYS TRIGGER gather_updated;
ALTER TABLE data.part_key
    ENABLE ALWAYS TRIGGER gather_inserted, ENABLE ALWAYS TRIGGER gather_updated, ENABLE ALWAYS TRIGGER gather_deleted;

DO $$ BEGIN PERFORM engine.refresh_parts(array_agg(id)) FROM data.part; END $$;

-- A hash index finds a number in one page, where a B-tree takes three.
CREATE INDEX ON engine.numbered_part USING hash (number);
CREATE INDEX ON engine.numbered_part (id);
ANALYZE engine.numbered_part;
