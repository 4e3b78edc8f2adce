CREATE OR REPLACE FUNCTION rel.temperature_factor(
    component_type text, from_c float8, to_c float8, activation_energy_ev float8 DEFAULT NULL)
RETURNS float8
LANGUAGE plpgsql STABLE AS $$
DECLARE
    t engine.type_model := (engine.type_models(
        ARRAY(SELECT m.code FROM engine.members() m WHERE m.declared = temperature_factor.component_type)))[1];
    x engine.offer;
BEGIN
    IF t.code IS NULL THEN
        PERFORM engine.refuse(format('There is no type "%s". See reldb types list.', component_type), 'RL002');
    ELSIF (from_c > -273 AND from_c <= 1000 AND to_c > -273 AND to_c <= 1000) IS NOT TRUE
        OR activation_energy_ev NOT BETWEEN 0 AND 3 THEN
        PERFORM engine.refuse('Give two temperatures above absolute zero and up to 1000 °C, and from 0 to 3 eV.');
    END IF;
    x.activation_energy_ev := activation_energy_ev;
    RETURN engine.pi_t(t, x, from_c, to_c);
END $$;

COMMENT ON FUNCTION rel.temperature_factor IS
    'pi_T (5.2.4): a rate at the component temperature to_c over that at from_c, by the activation energy or else by '
    'the type''s model. Null where there is neither.';
