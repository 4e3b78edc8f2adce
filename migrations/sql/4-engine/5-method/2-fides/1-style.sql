-- A line's fides_style: words in any order and case, parted by spaces or semicolons. Each settles one choice.

CREATE TYPE engine.fides_style AS (
    style text,                    -- model/name of a row
    package text,
    mounting text,                 -- these six are names of data.fides_option
    vias text,
    class text,
    underfill text,
    substrate text,
    rating text,
    layers float8,
    matings float8,                -- a year
    problem text);                 -- why it cannot be read

-- Every word, with the choice that it settles. Two models may have a row of one name.
CREATE FUNCTION engine.fides_style_words() RETURNS TABLE (word text, choice text, value text, model text)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT name, 'style', model || '/' || name, model FROM fides_row
    UNION ALL
    SELECT model || '/' || name, 'style', model || '/' || name, model FROM fides_row
    UNION ALL
    SELECT name, 'package', name, NULL FROM fides_package
    UNION ALL
    SELECT unnest(name::text || members), 'package', name, NULL FROM fides_ic_package
    UNION ALL
    SELECT name, choice, name, NULL FROM fides_option
$$;

-- `usual_model` decides between rows of one name.
CREATE FUNCTION engine.read_fides_style(written text, usual_model text) RETURNS engine.fides_style
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    given text;
    meant record;
    choices jsonb := '{}';
    problem text;
BEGIN
    FOREACH given IN ARRAY array_remove(regexp_split_to_array(written, '[;[:space:]]+'), '') LOOP
        IF given ~* '^(layers|matings)=[1-9][0-9]{0,5}$' THEN
            SELECT lower(split_part(given, '=', 1)) AS choice, split_part(given, '=', 2) AS value INTO meant;
        ELSE
            SELECT choice, value INTO meant FROM engine.fides_style_words() WHERE lower(word) = lower(given)
            ORDER BY model IS DISTINCT FROM usual_model, model LIMIT 1;
        END IF;

        problem := CASE
            WHEN meant.choice IS NULL THEN format('Unknown fides_style "%s". Use a name from reldb models list '
                || 'fides-rows, fides-packages, fides-ic-packages or fides-options, or layers=N or matings=N', given)
            WHEN choices ? meant.choice THEN format(
                'fides_style names both %s and %s. Keep one', choices ->> meant.choice, given) END;
        EXIT WHEN problem IS NOT NULL;
        choices := choices || jsonb_build_object(meant.choice, meant.value);
    END LOOP;
    RETURN jsonb_populate_record(NULL::engine.fides_style, choices || jsonb_build_object('problem', problem));
END $$;
