-- FIDES guide 2022, at second hand: see docs/fides.md. This file has the terms that all its models share.
-- Temperatures are in °C, rises in K, energies in eV. The constants 273 and 11604 are the guide's.

-- AF = exp(11604 Ea (1/(T0 + 273) - 1/(T + 273))). Below -200 °C it would only underflow.
CREATE FUNCTION engine.fides_arrhenius(ea_ev float8, theta_ref_c float8, theta_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT exp(11604 * ea_ev * (1 / (theta_ref_c + 273) - 1 / (greatest(theta_c, -200) + 273)))
$$;

-- Thermal cycling of solder joints: 12 N/t (min(cycle hours, 2) / 2)^(1/3) (dT / 20)^1.9.
CREATE FUNCTION engine.fides_solder_cycling(cycles_per_hour float8, cycle_hours float8, delta_k float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT 12 * cycles_per_hour * cbrt(least(cycle_hours, 2) / 2) * (delta_k / 20) ^ 1.9
$$;

-- Thermal cycling of the case: 12 N/t (dT / 20)^4.
CREATE FUNCTION engine.fides_case_cycling(cycles_per_hour float8, delta_k float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT 12 * cycles_per_hour * (delta_k / 20) ^ 4 $$;

-- Both are multiplied by exp(1414 (1/313 - 1/(Tmax + 273))).
CREATE FUNCTION engine.fides_cycle_heat(max_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT exp(1414 * (1 / 313::float8 - 1 / (greatest(max_c, -200) + 273)))
$$;

-- (G rms / 0.5)^1.5
CREATE FUNCTION engine.fides_vibration(vibration_grms float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT (vibration_grms / 0.5) ^ 1.5 $$;

-- (RH / 70 %)^4.4. The humidity term is this times AF.
CREATE FUNCTION engine.fides_moisture(humidity float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT (humidity / 0.7) ^ 4.4 $$;

-- Pi_induced = (Pi_placement Pi_application Pi_ruggedising) ^ (0.511 ln C), C = 0.725 EOS + 0.225 MOS + 0.05 TOS.
CREATE FUNCTION engine.fides_induced_exponent(electrical float8, mechanical float8, thermal float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT 0.511 * ln(0.725 * electrical + 0.225 * mechanical + 0.05 * thermal)
$$;

-- What a family's model makes of a line.
CREATE TYPE engine.fides_part AS (
    scale float8,                  -- multiplies the row's rates, but not the package's
    electrical float8,             -- multiplies the thermal term
    stress_ratio float8,           -- known or assumed, where the model takes one
    rise_k float8);                -- self-heating at load 1

CREATE FUNCTION engine.fides_rise_is_known(l engine.line) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(l.theta_op_c, engine.stated_heating_k(l)) IS NOT NULL
$$;

CREATE FUNCTION engine.fides_option(options jsonb, name text) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT (options ->> name)::float8 $$;
