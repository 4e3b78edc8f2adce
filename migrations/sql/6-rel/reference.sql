CREATE OR REPLACE VIEW rel.component_types AS
SELECT code, name, clause, assumed_member, theta_ref_c, temperature_model, voltage_model, current_model, contact_model,
       size_measure, assumed_size, iec_class, is_shipped, justification
FROM data.component_type;

CALL engine.describe_view('rel.component_types',
    'The component types with their reference conditions and models.', '{data.component_type}');

CREATE OR REPLACE VIEW rel.iec_classes AS
SELECT code, substring(code FROM '^(.*):') AS parent, name, clause FROM data.iec_class;

CALL engine.describe_view('rel.iec_classes', 'The IEC 61360 tree of Table E.1.', '{data.iec_class}', ARRAY[
    ['parent', 'The class above.']]);

CREATE OR REPLACE VIEW rel.environments AS
SELECT code, name, pi_e, same_as, temperature_change, vibration, shock, iec_classes, ets_classes,
       is_shipped, justification
FROM data.environment;

CALL engine.describe_view('rel.environments',
    'The environments of Tables 1, 2 and 4, of IEC 60115-1, and a team''s own.', '{data.environment}');

CREATE OR REPLACE VIEW rel.handbooks AS SELECT name, covers, source FROM data.handbook;

CALL engine.describe_view('rel.handbooks', 'The sources of reliability data that Table D.1 names.', '{data.handbook}');
