CREATE OR REPLACE VIEW rel.policies AS
SELECT name, source_order, only_source, max_age_years, min_component_hours, min_failures, justification,
       handbook, nearest_last
FROM data.policy;

CALL engine.describe_view('rel.policies', 'The named rules for choosing among rates.', '{data.policy}');

CREATE OR REPLACE VIEW rel.decisions AS
SELECT d.id AS decision_id, CASE WHEN d.rate_id IS NULL THEN 'accepted-risk' ELSE 'pin' END AS kind,
       p.manufacturer, p.part_number,
       a.name AS assembly, d.designator, d.rate_id, d.justification, c.committed_at AS decided_at, c.actor AS decided_by
FROM data.decision d JOIN history.change c ON c.id = d.change_id
LEFT JOIN data.part p ON p.id = d.part_id LEFT JOIN data.assembly a ON a.id = d.assembly_id;

CALL engine.describe_view('rel.decisions', 'Pinned rates and accepted risks (D.2).',
    '{data.decision, data.part}', ARRAY[
    ['decision_id', 'Number of the decision.'],
    ['kind', 'pin or accepted-risk.'],
    ['assembly', 'The assembly, for a decision on one line.'],
    ['decided_at', 'When it was made.'], ['decided_by', 'Who made it.']]);

CREATE OR REPLACE VIEW rel.saved_predictions AS
SELECT s.name, s.result ->> 'name' AS subject, (s.result ->> 'total_fit')::float8 AS total_fit,
       (s.result ->> 'complete')::boolean AS complete,
       (s.result -> 'settings' ->> 'as_of')::timestamptz AS data_as_of,
       c.committed_at AS saved_at, c.actor AS saved_by, s.justification, s.request, s.result
FROM data.saved_prediction s JOIN history.change c ON c.id = s.change_id;

CALL engine.describe_view('rel.saved_predictions', 'Frozen predictions.', '{data.saved_prediction}', ARRAY[
    ['subject', 'The file or assembly.'],
    ['total_fit', 'The total in FIT.'],
    ['complete', 'Whether every part had a rate.'],
    ['data_as_of', 'The as_of that repeats it.'], ['saved_at', 'When it was saved.'], ['saved_by', 'Who saved it.']]);
