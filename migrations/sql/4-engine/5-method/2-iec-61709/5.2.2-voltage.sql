-- 5.2.2, the voltage dependence.

-- Equations (3) and (4): exp(C (operating^n - stated^n)). An input below the floor counts as the floor.
-- The inputs are ratios to the rating, or volts for the form in the note to 5.2.2.
-- The bounds only keep float8 from overflowing on a line that is far out of its limits.
CREATE FUNCTION engine.load_factor(coefficient float8, exponent float8, floor float8, operating float8, stated float8)
RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT exp(greatest(-200, least(200, coefficient
        * (least(greatest(operating, floor, 1e-12), 1e9) ^ exponent - greatest(stated, floor, 1e-12) ^ exponent))))
$$;

-- Whichever of a voltage and its ratio the type's model takes.
CREATE FUNCTION engine.voltage_input(t engine.type_model, voltage_v float8, voltage_ratio float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE t.u_form WHEN 'absolute' THEN voltage_v ELSE voltage_ratio END
$$;

-- pi_U from the stated to the operating voltage. Whichever is not known is the reference.
CREATE FUNCTION engine.pi_u(l engine.line, t engine.type_model, x engine.offer, m engine.stress_model) RETURNS float8
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN t.u_form IS NULL OR NOT m.uses_voltage THEN NULL
        WHEN t.u_form = 'table'
            THEN engine.tabulated_factor(t, l.voltage_ratio) / engine.tabulated_factor(t, x.voltage_ratio)
        ELSE engine.load_factor(t.u_coefficient, t.u_exponent, t.u_floor,
            coalesce(engine.voltage_input(t, l.voltage_v, l.voltage_ratio), t.u_reference),
            coalesce(engine.voltage_input(t, x.voltage_v, x.voltage_ratio), t.u_reference)) END
$$;
