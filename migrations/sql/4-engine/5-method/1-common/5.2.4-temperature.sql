-- 5.2.4, the temperature dependence. Temperatures in °C, rises in K, energies in eV.

-- The reference temperature: the rate's own, that of the line's size band (Tables 6 and 9), or the type's.
CREATE FUNCTION engine.theta_ref_c(l engine.line, t engine.type_model, x engine.offer) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(x.theta_ref_c, (t.band_theta_c)[width_bucket(l.size - 1, t.band_size_up_to) + 1], t.theta_ref_c)
$$;

-- The self-heating at reference conditions, whose ambient is 40 °C. It is never negative.
CREATE FUNCTION engine.reference_heating_k(theta_ref_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT greatest(theta_ref_c - 40, 0) $$;

-- The component temperature at which a rate is stated.
CREATE FUNCTION engine.theta_stated_c(x engine.offer, theta_ref_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(x.stated_at_c, x.stated_ambient_c + engine.reference_heating_k(theta_ref_c), theta_ref_c)
$$;

-- The self-heating that a line states, as such or by equation (11). Of two statements the higher counts.
CREATE FUNCTION engine.stated_heating_k(l engine.line) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT greatest(l.self_heating_k, l.power_w * l.rth_k_per_w) $$;

-- Equation (27), for a resistor. Without a maximum temperature, the reference heating is that of half the rated power.
CREATE FUNCTION engine.resistor_heating_k(power_ratio float8, max_temp_c float8, theta_ref_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT power_ratio * CASE WHEN max_temp_c IS NULL
        THEN engine.reference_heating_k(theta_ref_c) / 0.5 ELSE greatest(max_temp_c - 40, 0) END
$$;

-- The component temperature in operation: the highest that is stated, or else one that is worked out or assumed.
CREATE FUNCTION engine.theta_op_c(l engine.line, t engine.type_model, theta_ref_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(greatest(l.theta_op_c, l.ambient_c + engine.stated_heating_k(l)), l.ambient_c + coalesce(
        CASE WHEN t.heats_with_power THEN engine.resistor_heating_k(l.power_ratio, l.max_temp_c, theta_ref_c) END,
        engine.reference_heating_k(theta_ref_c) * l.load_scale))
$$;

-- The temperature that pi_T leads to. A rate that states only an ambient is assumed to hold at the reference
-- self-heating. A line that heats less would owe its discount to that assumption, and so counts as heating as much.
CREATE FUNCTION engine.theta_taken_c(l engine.line, x engine.offer, theta_ref_c float8, theta_op_c float8)
RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT greatest(theta_op_c, CASE WHEN x.heating_is_assumed
        THEN l.ambient_c + nullif(engine.reference_heating_k(theta_ref_c), 0) END)
$$;

CREATE FUNCTION engine.is_held_at_reference(l engine.line, t engine.type_model, x engine.offer, theta_op_c float8)
RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN x.heating_is_assumed
        THEN engine.theta_taken_c(l, x, engine.theta_ref_c(l, t, x), theta_op_c) > theta_op_c + 1e-9 ELSE false END
$$;

-- The statements behind a stated temperature. 0 where the line has none.
CREATE FUNCTION engine.stated_theta_inputs(l engine.line) RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT engine.inputs_if(l.theta_op_c IS NOT NULL, 'theta_op_c')
        | engine.inputs_if(l.self_heating_k IS NOT NULL, 'ambient_c', 'self_heating_k')
        | engine.inputs_if(l.power_w * l.rth_k_per_w IS NOT NULL, 'ambient_c', 'power_w', 'rth_k_per_w')
$$;

-- The inputs behind engine.theta_op_c.
CREATE FUNCTION engine.theta_inputs(l engine.line, t engine.type_model) RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(nullif(engine.stated_theta_inputs(l), 0),
        CASE WHEN t.heats_with_power AND l.power_ratio IS NOT NULL
            THEN engine.input_set('ambient_c', 'power_ratio', 'max_temp_c')
            ELSE engine.input_set('ambient_c', 'self_heating_k') END)
$$;

-- The inputs behind pi_T.
CREATE FUNCTION engine.pi_t_inputs(l engine.line, t engine.type_model, x engine.offer, theta_op_c float8) RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN engine.is_held_at_reference(l, t, x, theta_op_c)
            THEN engine.input_set('ambient_c') ELSE engine.theta_inputs(l, t) END
        | engine.inputs_if(t.band_theta_c IS NOT NULL AND x.theta_ref_c IS NULL, 'size')
$$;

-- The conditions of a rate behind pi_T.
CREATE FUNCTION engine.pi_t_conditions() RETURNS bigint
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT engine.input_set('theta_ref_c', 'stated_at_c', 'stated_ambient_c', 'activation_energy_ev',
        'self_heating_k', 'power_w', 'power_ratio')
$$;

-- Whether the temperature in operation owes nothing to the reference self-heating.
CREATE FUNCTION engine.theta_is_known(l engine.line, t engine.type_model) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT num_nonnulls(l.theta_op_c, l.self_heating_k, l.power_w * l.rth_k_per_w) > 0
        OR t.heats_with_power AND l.power_ratio + l.max_temp_c IS NOT NULL
$$;

-- The numerator of equation (6): A exp(Ea1 z) + (1 - A) exp(Ea2 z), with z = (1/T0 - 1/T) / k0,
-- k0 = 8.616e-5 eV/K, T0 = 313 K and T = theta + 273. With A = 1 it is that of equation (5).
CREATE FUNCTION engine.thermal_term(weight_a float8, ea1_ev float8, ea2_ev float8, theta_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT weight_a * exp(ea1_ev * (1 / 313::float8 - 1 / (theta_c + 273)) / 8.616e-5::float8)
        + CASE WHEN weight_a < 1
            THEN (1 - weight_a) * exp(ea2_ev * (1 / 313::float8 - 1 / (theta_c + 273)) / 8.616e-5::float8)
            ELSE 0 END
$$;

-- pi_T by equation (6) with the type's constants, from one component temperature to another.
-- A temperature below the type's floor counts as the floor.
CREATE FUNCTION engine.type_pi_t(t engine.type_model, from_c float8, to_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT engine.thermal_term(t.weight_a, t.ea1_ev, t.ea2_ev, greatest(to_c, t.floor_c))
        / engine.thermal_term(t.weight_a, t.ea1_ev, t.ea2_ev, greatest(from_c, t.floor_c))
$$;

-- pi_T by equation (5), for a rate that states its own activation energy. Null for any other.
CREATE FUNCTION engine.own_pi_t(t engine.type_model, x engine.offer, from_c float8, to_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN x.activation_energy_ev IS NOT NULL THEN
        engine.thermal_term(1, x.activation_energy_ev, 0, greatest(to_c, t.floor_c))
        / engine.thermal_term(1, x.activation_energy_ev, 0, greatest(from_c, t.floor_c)) END
$$;
