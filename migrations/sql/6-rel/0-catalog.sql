CREATE OR REPLACE VIEW rel.failure_rate_catalog AS
SELECT x.id AS rate_id, x.part_id,
       p.manufacturer, p.part_number, p.in_house_number, p.alternative_numbers, p.data_sheet_url,
       t.code AS component_type, coalesce(p.iec_class, t.iec_class) AS iec_class, p.description, p.technology,
       p.transistors, p.gates, p.memory_bits, p.pins, x.size_above, x.size_up_to,
       p.length_mm, p.width_mm, p.height_mm, p.housing,
       p.max_temp_c, p.rth_k_per_w, p.rated_voltage_v, p.rated_current_a, p.rated_power_w,
       p.quality, p.compliance, p.manufacturing_notes,
       x.function, x.usage_environment,
       x.source_class, x.source, x.basis, x.purpose, x.failure_rate, x.unit, x.per, x.stated_fit, x.confidence_factor,
       x.theta_ref_c, x.stated_at_c, x.stated_ambient_c,
       x.voltage_ratio, x.voltage_v, x.current_ratio, x.cycles_per_hour,
       x.stress_region, x.load, x.supply, x.environment,
       x.failure_criterion, x.interval_from_hours, x.interval_to_hours, x.includes_attachment,
       x.stress_model, x.activation_energy_ev, t.theta_ref_c AS type_theta_ref_c,
       t.temperature_model, t.voltage_model, t.current_model, t.contact_model,
       x.component_hours, x.failures, x.failure_terminated, x.data_from, x.data_until,
       (current_date - coalesce(x.data_until, x.issued_on)) / 365.25::float8 AS age_years,
       x.calculation_reference, x.imported_from,
       x.confidence_level, x.lower_limit_fit, x.upper_limit_fit, x.interval_level,
       x.prior_rate_id, x.prior_weight_failures,
       x.provisional, x.note, x.objection, x.overridden, x.flag,
       x.originator, x.issued_on, x.valid_until, x.stored_at, x.stored_by,
       x.status, x.decided_at, x.decided_by, x.decision_reason,
       x.retired_at, x.retired_by, x.retirement_reason, x.supersedes_id,
       x.seed_key IS NOT NULL AS is_shipped, x.change_id,
       x.variant, x.is_nearest, s.caveat AS source_caveat,
       x.self_heating_k, x.power_w, x.power_ratio, x.current_a,
       x.part_series, x.series_manufacturer, x.mode_shares, x.observed_in
FROM data.rate x
LEFT JOIN data.source s ON s.name = x.source
LEFT JOIN data.part p ON p.id = x.part_id
LEFT JOIN data.component_type t ON t.code = coalesce(x.component_type, p.component_type);

CALL engine.describe_view('rel.failure_rate_catalog',
    'Table C.1: a row per rate, of any status, with its part and type.',
    '{data.rate, data.part, data.component_type}', ARRAY[
    ['source_caveat', 'What there is to say wherever its source is named, such as that it is second-hand.'],
    ['rate_id', 'Number of the rate.'], ['component_type', 'The type that the rate is for, or its part''s type.'],
    ['iec_class', 'IEC 61360 class of the part, or else of its type.'],
    ['type_theta_ref_c', 'The type''s reference temperature in °C. Null for a family; size bands may move it.'],
    ['age_years', 'Years since the last day of the data, or else since the date of issue.'],
    ['is_shipped', 'Whether the rate ships with the product.']]);

CREATE OR REPLACE FUNCTION rel.catalog_in_class(iec_class text) RETURNS SETOF rel.failure_rate_catalog
LANGUAGE plpgsql STABLE AS $$
DECLARE
    subtree text := regexp_replace(upper(btrim(iec_class)), '^IECREF:CO:', '');
BEGIN
    IF NOT EXISTS (SELECT FROM data.iec_class WHERE code = subtree) THEN
        PERFORM engine.refuse(format(
            'There is no IEC 61360 class "%s". A class looks like EE:CAP:FIX; rel.iec_classes lists them.',
            iec_class), 'RL002');
    END IF;
    RETURN QUERY SELECT * FROM rel.failure_rate_catalog c WHERE starts_with(c.iec_class || ':', subtree || ':');
END $$;

COMMENT ON FUNCTION rel.catalog_in_class IS
'The catalogue for an IEC 61360 class, such as EE:CAP, and all classes under it.';

CREATE OR REPLACE VIEW rel.parts AS
SELECT p.id AS part_id, p.manufacturer, p.part_number, p.in_house_number, p.alternative_numbers, p.data_sheet_url,
       p.component_type,
       coalesce(p.iec_class, t.iec_class) AS iec_class, p.description, p.technology,
       p.transistors, p.gates, p.memory_bits, p.pins, p.elements,
       p.length_mm, p.width_mm, p.height_mm, p.housing, p.max_temp_c, p.rth_k_per_w,
       p.rated_voltage_v, p.rated_current_a, p.rated_power_w,
       p.resistance_ohm, p.capacitance_f, p.quality, p.contact, p.bare_chip, p.compliance, p.manufacturing_notes,
       p.package, p.frequency_hz, p.mil_style, p.mil_inputs, p.fides_style, p.placement
FROM data.part p JOIN data.component_type t ON t.code = p.component_type;

CALL engine.describe_view('rel.parts', 'The stored parts.', '{data.part}', ARRAY[
    ['part_id', 'Number of the part.'], ['iec_class', 'IEC 61360 class of the part, or else of its type.']]);

CREATE OR REPLACE VIEW rel.sources AS
SELECT s.name, s.title, s.enabled,
       (SELECT count(*) FROM data.rate x WHERE x.source = s.name AND x.status = 'approved') AS approved_rates,
       s.provenance, s.caveat, s.only_if_named
FROM data.source s;

CALL engine.describe_view('rel.sources', 'The named origins of rates.', '{data.source}', ARRAY[
    ['approved_rates', 'Number of its approved rates.']]);

CREATE OR REPLACE VIEW rel.assemblies AS
SELECT a.name AS assembly, a.revision, c.committed_at AS stored_at, c.actor AS stored_by, a.imported_from
FROM data.assembly a JOIN history.change c ON c.id = a.change_id;

CALL engine.describe_view('rel.assemblies', 'The stored assemblies.', '{data.assembly}', ARRAY[
    ['assembly', 'Name.'], ['stored_at', 'When this revision was stored.'], ['stored_by', 'Who stored it.']]);

CREATE OR REPLACE VIEW rel.assembly_lines AS
SELECT a.name AS assembly, l.line_number, l.designators, l.quantity, l.fitted,
       l.manufacturer, l.part_number, l.component_type, l.guessed_type,
       l.value, l.footprint, l.description, l.sub_assembly, l.redundancy, l.required
FROM data.assembly a JOIN data.assembly_line l ON l.assembly_id = a.id;

CALL engine.describe_view('rel.assembly_lines',
    'The lines of each assembly as they were imported. rel.predict gives them with their conditions.',
    '{data.assembly_line}', ARRAY[['assembly', 'Name of the assembly.']]);
