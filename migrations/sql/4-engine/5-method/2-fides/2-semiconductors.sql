-- ICs (p. 128), discretes (p. 136), power transistors (p. 139), LEDs (p. 141) and optocouplers (p. 144).
-- The die gives the thermal term, sqrt(n) lambda_0 e AF(Ea, Tj), and the package the others.

-- The package of a discrete whose line names none of the guide's.
CREATE FUNCTION engine.fides_discrete_package(l engine.line, usual text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN (l.package).family = 'THT' THEN CASE WHEN usual LIKE '%power' THEN 'tht_power' ELSE 'tht_signal' END
        WHEN (l.package).family = 'SMD' AND usual = 'tht_power' THEN 'smd_power'
        WHEN (l.package).family = 'SMD' AND usual = 'tht_signal' THEN 'smd_clead'
        ELSE coalesce(usual, 'smd_signal') END
$$;

-- Whether the line's own package tells a power part from a small one. Null where it does not.
CREATE FUNCTION engine.fides_has_power_package(l engine.line) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN (l.package).family IN ('DPAK', 'D2PAK', 'TO-3', 'TO-220', 'TO-247') THEN true
        WHEN (l.package).family IN ('SOT-23', 'SOT-89', 'SOT-223', 'SOT-323', 'SOT-363', 'SOT-523', 'TO-92')
            THEN false END
$$;

CREATE FUNCTION engine.fides_discrete_style(l engine.line, usual text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN usual IN ('discrete/signal', 'discrete/rectifier') THEN CASE
            WHEN coalesce(l.rated_current_a > 3, engine.fides_has_power_package(l)) THEN 'discrete/rectifier_power'
            WHEN l.rated_current_a >= 1 THEN 'discrete/rectifier'
            WHEN l.rated_current_a < 1 THEN 'discrete/signal'
            ELSE usual END
        WHEN usual IN ('discrete/zener', 'discrete/zener_power') THEN CASE l.rated_power_w > 1.5
            WHEN true THEN 'discrete/zener_power' WHEN false THEN 'discrete/zener' ELSE usual END
        WHEN usual = 'discrete/tvs' AND l.rated_power_w > 3000 THEN 'discrete/tvs_power'
        WHEN usual IN ('discrete/bjt', 'discrete/bjt_power')
            THEN CASE coalesce(l.rated_power_w > 5, engine.fides_has_power_package(l))
                WHEN true THEN 'discrete/bjt_power' WHEN false THEN 'discrete/bjt' ELSE usual END
        WHEN usual = 'power/mos' AND l.technology ~* 'IGBT' THEN 'power/igbt'
        WHEN usual IN ('discrete/mos', 'power/mos')
            THEN CASE coalesce(l.rated_power_w > 5, engine.fides_has_power_package(l))
                WHEN true THEN 'power/mos' WHEN false THEN 'discrete/mos' ELSE usual END
        ELSE usual END
$$;

CREATE FUNCTION engine.fides_led_style(l engine.line, usual text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT CASE WHEN l.technology ~* 'white' THEN 'led/white' ELSE usual END $$;

CREATE FUNCTION engine.fides_led_package(l engine.line, usual text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN coalesce(l.rated_current_a, l.current_a) >= 0.15 THEN 'high_plastic'
        ELSE coalesce(usual, 'low_std') END
$$;

-- The package of an IC whose line names none of the guide's: the usual one, unless the pins rule that out.
CREATE FUNCTION engine.fides_ic_package(pins int, usual text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN pins > 208 THEN 'PBGABT'
        WHEN pins > 56 OR pins > 32 AND usual = 'SO' THEN 'LQFP'
        WHEN pins < 32 AND usual = 'LQFP' THEN 'TSSOP'
        ELSE coalesce(usual, 'SO') END
$$;

-- An IC's default thermal resistance in K/W: C pins^-0.58 x the substrate's factor.
CREATE FUNCTION engine.fides_rth_k_per_w(package engine.fides_package, pins int, s engine.fides_style, options jsonb)
RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT package.rth_factor * pins ^ -0.58::float8
        * engine.fides_option(options, coalesce(s.substrate, 'plain_substrate'))
$$;

-- e is 1, but for a signal diode: s^2.4 where its reverse voltage ratio s is above 0.3, and otherwise 0.056.
-- The guide has no usual junction temperature, so the type's reference self-heating of IEC 61709 stands in.
CREATE FUNCTION engine.fides_semiconductor(
    l engine.line, t engine.type_model, x engine.offer, f engine.fides_row, usual engine.fides_usual,
    package_rise_k float8)
RETURNS engine.fides_part
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT ROW(sqrt(coalesce(l.elements, usual.elements, 1)),
        CASE WHEN f.style <> 'discrete/signal' THEN 1
            WHEN l.voltage_ratio <= 0.3 THEN 0.056
            ELSE coalesce(l.voltage_ratio, 0.5) ^ 2.4 END,
        CASE WHEN f.style = 'discrete/signal' THEN coalesce(l.voltage_ratio, 0.5) END,
        coalesce(engine.stated_heating_k(l), package_rise_k,
            engine.reference_heating_k(engine.theta_ref_c(l, t, x)) * l.load_scale))::engine.fides_part
$$;
