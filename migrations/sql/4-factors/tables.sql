-- A model's factor tables, such as pi_Q of IEC 60115-1, Table R.4, or k1, k2, k3 and k_E of the textbook's equation (2.9).
-- `inputs` holds the line's value for each input. `missing` names the tables that have no row for it.
CREATE TYPE engine.table_result AS (factors jsonb, product float8, added_fit float8, missing text);

CREATE FUNCTION engine.table_factors(model text, inputs jsonb) RETURNS engine.table_result
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT jsonb_object_agg(t.factor, hit.value) FILTER (WHERE t.role = 'multiply'),
           exp(sum(ln(hit.value)) FILTER (WHERE t.role = 'multiply')),
           sum(hit.value) FILTER (WHERE t.role = 'add'),
           string_agg(format('%s for %s %s', t.factor, t.input, inputs ->> t.input), ', ' ORDER BY t.factor) FILTER (WHERE hit.value IS NULL)
    FROM (SELECT DISTINCT factor, role, input FROM model_factor WHERE stress_model = model AND factor <> 'pi_e') t
    LEFT JOIN LATERAL (
        SELECT f.value FROM model_factor f
        WHERE f.stress_model = model AND f.factor = t.factor
            AND CASE WHEN f.matches = '' THEN (inputs ->> t.input)::float8 <= f.up_to ELSE lower(f.matches) = lower(inputs ->> t.input) END
        ORDER BY f.up_to LIMIT 1
    ) hit ON true
$$;
