-- Stage 4, the choice: which rate a line gets (Annex D). The rates of a part or of a type are narrowed to a shortlist
-- once for the whole request, and each line takes the best of its part's and its type's.

-- A rate as the engine carries it: columns of data.rate, and nothing that any other row could change.
CREATE TYPE engine.offer AS (
    id bigint,
    class_rank int,            -- user 1, manufacturer 2, handbook 3
    breadth int,               -- 0 for one part; for a type, the larger the nearer it is to the top of the tree
    basis_rank int,            -- field 1, test 2, expert 3, handbook 4
    stress_model text,
    environment text,
    source text,
    status text,
    per text,
    is_per_cycle boolean,
    provisional boolean,
    stated_fit float8,
    issued_on date,
    valid_until date,
    purpose text,
    size_above bigint,
    size_up_to bigint,
    supply text,
    confidence_factor float8,
    theta_ref_c float8,
    stated_at_c float8,
    stated_ambient_c float8,
    activation_energy_ev float8,
    voltage_ratio float8,
    voltage_v float8,
    current_ratio float8,
    cycles_per_hour float8,
    stress_region int,
    load text,
    includes_attachment boolean,
    data_until date,
    component_hours float8,
    failures int,
    confidence_level float8,
    note text,
    flag text,
    variant text,
    is_nearest boolean);

CREATE FUNCTION engine.source_classes() RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT '{user, manufacturer, handbook}'::text[] $$;

CREATE FUNCTION engine.bases() RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT '{field, test, expert, handbook}'::text[] $$;

-- A small record is stored packed, and is unpacked anew for each field that is read. This unpacks it once.
CREATE FUNCTION engine.unpacked(x engine.offer) RETURNS engine.offer
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT (ARRAY[x])[1] $$;

-- Every rate, of any status.
CREATE FUNCTION engine.offers(without_field_rates boolean)
RETURNS TABLE (id bigint, part_id bigint, component_type text, status text, offer engine.offer)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT x.id, x.part_id, x.component_type, x.status, ROW(
        x.id,
        array_position(engine.source_classes(), x.source_class),
        coalesce(100 - cardinality(string_to_array(x.component_type, '.')), 0),
        array_position(engine.bases(), x.basis),
        x.stress_model, x.environment, x.source, x.status, x.per, x.unit = 'per cycle', x.provisional, x.stated_fit,
        x.issued_on, x.valid_until, x.purpose, x.size_above, x.size_up_to, x.supply, x.confidence_factor,
        x.theta_ref_c, x.stated_at_c, x.stated_ambient_c, x.activation_energy_ev,
        x.voltage_ratio, x.voltage_v, x.current_ratio, x.cycles_per_hour, x.stress_region, x.load,
        x.includes_attachment, x.data_until, x.component_hours, x.failures, x.confidence_level, x.note, x.flag,
        x.variant, x.is_nearest
    )::engine.offer
    FROM rate x
    WHERE NOT without_field_rates OR NOT EXISTS (SELECT FROM data.rate_evidence e WHERE e.rate_id = x.id)
$$;

-- What stands in where a line has no rate: no figure, stated at the type's reference conditions.
CREATE FUNCTION engine.no_offer(r engine.request) RETURNS engine.offer
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    x engine.offer;
BEGIN
    x.stress_model := 'iec-61709';
    x.environment := 'E1';
    x.activation_energy_ev := r.activation_energy_ev;
    RETURN x;
END $$;
