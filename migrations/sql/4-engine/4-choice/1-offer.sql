-- Stage 4, the choice: which rate a line gets (Annex D). The rates of a part or of a type are narrowed to a shortlist
-- once for the whole request, and each line takes the best of its part's and its type's.

CREATE FUNCTION engine.source_classes() RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT '{user, manufacturer, handbook}'::text[] $$;

CREATE FUNCTION engine.bases() RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT '{field, test, expert, handbook}'::text[] $$;

-- A small record is stored packed, and is unpacked anew for each field that is read. This unpacks it once.
CREATE FUNCTION engine.unpacked(x engine.offer) RETURNS engine.offer
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT (ARRAY[x])[1] $$;

-- The set of those that are not null.
CREATE FUNCTION engine.conditions_among(
    stated_at_c float8, stated_ambient_c float8, theta_ref_c float8, activation_energy_ev float8,
    self_heating_k float8, power_w float8, power_ratio float8, voltage_v float8, voltage_ratio float8,
    current_a float8, current_ratio float8, cycles_per_hour float8, stress_region int, load text, supply text)
RETURNS bigint
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
    RETURN engine.inputs_if(stated_at_c IS NOT NULL, 'stated_at_c')
        | engine.inputs_if(stated_ambient_c IS NOT NULL, 'stated_ambient_c')
        | engine.inputs_if(theta_ref_c IS NOT NULL, 'theta_ref_c')
        | engine.inputs_if(activation_energy_ev IS NOT NULL, 'activation_energy_ev')
        | engine.inputs_if(self_heating_k IS NOT NULL, 'self_heating_k')
        | engine.inputs_if(power_w IS NOT NULL, 'power_w')
        | engine.inputs_if(power_ratio IS NOT NULL, 'power_ratio')
        | engine.inputs_if(voltage_v IS NOT NULL, 'voltage_v')
        | engine.inputs_if(voltage_ratio IS NOT NULL, 'voltage_ratio')
        | engine.inputs_if(current_a IS NOT NULL, 'current_a')
        | engine.inputs_if(current_ratio IS NOT NULL, 'current_ratio')
        | engine.inputs_if(cycles_per_hour IS NOT NULL, 'cycles_per_hour')
        | engine.inputs_if(stress_region IS NOT NULL, 'stress_region')
        | engine.inputs_if(load IS NOT NULL, 'load')
        | engine.inputs_if(supply IS NOT NULL, 'supply');
END $$;

-- Every rate of a part or a type, of any status; or `of_series`, those of series in place of those of types.
CREATE FUNCTION engine.offers(without_field_rates boolean, of_series boolean DEFAULT false)
RETURNS TABLE (id bigint, part_id bigint, component_type text, status text, offer engine.offer)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT x.id, x.part_id, x.component_type, x.status, ROW(
        x.id,
        x.stated_fit,
        array_position(engine.source_classes(), x.source_class),
        x.confidence_factor IS NULL AND x.per = 'part' AND x.unit <> 'per cycle',
        x.unit = 'per cycle',
        x.stated_ambient_c IS NOT NULL AND x.theta_ref_c IS NULL,
        x.seed_key IS NULL
            AND coalesce(x.self_heating_k, x.power_w, x.power_ratio, x.voltage_v, x.voltage_ratio, x.current_a,
                x.current_ratio) IS NOT NULL,
        x.stated_at_c, x.stated_ambient_c, x.theta_ref_c, x.activation_energy_ev,
        x.voltage_ratio, x.voltage_v, x.current_ratio, x.stress_model, x.environment,
        coalesce(1000000 - cardinality(string_to_array(x.component_type, '.')), 0),
        array_position(engine.bases(), x.basis),
        CASE WHEN x.seed_key IS NULL THEN engine.conditions_among(
            x.stated_at_c, x.stated_ambient_c, x.theta_ref_c, x.activation_energy_ev, x.self_heating_k, x.power_w,
            x.power_ratio, x.voltage_v, x.voltage_ratio, x.current_a, x.current_ratio, x.cycles_per_hour,
            x.stress_region, x.load, x.supply) END,
        x.source, x.status, x.per, x.provisional,
        x.issued_on, x.valid_until, x.purpose, x.size_above, x.size_up_to, x.supply, x.confidence_factor,
        x.cycles_per_hour, x.stress_region, x.load,
        x.includes_attachment, x.data_until, x.component_hours, x.failures, x.confidence_level, x.note, x.flag,
        x.variant, x.is_nearest, nullif(x.observed_in, '{}'),
        CASE WHEN of_series THEN ROW(x.part_series, x.series_manufacturer, x.component_type)::engine.series END,
        NULL, NULL
    )::engine.offer
    FROM rate x
    WHERE (x.part_id IS NOT NULL OR (x.part_series IS NOT NULL) = of_series)
        AND (NOT without_field_rates OR NOT EXISTS (SELECT FROM data.rate_evidence e WHERE e.rate_id = x.id))
$$;

-- What stands in where a line has no rate: no figure, stated at the type's reference conditions.
CREATE FUNCTION engine.no_offer(r engine.request) RETURNS engine.offer
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    x engine.offer;
BEGIN
    x.stress_model := 'iec-61709';
    x.environment := 'E1';
    x.is_per_part := true;
    x.activation_energy_ev := r.activation_energy_ev;
    RETURN x;
END $$;
