-- A line with its part, its type and its conditions settled. The first five columns are all that the choice of rate depends on;
-- none of them is null, so that they join by hashing.
CREATE TYPE engine.line AS (
    part_key bigint, type_key text, size_key bigint, inputs int, pinned_rate_id bigint,
    root_id bigint, assembly text, location text, path int[], copies bigint, redundancy jsonb,
    designators text[], quantity bigint, fitted boolean, sub_assembly text, manufacturer text, part_number text, value text, description text,
    reader_notes text[], part_manufacturer text, part_is_ambiguous boolean, part_type text,
    declared_type text, type_basis text, guess_evidence text, size_is_assumed boolean, justification text,
    ambient_c float8, environment text, stated_theta_c float8, self_heating_k float8, power_w float8, rth_k_per_w float8, max_temp_c float8,
    voltage_v float8, voltage_ratio float8, rated_voltage_v float8, current_a float8, current_ratio float8,
    power_ratio float8, stated_power_ratio float8, rated_power_w float8,
    cycles_per_hour float8, load text, supply text, stress_region int, contact text, duty float8, wait_temp_c float8,
    drift_sensitive boolean, bare_chip boolean, quality text, application text, technology text,
    resistance_ohm float8, capacitance_f float8, pins int, elements int);

-- A parts count (B.1) drops every stated stress, which leaves the reference conditions.
CREATE FUNCTION engine.stressed(r engine.request, stress anyelement) RETURNS anyelement
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT CASE WHEN r.method = 'stress' THEN stress END $$;

-- A line's rating wins over its stored part's, unless the line's note shows that it was only read out of a text.
CREATE FUNCTION engine.rating(name text, of_line anyelement, notes text[], of_part anyelement) RETURNS anyelement
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN of_line IS NULL THEN of_part WHEN of_part IS NULL THEN of_line
        WHEN strpos(array_to_string(notes, ' '), name || ' taken as ' || of_line::text || ' from') > 0 THEN of_part ELSE of_line END
$$;

