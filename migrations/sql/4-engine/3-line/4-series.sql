-- The series that a part number belongs to. A rate's part_series is a pattern as in the classification rules.

-- A derived table: each alternative of each pattern, for a number to find by its beginning. It depends only on columns
-- of data.rate that never change, and holds rates of any status, so it serves the past too.
CREATE TABLE engine.series_pattern (
    prefix text NOT NULL,      -- what stands before the first wildcard, in lower case
    regex text NOT NULL,
    specificity int NOT NULL,  -- by its fixed characters, then its classes of characters, then having no *
    rate_id bigint NOT NULL);

CREATE INDEX ON engine.series_pattern (prefix);

CREATE FUNCTION engine.series_patterns(rate_id bigint, part_series text) RETURNS SETOF engine.series_pattern
LANGUAGE sql IMMUTABLE AS $$
    SELECT left(substring(alternative FROM '^[^*?#@[]*'), 40),
        '^' || string_agg(CASE
            WHEN token = '*' THEN '.*'
            WHEN token = '?' THEN '.'
            WHEN token = '#' THEN '[0-9]'
            WHEN token = '@' THEN '[[:alpha:]]'
            WHEN length(token) = 1 AND ascii(token) < 128 AND token !~ '[a-z0-9]' THEN '\' || token
            ELSE token END, '' ORDER BY place) || '$',
        (1000 * count(*) FILTER (WHERE token !~ '^[*?#@[]')
            + 2 * count(*) FILTER (WHERE token ~ '^[#@[]'))::int + bool_and(token <> '*')::int,
        rate_id
    FROM (SELECT DISTINCT engine.key_of(piece) FROM string_to_table(part_series, '|') piece) a (alternative),
    regexp_matches(alternative, '\[[^]]+\]|.', 'g') WITH ORDINALITY m (found, place),
    LATERAL (SELECT found[1]) t (token)
    GROUP BY alternative
$$;

CREATE FUNCTION engine.keep_series() RETURNS trigger
LANGUAGE plpgsql AS $$
DECLARE
    refusal text := format('The part_series "%s" is no pattern. Give each alternative a letter or a digit, and use * '
        'for any text, ? for any character, # for a digit, @ for a letter and [A-F] for one of those.',
        NEW.part_series);
BEGIN
    PERFORM engine.refuse(refusal)
    FROM string_to_table(NEW.part_series, '|') alternative
    WHERE alternative !~ '[[:alnum:]#@]' OR alternative ~ '[\\^${()]|\.\*' OR alternative !~ '^([^][]|\[[^][]+\])+$';
    BEGIN
        PERFORM regexp_match('', regex) FROM engine.series_patterns(NEW.id, NEW.part_series);
    EXCEPTION WHEN invalid_regular_expression THEN
        PERFORM engine.refuse(refusal);
    END;
    INSERT INTO engine.series_pattern SELECT * FROM engine.series_patterns(NEW.id, NEW.part_series);
    RETURN NULL;
END $$;

CREATE TRIGGER gather_series AFTER INSERT ON data.rate FOR EACH ROW
WHEN (NEW.part_series IS NOT NULL) EXECUTE FUNCTION engine.keep_series();
ALTER TABLE data.rate ENABLE ALWAYS TRIGGER gather_series;

INSERT INTO engine.series_pattern
SELECT p.* FROM data.rate x, engine.series_patterns(x.id, x.part_series) p WHERE x.part_series IS NOT NULL;

-- The first three characters of every prefix, as keys. Null where no series is stored.
CREATE FUNCTION engine.series_starts() RETURNS jsonb
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT jsonb_object_agg(DISTINCT left(prefix, 3), true) FROM engine.series_pattern);
END $$;

-- This spares most lines the search.
CREATE FUNCTION engine.may_be_in_series(starts jsonb, key text) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT starts ?| ARRAY['', left(key, 1), left(key, 2), left(key, 3)] $$;

-- {rate id: specificity} of the series that hold one of the numbers, or null.
-- As among parts of one number, the manufacturer only breaks a tie: its own series put those of others aside.
CREATE FUNCTION engine.matching_series(numbers text[], manufacturer text) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE
SET plan_cache_mode = force_generic_plan SET enable_nestloop = on SET enable_sort = on
SET enable_hashjoin = off SET enable_seqscan = off AS $$
BEGIN
    RETURN (
        SELECT jsonb_object_agg(rate_id, specificity)
        FROM (
            SELECT s.rate_id, s.specificity, is_own, bool_or(is_own AND x.status = 'approved') OVER () AS has_own
            FROM (
                SELECT s.rate_id, max(s.specificity) AS specificity
                FROM (SELECT DISTINCT engine.key_of(number) FROM unnest(numbers) number) n (key)
                CROSS JOIN generate_series(0, least(length(key), 40)) letters
                JOIN engine.series_pattern s ON s.prefix = left(key, letters) AND key ~ s.regex
                GROUP BY s.rate_id
            ) s
            JOIN rate x ON x.id = s.rate_id,
            LATERAL (SELECT engine.key_of(x.series_manufacturer) = engine.key_of(manufacturer)) maker (is_own)
        ) matched
        WHERE (has_own AND NOT is_own) IS NOT TRUE);
END $$;

-- Of a line, by the number that it states and by that of its stored part.
CREATE FUNCTION engine.series_of(r engine.request, number text, stored_number text, manufacturer text) RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN r.series_starts IS NULL OR number IS NULL THEN NULL
        WHEN engine.may_be_in_series(r.series_starts, engine.key_of(number))
            OR engine.may_be_in_series(r.series_starts, engine.key_of(stored_number))
        THEN engine.matching_series(ARRAY[number, stored_number], manufacturer) END
$$;

-- The type of the most specific approved series. Null where the guess is a member of that type, and so says more.
-- It is strict, so that a line without a series makes no call. An empty guess and the rate 0 stand for none.
CREATE FUNCTION engine.type_of_series(series jsonb, guessed_type text, toggled_rate bigint) RETURNS text
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
SET plan_cache_mode = force_generic_plan SET enable_sort = on SET enable_seqscan = off AS $$
BEGIN
    RETURN (
        SELECT CASE WHEN starts_with(guessed_type, x.component_type || '.') THEN NULL ELSE x.component_type END
        FROM rate x
        WHERE x.id = ANY (ARRAY(SELECT jsonb_object_keys(series)::bigint))
            AND x.status = CASE WHEN x.id = toggled_rate THEN 'draft' ELSE 'approved' END
        ORDER BY (series -> x.id::text)::int DESC, x.id DESC LIMIT 1);
END $$;
