-- A parts count (B.1) drops every stated stress, which leaves the reference conditions.
CREATE FUNCTION engine.stressed(r engine.request, stress anyelement) RETURNS anyelement
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT CASE WHEN r.is_stressed THEN stress END $$;

-- A parts count by MIL-HDBK-217F keeps the environment, by which its Appendix A goes.
CREATE FUNCTION engine.takes_environment(r engine.request) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT r.is_stressed OR coalesce(r.handbook, r.source) = 'mil-hdbk-217f-n2'
$$;

-- The next of the usual voltage ratings, in V.
CREATE FUNCTION engine.next_voltage_rating(rated_v float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT min(v)
    FROM unnest(ARRAY[
        2.5, 4, 6.3, 10, 16, 25, 35, 50, 63, 100, 160, 200, 250, 400, 450, 630, 1000, 1600, 2000, 3000]::float8[]) v
    WHERE v > rated_v
$$;

-- The lines of the placements, settled. The planner merges this into its caller, who pays only for what it reads.
-- It is made in the two forms that follow it, since each would take much longer to plan with the other's sources in it.
SET LOCAL check_function_bodies = off;
DO $do$
DECLARE
    template CONSTANT text := $function$
CREATE FUNCTION engine.%1$s
RETURNS SETOF engine.settled
LANGUAGE sql STABLE PARALLEL SAFE AS $$
SELECT
    pl.root_id,
    pl.copies * l.quantity,
    CASE WHEN NOT l.fitted THEN 'not-fitted'
        WHEN NOT t.is_electrical THEN 'non-electrical'
        WHEN l.sub_assembly IS NOT NULL THEN 'no-data'
        WHEN t.code IS NULL THEN 'unclassified' END,
    ROW(p.id,
        t.code,
        coalesce(given.size, t.assumed_size),
        engine.input_bit('pins', coalesce(l.pins, p.pins, t.assumed_pins) IS NOT NULL)
            | engine.input_bit('cycles_per_hour', l.cycles_per_hour > 0)
            | engine.input_bit('rated_power_w', coalesce(l.rated_power_w, p.rated_power_w) IS NOT NULL)
            | engine.input_bit('quality', given.quality IS NOT NULL)
            | engine.input_bit('application', l.application IS NOT NULL)
            | engine.input_bit('technology', given.technology IS NOT NULL)
            | engine.input_bit('resistance_ohm', given.resistance_ohm IS NOT NULL)
            | engine.input_bit('capacitance_f', given.capacitance_f IS NOT NULL)
            | engine.input_bit('supply ac', l.supply = 'ac')
            | engine.input_bit('supply dc', l.supply = 'dc')
            | engine.input_bit('variant', engine.is_unusual(housed.variant)),
        CASE WHEN given.decision IS NULL THEN d.rate_id ELSE (given.decision ->> 'rate_id')::bigint END,
        housed.variant,
        matched.series
    )::engine.need,
    ROW(coalesce(engine.stressed(r, coalesce(l.ambient_c, pl.outer_ambient_c) + given.rise_k - r.cooler_k), 40),
        CASE WHEN engine.takes_environment(r) THEN coalesce(l.environment, pl.outer_environment, r.environment)
            ELSE 'E1' END,
        coalesce(given.size, t.assumed_size),
        engine.stressed(r, l.theta_op_c - r.cooler_k),
        engine.stressed(r, l.self_heating_k * r.load),
        engine.stressed(r, engine.worse_value(dissipated.w, l.power_ratio, given.rated_power_w) * r.load),
        engine.stressed(r, engine.worse_ratio(dissipated.w, l.power_ratio, given.rated_power_w) * r.load),
        engine.stressed(r, circuit.voltage_v),
        engine.stressed(r,
            engine.worse_ratio(l.voltage_v, l.voltage_ratio, given.rated_voltage_v) * circuit.rating_step),
        engine.stressed(r, circuit.current_a * r.load),
        engine.stressed(r, engine.worse_ratio(l.current_a, l.current_ratio, given.rated_current_a) * r.load),
        l.cycles_per_hour,
        engine.stressed(r, l.load),
        engine.stressed(r, l.supply),
        engine.stressed(r, l.stress_region),
        coalesce(pl.outer_duty * l.duty, pl.outer_duty, l.duty),
        engine.stressed(r, l.wait_temp_c - r.cooler_k),
        engine.stressed(r, l.drift_sensitive),
        l.application,
        coalesce(l.rth_k_per_w, p.rth_k_per_w),
        coalesce(l.max_temp_c, p.max_temp_c),
        given.rated_voltage_v,
        given.rated_current_a,
        given.rated_power_w,
        given.resistance_ohm,
        given.capacitance_f,
        coalesce(l.contact, p.contact),
        coalesce(l.bare_chip, p.bare_chip),
        given.quality,
        given.technology,
        given.pins,
        given.elements,
        housed.package,
        coalesce(l.frequency_hz, p.frequency_hz,
            CASE WHEN t.has_frequency
                THEN engine.read_frequency_hz(l.value, l.part_number, coalesce(l.description, p.description)) END),
        coalesce(l.mil_style, p.mil_style),
        coalesce(l.mil_inputs, p.mil_inputs),
        coalesce(l.fides_style, p.fides_style),
        coalesce(l.placement, p.placement),
        r.is_stressed,
        coalesce(engine.stressed(r, r.load), 1),
        CASE WHEN engine.stressed(r, l.power_ratio) IS NULL THEN false
            ELSE coalesce(dissipated.w / given.rated_power_w <= l.power_ratio, true) END,
        CASE WHEN given.size IS NULL THEN NULL
            WHEN t.size_measure = 'memory_bits' THEN t.size_measure
            WHEN l.transistors IS NOT NULL OR l.gates IS NULL AND p.transistors IS NOT NULL THEN 'transistors'
            ELSE 'gates' END,
        r.steps OR r.with_words,
        r.steps,
        CASE WHEN l.ambient_c IS NULL THEN pl.outer_rise_k + given.rise_k - r.cooler_k END,
        coalesce(l.environment, pl.outer_environment) IS NULL
    )::engine.line,
    ROW(pl.holder_name,
        pl.location,
        pl.route || ARRAY[l.line_number],
        pl.copies,
        engine.with_group(
            pl.outer_redundancy, pl.route || l.line_number, l.redundancy, l.quantity, l.required, pl.copies),
        l.designators,
        l.manufacturer,
        l.part_number,
        l.value,
        l.description,
        l.sub_assembly,
        CASE WHEN cardinality(l.notes) > 0 THEN l.notes END,
        p.manufacturer,
        p.component_type,
        CASE WHEN p.id IS NULL AND l.part_number IS NOT NULL AND l.sub_assembly IS NULL
            THEN engine.is_ambiguous(l.part_number) END,
        t.declared,
        CASE WHEN l.component_type IS NOT NULL THEN 'stated'
            WHEN p.id IS NOT NULL THEN 'stored'
            WHEN of_series.type_code IS NOT NULL THEN 'series'
            WHEN l.guessed_type IS NULL THEN NULL
            WHEN l.guess_is_sure THEN 'sure'
            ELSE 'assumed' END,
        l.guess_evidence,
        given.size IS NULL,
        CASE WHEN cardinality(l.read_from_text) > 0 THEN
            (l.pins, l.elements, l.memory_bits, l.rated_voltage_v, l.rated_current_a, l.rated_power_w)
            <> (given.pins, given.elements, given.memory_bits,
                given.rated_voltage_v, given.rated_current_a, given.rated_power_w) END,
        given.rated_voltage_v > p.rated_voltage_v OR given.rated_current_a > p.rated_current_a
            OR given.rated_power_w > p.rated_power_w OR l.max_temp_c > p.max_temp_c,
        coalesce(given.decision ->> 'justification', d.justification),
        engine.inputs_stated_on(l),
        engine.statement_of(l),
        CASE WHEN cardinality(l.read_from_text) > 0 THEN l.read_from_text END,
        CASE WHEN r.steps THEN '{"frequency_hz": "text"}'
            || engine.origins(engine.statement_of(l), l.read_from_text, p.id, t.size_measure) END
    )::engine.listing,
    ROW(p.leader, p.rival_sources, p.is_outranked, p.others)::engine.part_rates,
    %4$s::engine.part_shortlist
FROM unnest(placements) pl
JOIN %2$s l ON l.assembly_id = pl.holder_id
LEFT JOIN (%3$s p LEFT JOIN decision d ON d.part_id = p.id)
    ON p.number = engine.key_of(l.part_number) AND l.sub_assembly IS NULL
    -- For IS NULL the planner would expect few parts, and make their hash table too small.
    AND (num_nulls(p.only_for) <> 0 OR p.only_for = engine.key_of(l.manufacturer))
CROSS JOIN LATERAL (
    SELECT CASE WHEN r.series_starts IS NOT NULL AND l.sub_assembly IS NULL
        THEN engine.series_of(r, l.part_number, p.part_number, coalesce(l.manufacturer, p.manufacturer)) END
) matched (series)
CROSS JOIN LATERAL (
    SELECT engine.type_of_series(matched.series, coalesce(l.guessed_type, ''), coalesce(r.toggled_rate, 0))
) of_series (type_code)
-- A stated or stored type wins over that of a series, and that over a guess.
LEFT JOIN (
    SELECT *, code <> 'non-electrical' AS is_electrical, engine.has_frequency(code),
        r.package_types IS NOT NULL AND code <> ALL (r.package_types) AS needs_no_package
    FROM engine.members()
) t ON t.declared = coalesce(l.component_type, p.component_type, of_series.type_code, l.guessed_type)
-- The planner copies the whole query for each of these steps, so they are few.
CROSS JOIN LATERAL (
    SELECT engine.rating('pins', l.pins, l.read_from_text, p.pins) AS pins,
        engine.rating('elements', l.elements, l.read_from_text, p.elements) AS elements,
        engine.rating('memory_bits', l.memory_bits, l.read_from_text, p.memory_bits) AS memory_bits,
        engine.rating('rated_voltage_v', l.rated_voltage_v, l.read_from_text, p.rated_voltage_v) AS rated_voltage_v,
        engine.rating('rated_current_a', l.rated_current_a, l.read_from_text, p.rated_current_a) AS rated_current_a,
        engine.rating('rated_power_w', l.rated_power_w, l.read_from_text, p.rated_power_w) AS rated_power_w,
        coalesce(l.quality, p.quality) AS quality,
        coalesce(l.technology, p.technology) AS technology,
        coalesce(l.resistance_ohm, p.resistance_ohm) AS resistance_ohm,
        coalesce(l.capacitance_f, p.capacitance_f) AS capacitance_f,
        CASE t.size_measure
            WHEN 'memory_bits' THEN engine.rating('memory_bits', l.memory_bits, l.read_from_text, p.memory_bits)
            WHEN 'transistors' THEN coalesce(l.transistors, l.gates * 5, p.transistors, p.gates * 5) END AS size,
        coalesce(l.temperature_rise_k, 0) AS rise_k,
        CASE WHEN pl.decisions ?| l.designators THEN engine.line_decision(pl.decisions, l.designators) END AS decision
) given
CROSS JOIN LATERAL (
    SELECT engine.worse_value(l.voltage_v, l.voltage_ratio, given.rated_voltage_v) AS voltage_v,
        engine.worse_value(l.current_a, l.current_ratio, given.rated_current_a) AS current_a,
        CASE WHEN r.voltage_rating_step
            THEN coalesce(given.rated_voltage_v / engine.next_voltage_rating(given.rated_voltage_v), 1)
            ELSE 1 END AS rating_step
) circuit
CROSS JOIN LATERAL (
    SELECT CASE WHEN t.is_resistor AND coalesce(l.voltage_v, l.voltage_ratio, l.current_a, l.current_ratio) IS NOT NULL
        THEN greatest(l.power_w, engine.circuit_power_w(circuit.voltage_v, circuit.current_a, given.resistance_ohm))
        ELSE l.power_w END
) dissipated (w)
CROSS JOIN LATERAL (
    SELECT CASE
            WHEN t.needs_no_package THEN NULL
            -- Only a part number's first word is read, and a short one holds no package.
            WHEN coalesce(l.package, p.package, p.housing, l.footprint, l.value, l.description) IS NULL
                AND coalesce(strpos(l.part_number, '-'), 1) IN (1, 2, 3, 4) THEN NULL
            ELSE engine.read_package(r.package_names, t.code, l.package, p.package, p.housing,
                l.footprint, l.value, l.part_number, l.description) END,
        engine.variant(t.code, given.technology, given.quality, given.resistance_ohm,
            coalesce(given.rated_current_a, l.current_a), coalesce(l.frequency_hz, p.frequency_hz),
            coalesce(given.technology, '') || ' ' || coalesce(l.value, '') || ' ' || coalesce(l.part_number, '')
                || ' ' || coalesce(l.description, p.description, ''))
) housed (package, variant)
WHERE engine.is_shown(l.sub_assembly, l.fitted)
$$
$function$;
BEGIN
    -- `as_of` is the request's, and must be known to the planner: a literal, or an argument of a custom plan.
    EXECUTE format(template,
        'lines(r engine.request, as_of timestamptz, placements engine.placement[], file_lines data.assembly_line[])',
        'engine.listed_lines(file_lines)',
        '(SELECT * FROM engine.parts_in_time() WHERE is_past = (as_of IS NOT NULL))',
        'NULL');
    -- A stream leaves out the columns that no line fills. Each part's rates are judged before its lines are joined.
    EXECUTE format(template,
        'streamed_lines(r engine.request, terms engine.terms, placements engine.placement[])',
        'engine.filled_lines(coalesce(r.filled_columns, -1))',
        'engine.judged_parts(r, terms)',
        'ROW(p.own_leader, p.own_offers)');
END $do$;
SET LOCAL check_function_bodies = on;

-- %s stands for the fields of the request, which each line reads much sooner one by one than out of the whole.
DO $do$ BEGIN EXECUTE format($function$
CREATE FUNCTION engine.settle(r engine.request, placements engine.placement[], file_lines data.assembly_line[])
RETURNS engine.settled[]
LANGUAGE plpgsql STABLE
SET plan_cache_mode = force_generic_plan SET enable_nestloop = on
SET enable_hashjoin = off SET enable_seqscan = off AS $$
BEGIN
    -- Planning takes longer than settling a board, so boards share one plan in each session, which looks each part up
    -- by its key. Other work gets a plan of its own.
    IF r.as_of IS NULL AND NOT engine.holds_lines(placements, 5000 - coalesce(cardinality(file_lines), 0)) THEN
        RETURN ARRAY(SELECT l FROM engine.lines(ROW(%s), NULL, placements, file_lines) l);
    END IF;
    PERFORM set_config('plan_cache_mode', 'force_custom_plan', true),
        set_config('enable_hashjoin', 'on', true),
        set_config('enable_seqscan', 'on', true);
    RETURN ARRAY(SELECT l FROM engine.lines(r, r.as_of, placements, file_lines) l);
END $$
$function$, engine.columns_of('engine.request', 'r'));
END $do$;
