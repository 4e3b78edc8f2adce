-- A line's package, from the first of its texts that tells one. The words are the rows of data.package_name.

CREATE FUNCTION engine.gather_package_names() RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN (
        SELECT jsonb_object_agg(word, jsonb_build_array(package, pins, power_w, kind)) FROM package_name);
END $$;

-- A word that is a number of pins: 8, 8N or N8.
CREATE FUNCTION engine.pins_in_word(word text) RETURNS int
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN word ~ '^[NG]?0?([3-9]|[1-9][0-9]{1,3})N?$' THEN btrim(word, 'NG')::int END
$$;

-- The first package among some words, or else the first way of mounting. `kinds` are those that the part can have.
CREATE FUNCTION engine.package_in(names jsonb, kinds text[], words text[]) RETURNS engine.package
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    word text;
    place int := 0;
    entry jsonb;
    after_letters text;
    letters text;
    digits text;
    rest text;
    pins int;
    mounting engine.package;
BEGIN
    FOREACH word IN ARRAY words LOOP
        place := place + 1;
        CONTINUE WHEN length(word) < 2;
        entry := names -> (word || words[place + 1]);
        IF entry ->> 3 = 'outline' THEN
            -- SOT-23-5
            pins := engine.pins_in_word(words[place + 2]);
        ELSIF names ? word THEN
            -- QFN-32, 8-SON
            entry := names -> word;
            pins := CASE WHEN entry ->> 3 <> 'chip' THEN coalesce(
                engine.pins_in_word(words[place + 1]),
                CASE WHEN entry ->> 3 = 'family' THEN engine.pins_in_word(words[place - 1]) END) END;
        ELSE
            after_letters := ltrim(word, 'CRSOTLDEPAQFNBGHIJKMUVWXYZ');
            -- TO-220AB
            entry := CASE WHEN after_letters = '' THEN names -> (word || rtrim(words[place + 1], 'ABCDFLPW')) END;
            CONTINUE WHEN after_letters = '' AND entry ->> 3 IS DISTINCT FROM 'outline';
            letters := left(word, length(word) - length(after_letters));
            rest := ltrim(after_letters, '0123456789');
            digits := left(after_letters, length(after_letters) - length(rest));
            entry := coalesce(
                entry,
                names -> (letters || digits),                                                   -- TO220AB
                CASE WHEN names -> digits ->> 3 = 'chip' THEN names -> digits END,              -- R0603
                CASE WHEN names -> letters ->> 3 = 'family' OR length(letters) > 3
                    THEN names -> letters END,                                                  -- SO8, SMBJ15A
                CASE WHEN letters = '' AND names -> rest ->> 3 = 'family' THEN names -> rest END); -- 14DIP
            pins := CASE
                -- In the names of IPC-7351, such as SOIC127P600X175-8N, the first number is the pitch.
                WHEN entry ->> 3 = 'outline' OR entry ->> 3 = 'family' AND rest LIKE 'P%X%'
                    THEN engine.pins_in_word(words[place + 1])
                WHEN entry ->> 3 = 'family' THEN engine.pins_in_word(digits) END;
        END IF;

        IF entry ->> 3 = 'mounting' THEN
            mounting.family := coalesce(mounting.family, entry ->> 0);
            mounting.kind := 'mounting';
        ELSIF entry ->> 3 = ANY (kinds) THEN
            RETURN ROW(entry ->> 0, coalesce(pins, (entry ->> 1)::int), (entry ->> 2)::float8, entry ->> 3, NULL::text);
        END IF;
    END LOOP;
    RETURN mounting;
END $$;

-- A footprint's library, as in Package_SO:MSOP-8, goes after its name.
CREATE FUNCTION engine.words_of(text text) RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT array_remove(string_to_array(translate(
        upper(split_part(text, ':', 2) || ' ' || split_part(text, ':', 1)), '_-,/();', '       '), ' '), '')
$$;

-- A spreadsheet makes 805 of 0805.
CREATE FUNCTION engine.with_leading_zero(name text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN name IN ('201', '402', '603', '805') THEN '0' || name ELSE name END
$$;

CREATE FUNCTION engine.read_package(
    names jsonb, type_code text, of_line text, of_part text, housing text,
    footprint text, value text, part_number text, description text)
RETURNS engine.package
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    stated text := coalesce(of_line, of_part);
    -- 2512 in an IC's number is no chip size, and SMA in a connector's name is no diode's outline.
    kinds text[] := CASE
        WHEN split_part(type_code, '.', 1) IN ('ic', 'transistor') THEN '{outline, family}'::text[]
        WHEN split_part(type_code, '.', 1) IN ('connector', 'switch') THEN '{}'
        WHEN engine.has_frequency(type_code) THEN '{}'
        ELSE '{chip, outline, family}' END;
    found engine.package;
    mounting engine.package;
    words text[];
BEGIN
    IF stated IS NOT NULL THEN
        found := engine.package_in(names, '{chip, outline, family}', engine.words_of(engine.with_leading_zero(stated)));
        found.family := coalesce(found.family, stated);
        found.origin := CASE WHEN of_line IS NULL THEN 'stored' ELSE 'stated' END;
        RETURN found;
    END IF;

    FOR place IN 1 .. 5 LOOP
        words := CASE place
            WHEN 1 THEN engine.words_of(engine.with_leading_zero(housing))
            WHEN 2 THEN engine.words_of(engine.with_leading_zero(footprint))
            -- A resistor of 1210 ohm has no size.
            WHEN 3 THEN engine.words_of(regexp_replace(value, '^[1-9][0-9]*', ''))
            -- After its first word, a part number codes the value.
            WHEN 4 THEN (engine.words_of(part_number))[:1]
            -- In prose, "to" and "so" are no packages, and the -40 of a temperature is no number of pins.
            ELSE engine.words_of(regexp_replace(description, ' (to|so) | -[0-9]+', ' and ', 'gi')) END;
        CONTINUE WHEN words IS NULL;
        found := engine.package_in(names, kinds, words);
        CONTINUE WHEN found.family IS NULL;
        found.origin := CASE place WHEN 1 THEN 'stored' ELSE 'text' END;
        IF found.kind <> 'mounting' THEN
            RETURN found;
        ELSIF mounting.family IS NULL THEN
            mounting := found;
        END IF;
    END LOOP;
    RETURN mounting;
END $$;

CREATE FUNCTION engine.has_wire_leads(family text) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT family IN ('AXIAL', 'RADIAL', 'THT') $$;
