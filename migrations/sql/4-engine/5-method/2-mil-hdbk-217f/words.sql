-- What this method says of a line. o.details holds the card, and the values that the formula has taken: by_factor, heat
-- (those behind the temperature) and inputs (all of them).

-- A value for a sentence: a word, or a number to four significant digits. Whole numbers are kept whole.
CREATE FUNCTION engine.mil_shown(value jsonb) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN jsonb_typeof(value) <> 'number' THEN value #>> '{}'
        WHEN value::numeric = trunc(value::numeric) THEN trunc(value::numeric)::text
        ELSE to_char(value::float8, '9.999EEEE')::float8::text END
$$;

-- Such as "pins 8, package_kind plastic-smt". Null without values.
CREATE FUNCTION engine.mil_listed(inputs jsonb) RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN (
        SELECT string_agg(
            CASE WHEN key = 'theta_c' THEN engine.mil_shown(value) || ' °C'
                ELSE key || ' ' || engine.mil_shown(value) END, ', ' ORDER BY key COLLATE "C")
        FROM jsonb_each(inputs));
END $$;

-- The values that came from neither the line nor its package, and were not worked out from others.
CREATE FUNCTION engine.mil_assumed(l engine.line, t engine.type_model, c jsonb, inputs jsonb) RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    worked_out CONSTANT text[] := '{theta_c, C2, pi_C, pi_E, pi_Q, lambda_cyc, lambda_EOS, alpha_B, alpha_W, Nf,
        transistors_per_gate}';
    known jsonb := jsonb_strip_nulls(to_jsonb(l)) || coalesce(c -> 'given', '{}');
BEGIN
    RETURN inputs - worked_out - ARRAY(SELECT jsonb_object_keys(known))
        - CASE WHEN (l.package).pins IS NULL THEN '' ELSE 'pins' END
        - CASE WHEN engine.mil_takes_package_power(l, c, inputs) THEN 'rated_power_w' ELSE '' END
        || CASE WHEN inputs ? 'size' AND l.size_stated_as IS NULL
            THEN jsonb_build_object(t.size_measure, l.size) ELSE '{}' END
        || CASE WHEN c ? 'quality_levels' AND l.quality IS NULL AND NOT c ? 'level'
            THEN '{"quality": "commercial"}' ELSE '{}' END::jsonb;
END $$;

CREATE FUNCTION engine.mil_quality_note(l engine.line, c jsonb, section text) RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    IF l.quality IS NULL OR engine.mil_level(l.quality, c) IS NOT NULL THEN
        RETURN NULL;
    ELSIF NOT c ? 'quality_levels' THEN
        RETURN format('quality is not used: section %s has no quality factor', section);
    END IF;
    RETURN format('quality "%s" is not used: section %s knows %s, and %s is taken', l.quality, section,
        (SELECT string_agg(key, ', ' ORDER BY value::float8, key) FROM jsonb_each(c -> 'quality_levels')),
        CASE WHEN c ? 'level' THEN 'the custom screening' ELSE 'commercial' END);
END $$;

-- The figures of the line that only one transcription attests. `a` is its row of Appendix A, if it has one.
CREATE FUNCTION engine.mil_provisional_note(
    m engine.stress_model, c jsonb, inputs jsonb, s data.mil_style, a data.mil_parts_count)
RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE SET enable_nestloop = on AS $$
BEGIN
    RETURN 'provisional: only one transcription gives ' || (
        SELECT string_agg(figure, ', ' ORDER BY figure)
        FROM (
            SELECT 'the row of Appendix A' WHERE a.checked = 1
            UNION ALL
            SELECT 'the style''s row' WHERE s.checked = 1 AND a.item IS NULL
            UNION ALL
            SELECT key FROM jsonb_each_text(c -> 'provisional') WHERE inputs ? value OR value = '' AND a.item IS NULL
            UNION ALL
            SELECT 'pi_Q' FROM mil_quality_factor q
            WHERE q.family = s.quality_family AND q.level = coalesce(c ->> 'level', 'commercial') AND q.checked = 1
            UNION ALL
            SELECT 'pi_E' FROM mil_environment_factor f JOIN environment e ON e.code = f.environment
            WHERE f.table_name = s.environment_table AND f.checked = 1 AND a.item IS NULL
                AND m.main_environment IN (e.code, e.same_as)
        ) figures (figure));
END $$;

-- [name, value, edge] in words.
CREATE FUNCTION engine.mil_excess_words(excess jsonb, section text) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT format('%s %s is %s the range of section %s, which %s at %s',
        excess ->> 0, engine.mil_shown(excess -> 1), CASE WHEN is_above THEN 'above' ELSE 'below' END,
        section, CASE WHEN is_above THEN 'ends' ELSE 'starts' END, engine.mil_shown(excess -> 2))
    FROM (SELECT excess -> 1 > excess -> 2) side (is_above)
$$;

CREATE FUNCTION engine.mil_style_of(o engine.outcome) RETURNS data.mil_style
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    s data.mil_style;
BEGIN
    SELECT * INTO s FROM mil_style WHERE code = o.details -> 'card' ->> 'style';
    RETURN s;
END $$;

