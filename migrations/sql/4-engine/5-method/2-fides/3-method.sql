-- lambda = Pi_PM Pi_process x the sum over the phases of share x (heat + cycling + humidity + vibration + chemical)
-- x Pi_induced, in FIT. The method weights the phases itself, since an unpowered one has terms of its own.

-- The thermal term of a powered phase, over that at the row's reference temperature and the line's stated load.
CREATE FUNCTION engine.fides_heat(l engine.line, f engine.fides_row, p engine.fides_part, theta_c float8, load float8)
RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE f.model
        WHEN 'pcb' THEN 0
        WHEN 'piezo' THEN engine.fides_piezo_heat(theta_c, l.max_temp_c, p.stress_ratio * load)
        WHEN 'fuse' THEN engine.fides_arrhenius(f.ea_ev, f.theta_ref_c, theta_c) * load ^ f.stress_exponent
        WHEN 'power' THEN engine.fides_arrhenius(f.ea_ev, f.theta_ref_c, least(theta_c, 175))
        ELSE engine.fides_arrhenius(f.ea_ev, f.theta_ref_c, theta_c) END
$$;

CREATE FUNCTION engine.fides_breach(code text, problem text) RETURNS engine.outcome
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    o engine.outcome;
BEGIN
    o.breach := code;
    o.details := jsonb_build_object('problem', problem);
    RETURN o;
END $$;

-- It is one function, because a call copies its records, and a large run has some microseconds for a line.
CREATE FUNCTION engine.by_fides(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, in_detail boolean)
RETURNS engine.outcome
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    usual engine.fides_usual := (m.fides_tables).usuals[array_position((m.fides_tables).types, t.code)];
    life engine.fides_life := m.fides_life;
    s engine.fides_style;
    f engine.fides_row;
    package engine.fides_package;
    p engine.fides_part;
    phase engine.fides_phase;
    o engine.outcome;
    style text;
    place int;
    pins int;
    -- The basic rates of the whole part, in FIT
    solder_fit float8 := 0;
    case_fit float8 := 0;
    vibration_fit float8 := 0;
    humidity_fit float8 := 0;
    -- In one phase
    ambient_c float8;
    theta_c float8;
    powered float8;
    heat float8;
    cycling float8;
    humidity float8;
    physical_fit float8;
    pi_induced float8;
    -- Over the life
    placement float8;
    induced_fit float8 := 0;
    hottest_c float8;
    pi_team float8;
    breach text;
    terms jsonb[];