CREATE FUNCTION engine.lines(r engine.request, placements engine.placement[], file_lines data.assembly_line[]) RETURNS SETOF engine.line
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT coalesce(p.id, 0), coalesce(t.code, ''), coalesce(given.size, t.assumed_size, 0),
        engine.input_bit('pins', given.pins IS NOT NULL OR t.assumed_pins IS NOT NULL)
            | engine.input_bit('cycles_per_hour', l.cycles_per_hour > 0)
            | engine.input_bit('rated_power_w', given.rated_power_w IS NOT NULL)
            | engine.input_bit('quality', given.quality IS NOT NULL)
            | engine.input_bit('application', l.application IS NOT NULL)
            | engine.input_bit('technology', given.technology IS NOT NULL)
            | engine.input_bit('resistance_ohm', given.resistance_ohm IS NOT NULL)
            | engine.input_bit('capacitance_f', given.capacitance_f IS NOT NULL)
            | engine.input_bit('supply ac', l.supply = 'ac') | engine.input_bit('supply dc', l.supply = 'dc'),
        coalesce(CASE WHEN own.decision IS NULL THEN d.rate_id ELSE (own.decision ->> 'rate_id')::bigint END, 0),
        l.root_id, l.holder_name, l.location, l.route || l.line_number, l.copies,
        engine.with_group(l.outer_redundancy, l.route || l.line_number, l.redundancy, l.quantity, l.required, l.copies),
        l.designators, l.copies * l.quantity, l.fitted, l.sub_assembly, l.manufacturer, l.part_number, l.value, l.description,
        CASE WHEN p.id IS NOT NULL AND l.notes <> '{}' AND (l.pins, l.rated_voltage_v, l.rated_current_a, l.rated_power_w, l.memory_bits, l.elements)
                <> (given.pins, given.rated_voltage_v, given.rated_current_a, given.rated_power_w, given.memory_bits, given.elements)
            THEN l.notes || 'the stored part''s ratings are used in place of those from the text'::text ELSE l.notes END,
        p.manufacturer, k.number_key IS NOT NULL AND p.id IS NULL, p.component_type,
        t.declared,
        CASE WHEN l.component_type IS NOT NULL THEN 'stated' WHEN p.id IS NOT NULL THEN 'stored'
             WHEN l.guessed_type IS NULL THEN NULL WHEN l.guess_is_sure THEN 'sure' ELSE 'assumed' END,
        l.guess_evidence, given.size IS NULL, coalesce(own.decision ->> 'justification', d.justification),
        coalesce(engine.stressed(r, coalesce(l.ambient_c, l.outer_ambient_c) + coalesce(l.temperature_rise_k, 0) - r.cooler_k), 40),
        coalesce(engine.stressed(r, coalesce(l.environment, l.outer_environment)), 'E1'),
        engine.stressed(r, l.theta_op_c - r.cooler_k), engine.stressed(r, l.self_heating_k * r.load), engine.stressed(r, l.power_w * r.load),
        coalesce(l.rth_k_per_w, p.rth_k_per_w), coalesce(l.max_temp_c, p.max_temp_c),
        engine.stressed(r, coalesce(l.voltage_v, l.voltage_ratio * given.rated_voltage_v)),
        engine.stressed(r, coalesce(l.voltage_ratio, l.voltage_v / given.rated_voltage_v)
            * CASE WHEN r.voltage_rating_step THEN coalesce(given.rated_voltage_v / engine.next_voltage_rating(given.rated_voltage_v), 1) ELSE 1 END),
        given.rated_voltage_v,
        engine.stressed(r, coalesce(l.current_a, l.current_ratio * given.rated_current_a) * r.load),
        engine.stressed(r, coalesce(l.current_ratio, l.current_a / given.rated_current_a) * r.load),
        engine.stressed(r, coalesce(l.power_ratio, l.power_w / given.rated_power_w) * r.load),
        engine.stressed(r, l.power_ratio * r.load), given.rated_power_w,
        l.cycles_per_hour, engine.stressed(r, l.load), engine.stressed(r, l.supply), engine.stressed(r, l.stress_region), coalesce(l.contact, p.contact),
        coalesce(l.outer_duty * l.duty, l.outer_duty, l.duty), engine.stressed(r, l.wait_temp_c - r.cooler_k),
        engine.stressed(r, l.drift_sensitive), coalesce(l.bare_chip, p.bare_chip), given.quality, l.application, given.technology,
        given.resistance_ohm, given.capacitance_f, given.pins, given.elements
    FROM (
        -- The LIMIT drops nothing. It makes the shared plan expect one board, not ten, and so look parts up instead of reading them all.
        SELECT * FROM (SELECT * FROM unnest(placements) LIMIT cardinality(placements)) pl JOIN assembly_line l ON l.assembly_id = pl.holder_id
        UNION ALL
        SELECT * FROM unnest(placements) pl JOIN unnest(file_lines) l ON l.assembly_id = pl.holder_id WHERE file_lines IS NOT NULL
    ) l
    LEFT JOIN part_key k ON k.number_key = engine.key_of(l.part_number) AND l.sub_assembly IS NULL
    LEFT JOIN part p ON p.id = engine.part_of(k.part_id, k.by_manufacturer, l.manufacturer)
    LEFT JOIN decision d ON d.part_id = p.id
    -- A stated or stored type wins over a guess, and a family stands for its assumed member.
    LEFT JOIN (
        SELECT family.code AS declared, member.code, member.size_measure, member.assumed_size, member.assumed_pins
        FROM component_type family JOIN component_type member ON member.code = coalesce(family.assumed_member, family.code)
    ) t ON t.declared = coalesce(l.component_type, p.component_type, l.guessed_type)
    CROSS JOIN LATERAL (
        SELECT CASE WHEN l.has_decisions THEN (
            SELECT to_jsonb(x) FROM decision x WHERE x.assembly_id = l.holder_id AND x.designator = ANY (l.designators) ORDER BY x.id DESC LIMIT 1) END
    ) own (decision)
    CROSS JOIN LATERAL (
        SELECT CASE t.size_measure WHEN 'memory_bits' THEN engine.rating('memory_bits', l.memory_bits, l.notes, p.memory_bits)
                   WHEN 'transistors' THEN coalesce(l.transistors, l.gates * 5, p.transistors, p.gates * 5) END AS size,
               engine.rating('pins', l.pins, l.notes, p.pins) AS pins,
               engine.rating('elements', l.elements, l.notes, p.elements) AS elements,
               engine.rating('memory_bits', l.memory_bits, l.notes, p.memory_bits) AS memory_bits,
               engine.rating('rated_voltage_v', l.rated_voltage_v, l.notes, p.rated_voltage_v) AS rated_voltage_v,
               engine.rating('rated_current_a', l.rated_current_a, l.notes, p.rated_current_a) AS rated_current_a,
               engine.rating('rated_power_w', l.rated_power_w, l.notes, p.rated_power_w) AS rated_power_w,
               coalesce(l.quality, p.quality) AS quality, coalesce(l.technology, p.technology) AS technology,
               coalesce(l.resistance_ohm, p.resistance_ohm) AS resistance_ohm, coalesce(l.capacitance_f, p.capacitance_f) AS capacitance_f
    ) given
    -- A sub-assembly shows as its lines. One that has none stays, as a gap.
    WHERE l.sub_assembly IS NULL OR NOT l.fitted
        OR (SELECT a.id FROM assembly a JOIN assembly_line inside ON inside.assembly_id = a.id WHERE a.name = l.sub_assembly LIMIT 1) IS NULL
$$;
