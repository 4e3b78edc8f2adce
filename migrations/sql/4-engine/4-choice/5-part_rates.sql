-- The one derived table: each part's approved rates, gathered into a row so that a line finds them in one step.
-- Every part that has a rate of any status has a row, which depends on nothing but the part's rows of data.rate.
-- No policy, source, model or date can make it stale, because each request applies those itself.
-- Like all of schema engine, it is built anew by every upgrade.
CREATE TABLE engine.part_rates (
    part_id bigint PRIMARY KEY,
    leader engine.offer,       -- the first by preference, where no source comes before another; null: no rates
    rival_sources text[],      -- the sources of the leader's class and basis, among which a policy's order decides
    others engine.offer[]);

-- The rows of that table, from nothing: for some parts or for all, and with one rate more if `also_rate` names it.
-- A rate that has expired never comes back, so it goes last once no running transaction can still be using it.
CREATE FUNCTION engine.gather_part_rates(
    parts bigint[], of_all boolean, today date, also_rate bigint, without_field_rates boolean)
RETURNS SETOF engine.part_rates
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT part_id, offers[1], rival_sources, offers[2:]
    FROM (
        SELECT part_id,
            array_agg(offer ORDER BY is_over, preference) AS offers,
            array_agg((offer).source ORDER BY preference) FILTER (WHERE standing = 1) AS rival_sources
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

-- A rate is never deleted or moved to another part, and a draft changes nothing but that its part has a row.
CREATE FUNCTION engine.keep_part_rates() RETURNS trigger
LANGUAGE plpgsql SET plan_cache_mode = force_custom_plan SET enable_nestloop = off SET jit = off AS $$
DECLARE
    named bigint[];
    parts bigint[];
BEGIN
    SELECT array_agg(DISTINCT part_id), array_agg(DISTINCT part_id) FILTER (WHERE status NOT IN ('draft', 'rejected'))
    INTO named, parts FROM changed WHERE part_id IS NOT NULL;
    IF named IS NULL THEN
        RETURN NULL;
    END IF;

    INSERT INTO engine.part_rates (part_id)
    SELECT unnest(named) EXCEPT SELECT part_id FROM engine.part_rates WHERE part_id = ANY (named) ORDER BY 1
    ON CONFLICT DO NOTHING;
    IF parts IS NULL THEN
        RETURN NULL;
    END IF;

    -- Of two writers, the second waits here, and then gathers what the first has committed.
    -- One that reads from an older snapshot gets a serialization failure instead.
    PERFORM FROM engine.part_rates WHERE part_id = ANY (parts) ORDER BY part_id FOR NO KEY UPDATE;

    UPDATE engine.part_rates kept SET leader = fresh.leader, rival_sources = fresh.rival_sources, others = fresh.others
    FROM unnest(parts) part (id)
    LEFT JOIN engine.gather_part_rates(parts, false, current_date, NULL, false) fresh ON fresh.part_id = part.id
    WHERE kept.part_id = part.id AND kept.part_id = ANY (parts);
    RETURN NULL;
END $$;

CREATE TRIGGER gather_inserted AFTER INSERT ON data.rate REFERENCING NEW TABLE AS changed
EXECUTE FUNCTION engine.keep_part_rates();
CREATE TRIGGER gather_updated AFTER UPDATE ON data.rate REFERENCING NEW TABLE AS changed
EXECUTE FUNCTION engine.keep_part_rates();

-- Also for a bulk load that switches the other triggers off with session_replication_role.
ALTER TABLE data.rate ENABLE ALWAYS TRIGGER gather_inserted, ENABLE ALWAYS TRIGGER gather_updated;

-- Two statements, because a join of them would be quadratic on the statistics that a restore leaves behind.
INSERT INTO engine.part_rates SELECT * FROM engine.gather_part_rates(NULL, true, current_date, NULL, false);
INSERT INTO engine.part_rates (part_id)
SELECT part_id FROM data.rate WHERE part_id IS NOT NULL EXCEPT SELECT part_id FROM engine.part_rates;

ANALYZE engine.part_rates;
