-- The current version of a record is that of the latest job that is done.
-- An undated record replaces all earlier ones of its key.
-- A dated one replaces those of its conditions that its period contains.
CREATE OR REPLACE VIEW rel.field_records AS
WITH live AS NOT MATERIALIZED (
    SELECT * FROM data.field_record WHERE job_id IN (SELECT id FROM data.field_job WHERE status = 'done'))
SELECT r.job_id, r.source_row, r.kind, r.record_key, r.part_id, p.manufacturer, p.part_number,
       coalesce(r.component_type, p.component_type) AS component_type, r.batch, r.basis, r.conditions,
       r.period_from, r.period_until, r.serial, r.shipped_in, r.returned_in, r.hours, r.units, r.failures, r.finding,
       r.hours_from,
       CASE WHEN s.earlier_hours IS NULL THEN r.entry_hours ELSE least(s.earlier_hours, r.hours) END AS entry_hours,
       r.observed_on, r.warranty_months
FROM live r LEFT JOIN data.part p ON p.id = r.part_id
-- A snapshot covers the time since the unit's one before. Its key is that of the unit, a bar and the day.
LEFT JOIN (
    SELECT DISTINCT ON (record_key) record_key,
           lag(hours) OVER (PARTITION BY left(record_key, -11) ORDER BY observed_on) AS earlier_hours
    FROM (
        SELECT DISTINCT ON (record_key) record_key, observed_on, hours FROM live
        WHERE observed_on IS NOT NULL ORDER BY record_key, job_id DESC) snapshot
) s ON s.record_key = r.record_key
WHERE NOT EXISTS (
        SELECT FROM (SELECT record_key, max(job_id) AS job_id FROM live WHERE period_from IS NULL GROUP BY record_key) n
        WHERE n.record_key = r.record_key AND n.job_id > r.job_id)
    AND NOT EXISTS (
        SELECT FROM (
            SELECT record_key, conditions, period_from, period_until, max(job_id) AS job_id
            FROM live WHERE period_from IS NOT NULL GROUP BY 1, 2, 3, 4) n
        WHERE n.record_key = r.record_key AND n.conditions = r.conditions AND n.job_id > r.job_id
            AND n.period_from <= r.period_from AND n.period_until >= r.period_until);

CALL engine.describe_view('rel.field_records',
    'The current totals, lifetimes and cells of warranty charts.',
    '{data.field_record, data.part}', ARRAY[
    ['component_type', 'The part''s type, or the type that the record is of.']]);

-- The first job revises nothing. Here and for the returns, saying so spares the join its rows, which are often most.
CREATE OR REPLACE VIEW rel.field_units AS
WITH live AS NOT MATERIALIZED (
    SELECT * FROM data.field_unit WHERE job_id IN (SELECT id FROM data.field_job WHERE status = 'done'))
SELECT u.job_id, u.source_row, u.assembly_id, a.name AS assembly, coalesce(u.written_serial, u.serial) AS serial,
       u.quantity, u.in_service_on, u.out_of_service_on, u.cutoff, u.hours_per_day, u.ambient_c, u.environment,
       greatest(least(u.out_of_service_on, u.cutoff, u.warranty_end) - u.in_service_on, 0) * u.hours_per_day
           AS operating_hours,
       count(*) FILTER (WHERE u.spell = 1) OVER (PARTITION BY u.serial) > 1 AS serial_is_shared,
       u.serial AS serial_key, u.warranty_end, u.revision, u.states_revision, u.bom_change_id,
       coalesce(u.bom_assembly_id, u.assembly_id) AS bom_assembly_id, u.spell, u.entry_hours, u.next_spell_on
FROM live u JOIN data.assembly a ON a.id = u.assembly_id
WHERE NOT EXISTS (
    SELECT FROM live n WHERE n.serial = u.serial AND n.assembly_id = u.assembly_id AND n.job_id > u.job_id
        AND n.job_id > (SELECT min(job_id) FROM data.field_unit));

CALL engine.describe_view('rel.field_units',
    'The current units and lots in service, a row for each spell.',
    '{data.field_unit}', ARRAY[
    ['assembly', 'Name of the assembly.'],
    ['serial', 'Serial number or lot, in upper case.'],
    ['serial_key', 'The serial as it is compared: without spaces or a number''s leading zeros.'],
    ['operating_hours', 'Hours of each unit in this spell, up to the cut-off or the end of its warranty: '
        'the difference of the dates times hours_per_day. They cover the ages from entry_hours on.'],
    ['bom_assembly_id', 'The assembly that holds its bill of materials: its own, or a copy that came with an export.'],
    ['serial_is_shared',
        'Whether a unit of another assembly has the same serial, so that a return must name its assembly.']]);

CREATE OR REPLACE VIEW rel.field_returns AS
WITH live AS NOT MATERIALIZED (
    SELECT * FROM data.field_return WHERE job_id IN (SELECT id FROM data.field_job WHERE status = 'done'))
SELECT r.job_id, r.source_row, coalesce(r.written_return_id, r.return_id) AS return_id,
       coalesce(r.written_serial, r.serial) AS serial, u.assembly, r.returned_on,
       r.designator, r.part_number, r.quantity, r.finding, r.failure_mode,
       CASE WHEN u.cutoff IS NULL THEN 'no-unit' WHEN r.returned_on < u.in_service_on THEN 'before-service'
           WHEN r.returned_on > u.cutoff THEN 'after-cutoff'
           WHEN u.warranty_end < least(r.returned_on, u.out_of_service_on) THEN 'after-warranty'
           ELSE 'in-service' END AS timing,
       u.entry_hours + (least(r.returned_on, u.out_of_service_on) - u.in_service_on) * u.hours_per_day AS age_hours,
       u.ambient_c, u.environment, r.assembly_id IS NOT NULL AS states_assembly,
       r.return_id AS return_key, r.serial AS serial_key, u.assembly_id, u.revision, u.bom_change_id,
       u.bom_assembly_id, u.spell
FROM live r
-- A return belongs to the last spell that began before its day, or else to the first.
LEFT JOIN rel.field_units u ON u.serial_key = r.serial
    AND coalesce(u.assembly_id = r.assembly_id, NOT u.serial_is_shared)
    AND (u.spell = 1 OR r.returned_on > u.in_service_on) AND (r.returned_on > u.next_spell_on) IS NOT TRUE
WHERE NOT EXISTS (
    SELECT FROM live n WHERE n.return_id = r.return_id AND n.job_id > r.job_id
        AND n.job_id > (SELECT min(job_id) FROM data.field_return));

CALL engine.describe_view('rel.field_returns',
    'The current repair records, a row per removed part, each with its unit.',
    '{data.field_return, data.field_unit}', ARRAY[
    ['assembly', 'The unit''s assembly.'],
    ['assembly_id', 'Its number.'],
    ['return_id', 'The return, in upper case.'],
    ['serial', 'Serial number or lot of the unit, in upper case.'],
    ['return_key', 'The return as it is compared: without spaces or a number''s leading zeros.'],
    ['serial_key', 'The serial as it is compared.'],
    ['spell', 'The unit''s spell in service that the return belongs to, from 1.'],
    ['bom_assembly_id', 'The assembly that holds the unit''s bill of materials.'],
    ['age_hours', 'The unit''s operating hours on that day.'],
    ['timing', 'in-service, or why the return does not count: after-cutoff, after-warranty, '
        'or before-service or no-unit since its unit was revised or retracted.'],
    ['states_assembly', 'Whether the import named the assembly.']]);
