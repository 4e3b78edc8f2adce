-- Jobs run one at a time, under the advisory lock (61709, 40), which ends with its process.
-- A standby cannot see that lock.
CREATE OR REPLACE VIEW rel.field_jobs AS
SELECT j.id AS job_id,
       CASE WHEN j.status <> 'running' THEN j.status
           WHEN j.id = (SELECT max(id) FROM data.field_job) AND (pg_is_in_recovery() OR EXISTS (
               SELECT FROM pg_locks l JOIN pg_database d ON d.oid = l.database
               WHERE l.locktype = 'advisory' AND l.classid = 61709 AND l.objid = 40 AND l.objsubid = 2
                   AND l.granted AND d.datname = current_database()))
           THEN 'running' ELSE 'interrupted' END AS status,
       j.kind, j.file, j.file_sha256, j.options, j.rows_read, j.rows_rejected,
       j.records_new, j.records_revised, j.records_unchanged, j.message, j.warnings,
       j.started_at, j.started_by, j.finished_at, j.retracted_at, j.retracted_by, j.retraction_reason
FROM data.field_job j;

CALL engine.describe_view('rel.field_jobs',
    'Every import of field data, whatever its outcome.',
    '{data.field_job}', ARRAY[
    ['job_id', 'Number of the job. A later job revises an earlier one.'],
    ['status', 'running, done, duplicate, failed, cancelled, interrupted or retracted. '
        'Only the evidence of a job that is done counts.']]);

CREATE OR REPLACE VIEW rel.field_bad_rows AS
SELECT job_id, source_row, header, reason FROM data.field_bad_row;

CALL engine.describe_view('rel.field_bad_rows',
    'Why rows of a job''s file were bad. A job that failed keeps its first 1,000.',
    '{data.field_bad_row}');

CREATE OR REPLACE VIEW rel.rate_evidence AS
SELECT e.rate_id, e.job_id, e.component_hours, e.failures,
       j.status, j.kind, j.file, j.file_sha256, j.started_at, j.started_by
FROM data.rate_evidence e JOIN data.field_job j ON j.id = e.job_id;

CALL engine.describe_view('rel.rate_evidence',
    'The jobs that each derived rate rests on.',
    '{data.rate_evidence, data.field_job}', ARRAY[
    ['status', 'The job''s status: done or retracted.']]);
