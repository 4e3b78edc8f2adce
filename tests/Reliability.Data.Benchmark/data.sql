-- Seeded synthetic data for the benchmark.
-- At scale 1: 200,000 parts, 1,000,000 rates and 2,000 assemblies of 500 lines.
-- The triggers of rules and history are off, which saves minutes, so this script fills in what they would.
SELECT set_config('benchmark.change', engine.current_change()::text, true);
SET LOCAL session_replication_role = replica;
SELECT setseed(0.61709);
CREATE TEMP TABLE size ON COMMIT DROP AS
SELECT (200000 * s)::int AS parts, (2000 * s)::int AS assemblies,
    current_setting('benchmark.change')::bigint AS change_id
FROM CAST(current_setting('benchmark.scale') AS float8) s;

-- A hundred slots, filled about as types occur on boards.
CREATE TEMP TABLE mix ON COMMIT DROP AS
SELECT (row_number() OVER () - 1)::int AS slot, type
FROM (VALUES
    ('resistor.metal-film', 32), ('capacitor.ceramic', 27), ('capacitor.aluminium.non-solid', 3),
    ('capacitor.tantalum.solid', 2), ('inductor.high-frequency', 3), ('diode.universal', 4), ('diode.suppressor', 2),
    ('opto.led', 3), ('transistor.bipolar.universal', 3), ('transistor.mos.power', 3), ('ic.opamp.bipolar', 3),
    ('ic.logic.cmos', 3), ('ic.regulator.switching', 2), ('ic.processor.cmos', 1), ('ic.memory.flash', 1),
    ('connector.rectangular', 4), ('passive.crystal', 1), ('passive.fuse', 1), ('relay.general-purpose.plastic', 1),
    ('switch.low-current.toggle', 1)
) t (type, slots), generate_series(1, slots);

INSERT INTO data.source (name, change_id)
SELECT unnest('{maker, life-test, field, expert}'::text[]), change_id FROM size;

INSERT INTO data.part (manufacturer, part_number, component_type, rated_voltage_v, rated_power_w, pins, change_id)
SELECT 'Synthetic ' || n % 300, 'SYN-' || lpad(n::text, 7, '0'), type,
    CASE WHEN type ~ '^(capacitor|transistor)' THEN 50 END,
    CASE WHEN type ~ '^resistor' THEN 0.25 END,
    CASE WHEN type ~ '^connector' THEN 2 + n % 40 END,
    change_id
FROM size, generate_series(1, parts) n JOIN mix ON slot = n % 100 ORDER BY n;

INSERT INTO data.part_alias (number_key, part_id) SELECT number_key, id FROM data.part;
INSERT INTO data.part_key (number_key, part_id, change_id) SELECT number_key, id, change_id FROM data.part;

-- Five rates a part. Each part has one from its maker; of the others, some are drafts and some have expired.
INSERT INTO data.rate (part_id, source_class, source, basis, failure_rate, stated_at_c, originator, issued_on,
    valid_until, status, change_id, stored_at, stored_by)
SELECT p.id, class, source, basis,
    0.1 + 20 * random(),
    CASE WHEN random() < 0.5 THEN 55 END,
    'synthetic',
    date '2015-01-01' + (3000 * random())::int,
    CASE WHEN source <> 'maker' AND random() < 0.1 THEN date '2024-01-01' END,
    CASE WHEN random() < approved THEN 'approved' ELSE 'draft' END,
    p.change_id, now(), 'benchmark'
FROM (VALUES
    ('manufacturer', 'maker', 'test', 1), ('manufacturer', 'life-test', 'test', 0.9),
    ('user', 'life-test', 'test', 0.3), ('user', 'field', 'field', 0.4), ('user', 'expert', 'expert', 0.2)
) k (class, source, basis, approved), data.part p
ORDER BY source, class, p.id;

INSERT INTO data.assembly (name, change_id)
SELECT 'board-' || n, change_id FROM size, generate_series(1, assemblies) n ORDER BY n;

-- Some parts are far more common than others. One line in ten has only a type, and falls to the handbooks.
INSERT INTO data.assembly_line (assembly_id, line_number, designators, quantity, part_number, component_type,
    voltage_v, power_w, current_ratio, self_heating_k, cycles_per_hour, duty, change_id)
SELECT id, line, ARRAY['X' || line],
    1 + (3 * random())::int,
    CASE WHEN named THEN 'SYN-' || lpad(part::text, 7, '0') END,
    CASE WHEN NOT named THEN type END,
    CASE WHEN type ~ '^(capacitor|transistor)' AND random() < 0.7 THEN 40 * random() END,
    CASE WHEN type ~ '^resistor' AND random() < 0.7 THEN 0.2 * random() END,
    CASE WHEN type = 'opto.led' THEN random() END,
    CASE WHEN type ~ '^(ic|transistor|diode)' AND random() < 0.6 THEN 40 * random() END,
    CASE WHEN type ~ '^(relay|switch)' THEN 10 * random() END,
    CASE WHEN random() < 0.05 THEN random() END,
    change_id
FROM (
    SELECT a.id, a.change_id, line, 1 + floor(parts * random() ^ 2)::int AS part, random() < 0.9 AS named
    FROM size, data.assembly a, generate_series(1, 500) line
) l JOIN mix ON slot = part % 100 ORDER BY id, line;

SET LOCAL session_replication_role = origin;
