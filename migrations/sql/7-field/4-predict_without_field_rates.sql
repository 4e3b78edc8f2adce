CREATE OR REPLACE FUNCTION rel.predict_without_field_rates(
    assembly text, ambient_c float8 DEFAULT 40, environment text DEFAULT 'E1', options jsonb DEFAULT '{}')
RETURNS SETOF rel.prediction_line
LANGUAGE plpgsql STABLE AS $$
DECLARE
    r engine.request := engine.begin_request(ambient_c, environment, options, with_words => true);
BEGIN
    IF r.profile IS NOT NULL OR r.solder_joints OR r.without_rates THEN
        PERFORM engine.refuse('rel.predict_without_field_rates takes no profile, solder_joints or without_rates.');
    END IF;
    r.without_field_rates := true;
    RETURN QUERY SELECT * FROM engine.predict(r, assembly, options);
END $$;

COMMENT ON FUNCTION rel.predict_without_field_rates IS
'As rel.predict, but passing over every rate that was derived from field jobs.
Field evidence is weighed against this, so that it is never its own prior.';
