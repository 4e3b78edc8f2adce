-- Keeps data.part_alias and data.part_key in step with the parts' numbers.
-- A part's own number wins over another part's in-house or alternative number.
CREATE FUNCTION engine.index_part_numbers() RETURNS trigger
LANGUAGE plpgsql SET plan_cache_mode = force_custom_plan AS $$
DECLARE
    ids bigint[] := ARRAY(SELECT id FROM changed);
    keys text[];
BEGIN
    IF ids = '{}' THEN
        RETURN NULL;
    END IF;
    -- Two new parts with one number must see each other.
    PERFORM pg_advisory_xact_lock(61709, 2);

    WITH gone AS (DELETE FROM data.part_alias WHERE part_id = ANY (ids) RETURNING number_key)
    SELECT ARRAY(SELECT number_key FROM gone) INTO keys;
    WITH added AS (
        INSERT INTO data.part_alias (number_key, part_id)
        SELECT DISTINCT engine.key_of(n), p.id
        FROM data.part p, unnest(ARRAY[p.part_number, p.in_house_number] || p.alternative_numbers) n
        WHERE p.id = ANY (ids) AND btrim(n) <> ''
        RETURNING number_key)
    SELECT keys || ARRAY(SELECT number_key FROM added) INTO keys;

    DELETE FROM data.part_key k
    WHERE k.number_key = ANY (keys) AND NOT EXISTS (SELECT FROM data.part_alias a WHERE a.number_key = k.number_key);

    INSERT INTO data.part_key AS k (number_key, part_id, by_manufacturer)
    SELECT number_key, CASE WHEN count(*) = 1 THEN min(id) END,
           CASE WHEN count(*) > 1
               THEN coalesce(jsonb_object_agg(manufacturer_key, id) FILTER (WHERE namesakes = 1), '{}') END
    FROM (
        SELECT a.number_key, p.id, p.manufacturer_key,
               rank() OVER (PARTITION BY a.number_key ORDER BY p.number_key <> a.number_key) AS place,
               count(*) OVER (PARTITION BY a.number_key, p.number_key <> a.number_key, p.manufacturer_key) AS namesakes
        FROM data.part_alias a JOIN data.part p ON p.id = a.part_id
        WHERE a.number_key = ANY (keys)
    ) holder
    WHERE place = 1
    GROUP BY number_key
    ON CONFLICT (number_key) DO UPDATE SET part_id = excluded.part_id, by_manufacturer = excluded.by_manufacturer
    WHERE (k.part_id, k.by_manufacturer) IS DISTINCT FROM (excluded.part_id, excluded.by_manufacturer);
    RETURN NULL;
END $$;

CREATE TRIGGER index_inserted AFTER INSERT ON data.part
REFERENCING NEW TABLE AS changed EXECUTE FUNCTION engine.index_part_numbers();
CREATE TRIGGER index_updated AFTER UPDATE ON data.part
REFERENCING NEW TABLE AS changed EXECUTE FUNCTION engine.index_part_numbers();
CREATE TRIGGER index_deleted AFTER DELETE ON data.part
REFERENCING OLD TABLE AS changed EXECUTE FUNCTION engine.index_part_numbers();

-- The part that a row of part_key means for a line of this manufacturer. Null: the tie stands.
CREATE FUNCTION engine.part_of(part_id bigint, by_manufacturer jsonb, manufacturer text) RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(part_id, (by_manufacturer ->> engine.key_of(manufacturer))::bigint)
$$;
