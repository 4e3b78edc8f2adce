-- What this method says of a line, in order. A null is left out.

-- What was assumed to pick the row and the package.
CREATE FUNCTION engine.fides_choice_notes(
    l engine.line, f engine.fides_row, s engine.fides_style, usual engine.fides_usual, package engine.fides_package,
    pins int)
RETURNS text[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    is_ceramic boolean := s.style IS NULL AND f.style LIKE 'capacitor/type%';
    is_named boolean;
    is_nearest boolean;
BEGIN
    IF f.is_active AND package.name IS DISTINCT FROM s.package THEN
        SELECT bool_or(upper((l.package).family) IN (SELECT upper(unnest(own_words)))),
            bool_or((l.package).family = ANY (nearest_for))
        INTO is_named, is_nearest
        FROM engine.fides_packages(engine.fides_family(f.model)) band WHERE (band.package).name = package.name;
    END IF;
    RETURN ARRAY[
        CASE WHEN is_ceramic AND f.style LIKE '%type2%' AND l.technology IS NULL
            THEN 'no dielectric given in technology: class 2 assumed' END,
        CASE WHEN NOT is_ceramic THEN NULL
            WHEN l.capacitance_f IS NULL THEN 'no capacitance_f given: a medium CV product assumed'
            WHEN l.rated_voltage_v IS NULL
                THEN 'no rated_voltage_v given: the CV product is taken at 50 V, at most medium'
            WHEN f.style LIKE '%3' THEN 'a high CV product is taken to be at the limit of its technology: '
                || format('if it is not, set fides_style to %s2', left(split_part(f.style, '/', 2), -1)) END,
        CASE WHEN s.style IS NULL AND f.style LIKE 'resistor/thin%' AND l.resistance_ohm IS NULL
            THEN 'no resistance_ohm given: 10 to 100 kohm assumed' END,
        CASE WHEN NOT f.is_active OR package.name = s.package OR is_named THEN NULL
            WHEN f.model = 'led' THEN format('the LED package %s is assumed', package.name)
            WHEN is_nearest
                THEN format('the package %s is taken as FIDES''s nearest, %s', (l.package).family, package.name)
            WHEN (l.package).family IS NULL THEN format('no package given: %s assumed', package.name)
            WHEN (l.package).family IN ('SMD', 'THT')
                THEN format('only the mounting is known: %s assumed', package.name)
            ELSE format('FIDES has no package %s: %s assumed', (l.package).family, package.name) END,
        CASE WHEN f.model = 'pcb' AND nullif(l.pins, 1) IS NULL
                THEN format('no pins given: %s terminations assumed', pins)
            WHEN f.model IN ('ic', 'opto', 'connector') AND coalesce(l.pins, (l.package).pins) IS NULL
                THEN format('no pins given: %s assumed', pins) END,
        CASE WHEN pins < package.pins_from OR pins > package.pins_up_to
            THEN format('FIDES has no %s with these pins: its nearest row is used', package.name) END,
        CASE WHEN f.model = 'connector' AND s.mounting IS NULL AND engine.fides_mounting(l, s) = 'tht'
            AND (l.package).family IS DISTINCT FROM 'THT' THEN 'no mounting given: through-hole assumed' END,
        CASE WHEN f.model = 'connector' AND s.matings IS NULL THEN 'at most one mating a year assumed' END,
        CASE WHEN f.model = 'pcb' THEN 'assumed, unless fides_style says otherwise: ' || nullif(concat_ws(', ',
            CASE WHEN s.layers IS NULL THEN 'layers=4' END,
            CASE WHEN s.class IS NULL THEN 'class_4' END,
            CASE WHEN s.vias IS NULL THEN 'through_vias' END), '') END,
        CASE WHEN l.elements IS NOT NULL THEN NULL
            WHEN f.style = 'resistor/network'
                THEN format('no number of elements given: %s assumed', engine.fides_resistor_elements(l, f, usual))
            WHEN f.is_active THEN 'no number of elements given: ' || usual.elements || ' assumed' END,
        'not used by this model, of fides_style: ' || nullif(concat_ws(', ',
            CASE WHEN s.package IS DISTINCT FROM package.name THEN s.package END,
            CASE WHEN f.model <> 'connector' THEN s.mounting END,
            CASE WHEN f.model <> 'connector' THEN 'matings=' || s.matings END,
            CASE WHEN f.model <> 'pcb' THEN s.vias END,
            CASE WHEN f.model <> 'pcb' THEN s.class END,
            CASE WHEN f.model <> 'pcb' THEN 'layers=' || s.layers END,
            CASE WHEN f.model NOT IN ('ic', 'opto') THEN s.underfill END,
            CASE WHEN l.power_w * package.rth_factor IS NULL OR engine.fides_rise_is_known(l) THEN s.substrate END,
            CASE WHEN f.model <> 'fuse' THEN s.rating END), '')];
END $$;

-- What was assumed of the stresses.
CREATE FUNCTION engine.fides_stress_notes(
    l engine.line, f engine.fides_row, p engine.fides_part, package engine.fides_package, o engine.outcome)
RETURNS text[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN ARRAY[
        CASE WHEN p.stress_ratio IS NULL OR f.model = 'resistor' THEN NULL
            WHEN f.model IN ('fuse', 'piezo') THEN CASE WHEN l.current_ratio IS NULL
                THEN 'no current ratio known: half the rated current assumed' END
            WHEN l.voltage_ratio IS NULL THEN 'no voltage ratio known: half the rated voltage assumed' END,
        CASE WHEN engine.fides_rise_is_known(l) THEN NULL
            WHEN f.model = 'resistor' THEN CASE
                WHEN l.power_ratio IS NOT NULL THEN NULL
                WHEN l.power_w / (l.package).power_w IS NULL THEN 'no power ratio known: half the rated power assumed'
                ELSE 'no rated_power_w given: the usual one for the package assumed' END
            WHEN f.model = 'magnetic' THEN 'no temperature given: the row''s self-heating assumed'
            WHEN l.power_w * package.rth_factor IS NOT NULL
                THEN 'no rth_k_per_w given: FIDES''s default for the package assumed'
            WHEN p.rise_k > 0 THEN 'no temperature given: the reference self-heating of IEC 61709 assumed'
            WHEN f.model <> 'pcb' THEN 'no temperature given: taken at ambient' END,
        engine.below_ambient_note(l),
        CASE WHEN f.model = 'power' AND o.theta_op_c > 175
            THEN 'junction temperatures above 175 °C count as 175 °C' END,
        CASE WHEN f.model = 'piezo' AND l.max_temp_c IS NULL THEN 'no max_temp_c given: 85 °C assumed' END,
        CASE WHEN l.duty < 1 THEN 'pauses are computed as unpowered, at the ambient' END,
        CASE WHEN f.model NOT IN ('connector', 'pcb') AND l.placement IS NULL
                THEN format('no placement given: %s assumed', engine.shown((o.details ->> 'placement')::float8))
            WHEN f.model IN ('connector', 'pcb') AND l.placement <> 1
                THEN 'placement is not used: it is 1 for connectors and boards' END];
END $$;

CREATE FUNCTION engine.fides_notes(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    f engine.fides_row := jsonb_populate_record(NULL::engine.fides_row, o.details -> 'row');
    p engine.fides_part := jsonb_populate_record(NULL::engine.fides_part, o.details -> 'part');
    s engine.fides_style := jsonb_populate_record(NULL::engine.fides_style, nullif(o.details -> 'style', 'null'));
    usual engine.fides_usual := jsonb_populate_record(NULL::engine.fides_usual, nullif(o.details -> 'usual', 'null'));
    package engine.fides_package :=
        jsonb_populate_record(NULL::engine.fides_package, nullif(o.details -> 'package', 'null'));
    settings jsonb := m.constants -> 'settings';
    pi_pm jsonb := settings -> CASE WHEN f.is_active THEN 'pi_pm_active' ELSE 'pi_pm_passive' END;
    life_notes text[] := ARRAY(SELECT jsonb_array_elements_text(
        m.constants -> CASE WHEN l.follows_environment THEN 'life_notes' ELSE 'own_life_notes' END));
    stored record;
BEGIN
    SELECT r.description, r.note, r.is_shipped, r.justification,
        r.checked = 1 AS is_provisional, c.checked = 1 AS has_provisional_sensitivity, (
            SELECT bool_or(checked = 1) FROM fides_option
            WHERE name IN (s.mounting, s.vias, s.class, s.underfill, s.substrate, s.rating)) AS has_provisional_option
    INTO stored
    FROM fides_row r JOIN fides_sensitivity c ON c.name = r.sensitivity
    WHERE r.model = f.model AND r.name = split_part(f.style, '/', 2);

    RETURN ARRAY[
        format('FIDES row %s (%s)', f.style, stored.description)
            || CASE WHEN s.style IS NULL THEN ' assumed: fides_style picks another' ELSE '' END,
        stored.note,
        CASE WHEN NOT stored.is_shipped THEN 'the row is the team''s own: ' || stored.justification END,
        CASE WHEN x.class_rank < 3 OR f.style = usual.style AND x.stated_fit <> f.lambda0_fit
            THEN 'the rate''s own figure is not used: FIDES starts from that of its row' END,
        'provisional, from one transcription: ' || nullif(concat_ws(', ',
            CASE WHEN stored.is_provisional THEN 'the row' END,
            CASE WHEN stored.has_provisional_sensitivity THEN 'its sensitivity' END,
            CASE WHEN package.is_provisional THEN 'the package''s rates' END,
            CASE WHEN stored.has_provisional_option THEN 'a factor of its fides_style' END), '')]
        || engine.fides_choice_notes(l, f, s, usual, package, (o.details ->> 'pins')::int)
        || engine.fides_stress_notes(l, f, p, package, o)
        || life_notes
        || ARRAY[
            concat_ws(', ', 'FIDES settings: ' || (pi_pm ->> 'words'),
                settings #>> '{pi_process, words}', settings #>> '{pi_ruggedising, words}'),
            CASE f.model
                WHEN 'power' THEN settings #>> '{pi_pw, words}' || CASE WHEN settings #> '{pi_pw, is_shipped}' = 'true'
                    THEN ' is disputed: another transcription has 2.5' ELSE '' END
                WHEN 'film' THEN settings #>> '{pi_film, words}'
                    || CASE WHEN settings #> '{pi_film, is_shipped}' = 'true'
                        THEN ' is disputed: its only source also has 2.5' ELSE '' END END];
END $$;

CREATE FUNCTION engine.fides_steps(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS jsonb[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    style text := o.details #>> '{row, style}';
    clause text := concat('FIDES 2022', ', ' || (SELECT place FROM fides_row WHERE model || '/' || name = style));
    settings jsonb := m.constants -> 'settings';
BEGIN
    RETURN ARRAY[
        engine.step(o, 'physical', clause, concat(
            style, ' in ' || (o.details #>> '{package, name}'), ' at up to ', engine.shown(o.theta_op_c), ' °C, over ',
            coalesce('the profile ' || (m.constants ->> 'profile'), 'the reference profile'))),
        engine.step(o, 'pi_induced', 'FIDES 2022, overstress', format('placement %s, %s, exponent %s',
            engine.shown((o.details ->> 'placement')::float8), settings #>> '{pi_ruggedising, words}',
            engine.shown((o.details #>> '{row, induced_exponent}')::float8))),
        engine.step(o, 'pi_pm', 'FIDES 2022, part manufacturing', settings
            -> CASE WHEN o.details #> '{row, is_active}' = 'true' THEN 'pi_pm_active' ELSE 'pi_pm_passive' END
            ->> 'words'),
        engine.step(o, 'pi_process', 'FIDES 2022, process', settings #>> '{pi_process, words}'),
        engine.step(o, 'pi_pw', clause, settings #>> '{pi_pw, words}'),
        engine.step(o, 'pi_film', clause, settings #>> '{pi_film, words}')];
END $$;

-- A breach of a limit in a life of several phases, in the words of the phase that has it.
CREATE FUNCTION engine.fides_limit_in_words(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    o.breach := o.details ->> 'limit';
    l.current_ratio := l.current_ratio * (m.fides_life).top_load;
    l.load_scale := l.load_scale * (m.fides_life).top_load;
    RETURN concat(engine.breach_in_words(l, t, x, m, o), ', in phase ' || CASE
        WHEN o.breach = 'temperature' THEN o.details ->> 'hottest_phase'
        WHEN o.breach IN ('current', 'power') THEN (m.fides_life).top_load_phase END);
END $$;

CREATE FUNCTION engine.fides_breach_words(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE o.breach
        WHEN 'fides-phase' THEN engine.fides_limit_in_words(l, t, x, m, o)
        WHEN 'fides-style' THEN o.details ->> 'problem'
        WHEN 'fides-row' THEN format('FIDES has no row %s: state fides_style, or import fides-types',
            coalesce(o.details ->> 'problem', 'for ' || t.code))
        WHEN 'fides-profile' THEN format('FIDES has no reference profile for %s%s: give a life profile with humidity, '
                || 'cycles, vibration, pi_application and pi_chemical, or import fides-reference-profiles',
            l.environment, CASE WHEN (m.fides_life).has_profile THEN ', or for a phase''s environment' END)
        WHEN 'fides-constants' THEN 'a setting, package or option of FIDES has been deleted: import it again' END
$$;
