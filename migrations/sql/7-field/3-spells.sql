-- In a chart, units ship in the middle of their month and return in the middle of theirs. A cell covers the ages
-- that fall into its return month and into the warranty, for the units that had not come back before.
CREATE OR REPLACE VIEW rel.field_spells AS
SELECT job_id, part_id, manufacturer, part_number, component_type, kind, basis, conditions, finding,
       coalesce(period_from, observed_on) AS first_day, coalesce(period_until, observed_on) AS last_day,
       coalesce(entry_hours, 0) AS from_hours, hours AS to_hours,
       coalesce(units - failures, 1) AS survivors, failures, hours_from AS failed_after_hours,
       warranty_months
FROM rel.field_records WHERE kind <> 'chart'
UNION ALL
SELECT job_id, part_id, manufacturer, part_number, component_type, kind, basis, conditions, finding,
       shipped_in, (returned_in + interval '1 month')::date - 1,
       greatest(months - 0.5, 0) * hours, least(months + 0.5, warranty) * hours,
       greatest(survivors, 0), failures, greatest(months - 0.5, 0) * hours,
       warranty
FROM (
    SELECT *,
           (sum(units) OVER cohort - sum(failures) OVER (cohort ORDER BY returned_in NULLS FIRST))::bigint AS survivors,
           max(warranty_months) OVER cohort AS warranty,
           (12 * extract(year FROM age(returned_in, shipped_in))
               + extract(month FROM age(returned_in, shipped_in)))::float8 AS months
    FROM rel.field_records WHERE kind = 'chart'
    -- A cell's key is that of its row, a bar and the return month.
    WINDOW cohort AS (
        PARTITION BY part_id, CASE WHEN returned_in IS NULL THEN record_key ELSE left(record_key, -11) END)
) cell
WHERE returned_in IS NOT NULL AND (months > warranty) IS NOT TRUE;

CALL engine.describe_view('rel.field_spells',
    'The current records as groups of units that were watched from one age to another. Totals have no ages: '
    'theirs is one survivor with the hours of all units.',
    '{data.field_record, data.part}', ARRAY[
    ['component_type', 'The part''s type, or the type that the record is of.'],
    ['first_day', 'The first day of the evidence. Null: undated.'],
    ['last_day', 'Its last day.'],
    ['from_hours', 'The age at which all of the group worked, and this observation began.'],
    ['to_hours', 'The age at which it ended.'],
    ['survivors', 'The units that still worked at to_hours. A later cell or snapshot may watch them on.'],
    ['failures', 'The units that had failed by to_hours.'],
    ['failed_after_hours', 'They failed between this age and to_hours. Null: at to_hours exactly.'],
    ['warranty_months', 'For a chart: the age up to which returns are seen, in months. Null: not stated.']]);
