-- Gathers the tables of one family. Its stress model is named fides-2022/FAMILY.

-- A transistor is a power part or not by its rating, so those two models are one family.
CREATE FUNCTION engine.fides_family(model text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT CASE model WHEN 'power' THEN 'discrete' ELSE model END $$;

CREATE FUNCTION engine.fides_rows(family text) RETURNS SETOF engine.fides_row
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT f.lambda0_fit,
        f.lambda0_fit * coalesce(f.heat_weight, 1),
        coalesce(f.lambda0_fit * f.cycling_weight, f.die_solder_fit, 0),
        coalesce(f.lambda0_fit * f.vibration_weight, f.die_vibration_fit, 0),
        coalesce(f.lambda0_fit * f.humidity_weight, 0),
        coalesce(f.lambda0_fit * f.chemical_weight, 0),
        f.ea_ev, f.theta_ref_c, f.humidity_ea_ev, f.stress_ref, f.stress_exponent, f.rise_k,
        engine.fides_induced_exponent(s.electrical, s.mechanical, s.thermal),
        f.heat_weight IS NULL,
        f.model NOT IN ('film', 'fuse', 'connector', 'pcb'),
        f.model,
        f.model || '/' || f.name
    FROM fides_row f JOIN fides_sensitivity s ON s.name = f.sensitivity
    WHERE engine.fides_family(f.model) = family
$$;

-- Each package with the words that name it: its own, and those of which it is only the nearest equivalent.
CREATE FUNCTION engine.fides_packages(family text)
RETURNS TABLE (package engine.fides_package, own_words text[], nearest_for text[])
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT ROW(humidity_fit, 0, case_fit, 0, solder_fit, 0, vibration_fit, 0, NULL, 1, NULL, false,
            checked = 1, name)::engine.fides_package,
        name::text || members, nearest_for
    FROM fides_package WHERE kind = family
    UNION ALL
    SELECT ROW(coalesce(exp(-humidity_a), 0), coalesce(humidity_b, 0), exp(-case_a), case_b, exp(-solder_a), solder_b,
            exp(-vibration_a), vibration_b, rth_factor, pins_from, pins_up_to,
            pins_from < max(pins_from) OVER (PARTITION BY name), checked = 1, name)::engine.fides_package,
        name::text || members, nearest_for
    FROM fides_ic_package WHERE family IN ('ic', 'opto')
$$;

CREATE FUNCTION engine.gather_fides_tables(family text) RETURNS engine.fides_tables
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    tables engine.fides_tables;
BEGIN
    tables.family := family;
    SELECT array_agg(f.style), array_agg(f) INTO tables.styles, tables.rows FROM engine.fides_rows(family) f;

    SELECT array_agg(component_type),
        array_agg(ROW(placement, pins, elements, model || '/' || style, package)::engine.fides_usual)
    INTO tables.types, tables.usuals
    FROM fides_type WHERE engine.fides_family(model) = family;

    IF family IN ('discrete', 'led', 'ic', 'opto') THEN
        WITH band AS (
            SELECT *, row_number() OVER (ORDER BY (package).name, (package).pins_from) AS place
            FROM engine.fides_packages(family)
        ), word AS (
            SELECT DISTINCT ON (1) upper(word) AS word, place
            FROM band, unnest(own_words || nearest_for) word
            ORDER BY 1, word = ANY (nearest_for), place
        )
        SELECT array_agg(word), array_agg(place), ARRAY(SELECT package FROM band ORDER BY place)
        INTO tables.package_words, tables.package_places, tables.packages
        FROM word;
    END IF;
    IF family IN ('connector', 'pcb', 'fuse', 'ic', 'opto') THEN
        tables.options := (SELECT jsonb_object_agg(name, value) FROM fides_option);
    END IF;
    RETURN tables;
END $$;

CREATE FUNCTION engine.fides_tables(family text) RETURNS engine.fides_tables
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    RETURN coalesce(
        (SELECT fides_tables FROM engine.usable_digest WHERE kind = 'fides' AND name = family),
        engine.gather_fides_tables(family));
END $$;

-- The usual row of a type that has none of its own: that of the nearest type above it.
CREATE FUNCTION engine.fides_inherited_usual(type_code text) RETURNS engine.fides_usual
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN (
        SELECT ROW(placement, pins, elements, model || '/' || style, package)::engine.fides_usual
        FROM engine.lineage(type_code) JOIN fides_type ON component_type = ancestor
        ORDER BY distance LIMIT 1);
END $$;

-- The place of a package's first band, by any word for it.
CREATE FUNCTION engine.fides_package_place(words text[], places int[], word text) RETURNS int
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT places[array_position(words, upper(word COLLATE "C"))] $$;
