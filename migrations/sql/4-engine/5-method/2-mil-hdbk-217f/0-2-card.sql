-- A card is all that one style needs in one environment, as one JSON object: the style's row, its constants, pi_e, the
-- commercial pi_q and its usual values. A formula reads the line and a card, and no table.
-- A constant is a number, an object by word, or an array of bands [up_to, value, whether up_to is left out].

CREATE FUNCTION engine.mil_tables(table_names text[]) RETURNS TABLE (constants jsonb, provisional jsonb)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT coalesce(jsonb_object_agg(name, entry), '{}'),
        jsonb_object_agg(name, coalesce(input, '')) FILTER (WHERE is_provisional)
    FROM (
        SELECT name, min(input) AS input, bool_or(checked = 1) AS is_provisional, coalesce(
            jsonb_object_agg(matches, value) FILTER (WHERE matches <> ''),
            CASE WHEN min(up_to) < 1e18 THEN jsonb_agg(jsonb_build_array(up_to, value, below) ORDER BY up_to) END,
            to_jsonb(min(value))) AS entry
        FROM mil_constant WHERE table_name = ANY (table_names)
        GROUP BY name
    ) constant
$$;

-- The part of a card that is the same in every environment.
CREATE FUNCTION engine.gather_mil_style(style text) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan SET enable_nestloop = on AS $$
BEGIN
    RETURN (
        SELECT t.constants || engine.mil_values(s.usual) || jsonb_strip_nulls(jsonb_build_object(
            'style', s.code,
            'formula', s.formula,
            'base_rate', s.base_rate,
            'measure', s.measure,
            'leaded_style', s.leaded_style,
            'provisional', t.provisional,
            'ignores_environment', CASE WHEN s.environment_table IS NULL THEN true END,
            'pi_q', CASE WHEN s.quality_family IS NULL THEN '1' ELSE q.levels -> 'commercial' END,
            'quality_levels', q.levels))
        FROM mil_style s
        CROSS JOIN engine.mil_tables(s.tables) t
        CROSS JOIN LATERAL (
            SELECT jsonb_object_agg(level, value) FROM mil_quality_factor WHERE family = s.quality_family
        ) q (levels)
        WHERE s.code = style);
END $$;

-- The rows of Appendix A for one item, as bands. `names` are all that the environment goes by.
CREATE FUNCTION engine.mil_count_bands(count_item text, names text[]) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN (
        SELECT jsonb_agg(jsonb_build_array(
            a.up_to,
            (SELECT to_jsonb(a) -> lower(name) FROM unnest(names) name WHERE to_jsonb(a) ? lower(name) LIMIT 1),
            false) ORDER BY a.up_to)
        FROM mil_parts_count a WHERE a.item = count_item);
END $$;

-- `counts` adds the style's rows of Appendix A.
CREATE FUNCTION engine.mil_card(style text, main_environment text, counts boolean) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan SET enable_nestloop = on AS $$
DECLARE
    names text[] := ARRAY(SELECT code FROM environment WHERE main_environment IN (code, same_as));
BEGIN
    RETURN (
        SELECT coalesce(engine.digested('mil', s.code), engine.gather_mil_style(s.code))
            || jsonb_strip_nulls(jsonb_build_object(
                'pi_e', CASE WHEN s.environment_table IS NULL THEN 1 ELSE (
                    SELECT value FROM mil_environment_factor f
                    WHERE f.table_name = s.environment_table AND f.environment = ANY (names)
                    ORDER BY f.is_shipped, f.environment LIMIT 1) END,
                'appendix_a', CASE WHEN counts THEN engine.mil_count_bands(s.count_item, names) END))
        FROM mil_style s
        WHERE s.code = ANY (engine.mil_spellings(style))
        ORDER BY s.code <> style LIMIT 1);
END $$;

-- A stress model of this form is named SOURCE/STYLE, after the usual style of the types whose rates have it.
CREATE FUNCTION engine.mil_usual_style(model_code text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT split_part(model_code, '/', -1) $$;

-- A large run asks for every model in every environment. Unless it is one by a single handbook or over a profile, only
-- the request's environment is gathered, and a line elsewhere fetches its card itself.
CREATE FUNCTION engine.mil_constants(r engine.request, code text, environment text) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
#variable_conflict use_variable
BEGIN
    IF environment <> r.environment AND coalesce(r.handbook, r.source, r.profile) IS NULL
        AND NOT EXISTS (SELECT FROM environment e WHERE e.code = r.environment AND e.same_as = environment)
    THEN
        RETURN NULL;
    END IF;
    RETURN engine.mil_card(engine.mil_usual_style(code), environment, r.method = 'count');
END $$;

-- The level that a line's quality names, or null where the card's family does not know it.
CREATE FUNCTION engine.mil_level(quality text, c jsonb) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN c -> 'quality_levels' ? translate(lower(btrim(quality)), ' ', '-')
        THEN translate(lower(btrim(quality)), ' ', '-') END
$$;

-- The card of a line that says more than its type: another style, wire leads, a quality level or mil_inputs.
CREATE FUNCTION engine.mil_own_card(l engine.line, m engine.stress_model) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    c jsonb := m.constants;
    level text;
BEGIN
    IF l.mil_style IS NOT NULL OR c IS NULL THEN
        c := engine.mil_card(
            coalesce(l.mil_style, engine.mil_usual_style(m.code)), m.main_environment, NOT l.is_stressed);
    END IF;
    IF l.mil_style IS NULL AND c ? 'leaded_style' AND engine.has_wire_leads((l.package).family) THEN
        c := engine.mil_card(c ->> 'leaded_style', m.main_environment, NOT l.is_stressed) || '{"has_leads": true}';
    END IF;
    IF l.mil_inputs IS NOT NULL THEN
        c := c || jsonb_build_object('given', engine.mil_values(l.mil_inputs));
        c := c || (c -> 'given');
    END IF;

    level := engine.mil_level(l.quality, c);
    IF level IS NOT NULL THEN
        c := c || jsonb_build_object('level', level, 'pi_q', c -> 'quality_levels' -> level);
    ELSIF c ?& '{screening_points, screening_scale}' THEN
        -- 5.10, custom screening: pi_Q = 2 + 87 / points
        c := c || jsonb_build_object('level', 'custom', 'pi_q',
            (c -> 'screening_offset')::float8 + (c -> 'screening_scale')::float8 / (c -> 'screening_points')::float8);
    END IF;
    RETURN c;
END $$;

CREATE FUNCTION engine.mil_line_card(l engine.line, m engine.stress_model) RETURNS jsonb
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN m.constants IS NULL OR coalesce(l.mil_style, l.mil_inputs, l.quality) IS NOT NULL
            OR coalesce(engine.has_wire_leads((l.package).family), false)
        THEN engine.mil_own_card(l, m)
        ELSE m.constants END
$$;