-- In order. A null is left out.
CREATE FUNCTION engine.mil_notes(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    c jsonb := o.details -> 'card';
    inputs jsonb := o.details -> 'inputs';
    s data.mil_style := engine.mil_style_of(o);
    a data.mil_parts_count;
    nearest text[];
    unused text;
BEGIN
    IF c ? 'appendix_a' THEN
        SELECT * INTO a FROM mil_parts_count
        WHERE item = s.count_item AND up_to = (o.details -> 'row' -> 'up_to')::float8;
    END IF;
    IF o.details -> 'nearest' -> 0 IS NOT NULL THEN
        nearest := ARRAY(
            SELECT engine.mil_excess_words(excess, s.section) || ': that nearest value is taken'
            FROM jsonb_array_elements(o.details -> 'nearest') excess);
    END IF;
    IF c ? 'given' THEN
        unused := (SELECT string_agg(name, ', ') FROM jsonb_object_keys(c -> 'given') name WHERE NOT inputs ? name);
    END IF;

    RETURN ARRAY[
        format('MIL-HDBK-217F %s, style %s: %s%s', s.section, s.code, s.name, CASE
            WHEN c ? 'has_leads' THEN '; the usual style with wire leads'
            WHEN l.mil_style IS NULL THEN '; the usual style of the type' END),
        s.note,
        'Appendix A, row: ' || a.part,
        CASE WHEN a.basis = 'computed'
            THEN 'computed row: the printed one was not seen, and this is the model''s output at its defaults' END,
        CASE WHEN NOT l.is_stressed AND a.item IS NULL
            THEN 'Appendix A has no row for this style: computed by its part-stress model, at 40 °C' END,
        engine.mil_provisional_note(m, c, inputs, s, a),
        'not given, so assumed: ' || engine.mil_listed(engine.mil_assumed(l, t, c, inputs)),
        CASE WHEN t.is_connector AND l.pins IS NULL AND NOT inputs ? 'pins'
            THEN 'no pins given, and this model takes none: another handbook may give far more for many' END,
        CASE WHEN inputs ? 'pins' AND l.pins IS NULL THEN 'pins taken from the package: ' || (l.package).pins END,
        CASE WHEN engine.mil_takes_package_power(l, c, inputs) THEN format(
            'no rated_power_w given: %s W is usual in the package %s',
            engine.shown((l.package).power_w), (l.package).family) END,
        CASE WHEN inputs ->> 'load' = 'capacitive'
            THEN 'the handbook has no capacitive load: its row for lamps is taken' END,
        engine.mil_quality_note(l, c, s.section),
        'mil_inputs not used here: ' || unused,
        CASE WHEN inputs ?| '{theta_c, ambient_c}' AND least(o.theta_op_c, l.ambient_c) < engine.mil_coldest_c()
            THEN format('temperatures below %s °C count as %1$s °C', engine.mil_coldest_c()) END,
        engine.below_ambient_note(l),
        CASE WHEN l.shows_steps
            THEN 'the base rate is for ' || engine.mil_listed(o.details -> 'by_factor' -> 'base') END,
        CASE WHEN l.shows_steps
            THEN 'the added rate is for ' || engine.mil_listed(o.details -> 'by_factor' -> 'added') END]
        || nearest;
END $$;

CREATE FUNCTION engine.mil_steps(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS jsonb[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    c jsonb := o.details -> 'card';
    place text := 'MIL-HDBK-217F, '
        || CASE WHEN c ? 'appendix_a' THEN 'Appendix A' ELSE (engine.mil_style_of(o)).section END;
BEGIN
    RETURN ARRAY(
        SELECT engine.step(o, factor, place, CASE
            WHEN factor = 'pi_e' THEN 'environment ' || l.environment
            WHEN factor = 'pi_q' THEN 'quality ' || coalesce(c ->> 'level', 'commercial')
            ELSE concat(
                coalesce(engine.mil_listed(inputs), 'style ' || (c ->> 'style')),
                CASE WHEN inputs ? 'theta_c' THEN ', from ' || engine.mil_listed(o.details -> 'heat') END) END)
        FROM jsonb_array_elements_text(o.details -> 'factors') WITH ORDINALITY f (factor, place_in_formula),
        LATERAL (SELECT o.details -> 'by_factor' -> factor) behind (inputs)
        ORDER BY place_in_formula);
END $$;

CREATE FUNCTION engine.mil_breach_words(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    c jsonb := o.details -> 'card';
    s data.mil_style := engine.mil_style_of(o);
BEGIN
    RETURN CASE
        WHEN s.code IS NULL THEN format('MIL-HDBK-217F has no style "%s"',
            coalesce(l.mil_style, engine.mil_usual_style(m.code)))
        WHEN o.breach = 'mil-range' THEN engine.mil_excess_words(o.details -> 'beyond', s.section)
        WHEN o.details -> 'row' -> 'is_dash' = 'true'
            THEN format('MIL-HDBK-217F, Appendix A, has no figure for the style %s in %s', s.code, l.environment)
        WHEN s.formula = 'count-only'
            THEN format('only Appendix A has the style %s: use --method count, or another mil_style', s.code)
        WHEN NOT c ? 'pi_e' AND s.formula = 'smt-board' THEN format(
            'MIL-HDBK-217F, section 16.2, has no temperature swing for %s: give cycle_delta_k in mil_inputs',
            l.environment)
        WHEN NOT c ? 'pi_e' THEN format(
            'MIL-HDBK-217F, section %s, has no pi_E for %s: add one to the table %s of mil-environment-factors',
            s.section, l.environment, s.environment_table)
        ELSE format('MIL-HDBK-217F, section %s, has no figure for the style %s with %s',
            s.section, s.code, coalesce(engine.mil_listed(o.details -> 'inputs'), 'its tables')) END;
END $$;
