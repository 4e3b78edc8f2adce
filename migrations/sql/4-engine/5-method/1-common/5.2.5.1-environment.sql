-- 5.2.5.1, the environment: pi_E of the operating environment over that of the stated one.
-- A model's own values come first. Where it lacks one of the two, the general values of Table 4 are used.
-- One of the model's factor tables may stand for pi_E, which then does not apply.

-- Each environment with its values. One that is another name for a main environment has that one's.
CREATE FUNCTION engine.environment_values(model text, codes text[])
RETURNS TABLE (code text, main text, general_pi_e float8, own_pi_e float8)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT e.code, main.code, main.pi_e,
        (SELECT value FROM model_factor WHERE stress_model = model AND factor = 'pi_e' AND matches = main.code)
    FROM environment e JOIN environment main ON main.code = coalesce(e.same_as, e.code)
    WHERE e.code = ANY (codes)
$$;

CREATE FUNCTION engine.environment_factors(model text, stated text[], operating text[])
RETURNS TABLE (stated_code text, operating_code text, operating_main text, own_pi_e float8, general_pi_e float8)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT s.code, o.code, o.main,
        CASE WHEN s.main = o.main THEN 1 ELSE o.own_pi_e / s.own_pi_e END,
        o.general_pi_e / s.general_pi_e
    FROM engine.environment_values(model, stated) s, engine.environment_values(model, operating) o
$$;

CREATE FUNCTION engine.environment_breach(m engine.stress_model) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN m.pi_e IS NULL AND NOT m.replaces_pi_e THEN 'environment' END
$$;