BEGIN
    -- The row
    IF usual.style IS NULL THEN
        usual := engine.fides_inherited_usual(t.code);
    END IF;
    IF l.fides_style IS NOT NULL THEN
        s := engine.read_fides_style(l.fides_style, split_part(usual.style, '/', 1));
        IF s.problem IS NOT NULL THEN
            RETURN engine.fides_breach('fides-style', s.problem);
        END IF;
        style := s.style;
    END IF;
    style := coalesce(style, CASE split_part(usual.style, '/', 1)
        WHEN 'resistor' THEN engine.fides_resistor_style(l, usual.style)
        WHEN 'capacitor' THEN engine.fides_capacitor_style(l, usual.style)
        WHEN 'discrete' THEN engine.fides_discrete_style(l, usual.style)
        WHEN 'power' THEN engine.fides_discrete_style(l, usual.style)
        WHEN 'magnetic' THEN engine.fides_magnetic_style(l, usual.style)
        WHEN 'led' THEN engine.fides_led_style(l, usual.style)
        WHEN 'piezo' THEN engine.fides_piezo_style(l, usual.style)
        ELSE usual.style END);
    f := (m.fides_tables).rows[array_position((m.fides_tables).styles, style)];
    IF f.style IS NULL THEN
        m.fides_tables := engine.fides_tables(engine.fides_family(split_part(style, '/', 1)));
        f := (m.fides_tables).rows[array_position((m.fides_tables).styles, style)];
        -- The type's usual package is one of another family.
        usual.package := CASE WHEN upper(usual.package) = ANY ((m.fides_tables).package_words) THEN usual.package END;
        IF f.style IS NULL THEN
            RETURN engine.fides_breach('fides-row', style);
        END IF;
    END IF;

    -- The part
    IF f.model = 'resistor' THEN
        p := engine.fides_resistor(l, f, usual);
    ELSIF f.model IN ('capacitor', 'film') THEN
        p := engine.fides_capacitor(l, f);
    ELSIF f.is_active THEN
        pins := coalesce(l.pins, (l.package).pins);
        IF coalesce(l.fides_style, (l.package).family) IS NOT NULL THEN
            place := coalesce(
                engine.fides_package_place((m.fides_tables).package_words, (m.fides_tables).package_places, s.package),
                engine.fides_package_place(
                    (m.fides_tables).package_words, (m.fides_tables).package_places, (l.package).family));
        END IF;
        place := coalesce(place, engine.fides_package_place(
            (m.fides_tables).package_words, (m.fides_tables).package_places,
            CASE (m.fides_tables).family
                WHEN 'discrete' THEN engine.fides_discrete_package(l, usual.package)
                WHEN 'led' THEN engine.fides_led_package(l, usual.package)
                ELSE engine.fides_ic_package(pins, usual.package) END));
        package := (m.fides_tables).packages[place];
        pins := coalesce(pins, greatest(coalesce(usual.pins, 8), package.pins_from));
        WHILE package.has_wider_band AND pins > package.pins_up_to LOOP
            place := place + 1;
            package := (m.fides_tables).packages[place];
        END LOOP;

        solder_fit := package.solder_fit * pins ^ package.solder_exponent;
        case_fit := package.case_fit * pins ^ package.case_exponent;
        vibration_fit := package.vibration_fit * pins ^ package.vibration_exponent;
        humidity_fit := package.humidity_fit * pins ^ package.humidity_exponent;
        IF l.fides_style IS NOT NULL AND f.model IN ('ic', 'opto') THEN
            solder_fit := solder_fit / coalesce(engine.fides_option((m.fides_tables).options, s.underfill), 1);
            vibration_fit := vibration_fit / coalesce(engine.fides_option((m.fides_tables).options, s.underfill), 1);
        END IF;
        p := engine.fides_semiconductor(l, t, x, f, usual, CASE WHEN l.power_w IS NOT NULL
            THEN l.power_w * engine.fides_rth_k_per_w(package, pins, s, (m.fides_tables).options) END);
    ELSIF f.model = 'magnetic' THEN
        p := engine.fides_magnetic(l, f);
    ELSIF f.model = 'piezo' THEN
        p := engine.fides_piezo(l, f);
    ELSIF f.model = 'fuse' THEN
        p := engine.fides_fuse(l, f, engine.fides_option((m.fides_tables).options, s.rating));
    ELSIF f.model = 'connector' THEN
        pins := coalesce(l.pins, (l.package).pins, usual.pins, 8);
        p := engine.fides_connector(l, s, pins, (m.fides_tables).options);
    ELSE
        -- The board that solder_joints adds has one pin, which stands for the board.
        pins := coalesce(nullif(l.pins, 1), usual.pins, 1000);
        p := engine.fides_board(l, s, pins, (m.fides_tables).options);
    END IF;
    placement := CASE WHEN f.model IN ('connector', 'pcb') THEN 1 ELSE coalesce(l.placement, usual.placement, 1) END;

    -- The life
    IF (CASE WHEN l.follows_environment THEN life.phases ELSE life.own_phases END) IS NULL THEN
        RETURN engine.fides_breach('fides-profile', NULL);
    END IF;
    FOREACH phase IN ARRAY CASE WHEN l.follows_environment THEN life.phases ELSE life.own_phases END LOOP
        ambient_c := engine.fides_ambient_c(l, phase, life.ambient_c);
        IF phase.is_powered THEN
            powered := coalesce(l.duty, 1);
            theta_c := CASE WHEN l.theta_op_c IS NULL THEN ambient_c + p.rise_k * phase.load
                ELSE greatest(l.theta_op_c, ambient_c + engine.stated_heating_k(l) * phase.load) END;
            heat := powered * p.scale * f.heat_fit * p.electrical * engine.fides_heat(l, f, p, theta_c, phase.load);
        ELSE
            powered := 0;
            theta_c := ambient_c;
            heat := 0;
        END IF;
        cycling := ((p.scale * f.solder_fit + solder_fit) * phase.solder_cycling + case_fit * phase.case_cycling)
            * engine.fides_cycle_heat(ambient_c + phase.peak_k);
        humidity := CASE WHEN f.humidity_ea_ev IS NULL OR f.dries_when_powered AND powered = 1 THEN 0
            ELSE (p.scale * f.humidity_fit + humidity_fit) * CASE WHEN f.dries_when_powered THEN 1 - powered ELSE 1 END
                * phase.moisture * engine.fides_arrhenius(f.humidity_ea_ev, 20, ambient_c) END;
        physical_fit := (heat + cycling + humidity
                + (p.scale * f.vibration_fit + vibration_fit) * phase.vibration
                + p.scale * f.chemical_fit * phase.pi_chemical)
            * CASE WHEN f.model = 'pcb' THEN engine.fides_board_heat(theta_c) ELSE 1 END;
        pi_induced := (placement * phase.pi_application * life.pi_ruggedising) ^ f.induced_exponent;
        induced_fit := induced_fit + phase.share * physical_fit * pi_induced;
        hottest_c := greatest(hottest_c, theta_c);
        IF in_detail THEN
            terms := terms || jsonb_build_object(
                'phase', phase.name, 'share', phase.share, 'idle', NOT phase.is_powered, 'ambient_c', ambient_c,
                'environment', phase.environment, 'theta_c', theta_c,
                'physical_fit', physical_fit, 'pi_induced', pi_induced,
                'causes', jsonb_build_object('heat', heat, 'cycling', cycling, 'humidity', humidity,
                    'vibration', (p.scale * f.vibration_fit + vibration_fit) * phase.vibration,
                    'chemical', p.scale * f.chemical_fit * phase.pi_chemical));
        END IF;
    END LOOP;

    -- The outcome. The limits hold in every phase.
    pi_team := CASE WHEN f.is_active THEN life.pi_pm_active ELSE life.pi_pm_passive END * life.pi_process
        * CASE f.model WHEN 'power' THEN life.pi_pw WHEN 'film' THEN life.pi_film ELSE 1 END;
    IF l.current_ratio IS NOT NULL THEN
        l.current_ratio := l.current_ratio * life.top_load;
    END IF;
    breach := CASE WHEN pi_team * induced_fit IS NULL THEN 'fides-constants' ELSE engine.limit_breach(l, t, hottest_c,
        CASE WHEN f.model = 'resistor' THEN p.stress_ratio ELSE l.power_ratio END * life.top_load) END;
    o := engine.outcome_of(f.lambda0_fit, pi_team * induced_fit / f.lambda0_fit, breach, hottest_c,
        coalesce(l.power_ratio, CASE WHEN f.model = 'resistor' THEN l.power_w / (l.package).power_w END)
            * life.top_load,
        NULL, NULL, NULL, NULL);
    IF in_detail THEN
        o := engine.fides_in_detail(o, f, life, terms, jsonb_build_object(
            'row', f, 'usual', usual, 'style', s, 'package', package, 'part', p, 'pins', pins, 'placement', placement));
    END IF;
    IF l.lists_inputs THEN
        o.used := engine.fides_inputs(l, t, f, s, usual, package) | engine.fides_life_inputs(l, life);
    END IF;
    IF NOT m.is_plain THEN
        o := engine.fides_adjust(o, l, t, x, m);
    END IF;
    RETURN o;
END $$;
