-- Numerator of equation (6), IEC 61709:2011, 5.2.4: A exp(Ea1 z) + (1 - A) exp(Ea2 z), with z = (1/T0 - 1/T) / k0,
-- k0 = 8.616e-5 eV/K, T0 = 313 K and T = theta + 273. pi_T is the quotient of two such terms; A = 1 gives equation (5).
-- Energies in eV, temperatures in °C.
CREATE FUNCTION engine.thermal_term(weight_a float8, ea1_ev float8, ea2_ev float8, floor_c float8, theta_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT weight_a * exp(ea1_ev * (1 / 313::float8 - 1 / (greatest(theta_c, floor_c) + 273)) / 8.616e-5::float8)
        + CASE WHEN weight_a < 1
            THEN (1 - weight_a) * exp(ea2_ev * (1 / 313::float8 - 1 / (greatest(theta_c, floor_c) + 273)) / 8.616e-5::float8)
            ELSE 0 END
$$;

-- pi_T of IEC 60115-1, R.7.3: exp(-Ea / 8.617e-5 * (1 / (ambient + 273) - 1 / 298)). Ea in eV, ambient in °C.
CREATE FUNCTION engine.annex_r_pi_t(ea_ev float8, ambient_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT exp(-ea_ev / 8.617e-5::float8 * (1 / (greatest(ambient_c, -200) + 273) - 1 / 298::float8))
$$;

-- Reference temperature in °C of the band that holds `size` (Tables 6 and 9). Null above the last band.
CREATE FUNCTION engine.band_theta_c(type_code text, size bigint) RETURNS float8
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT theta_ref_c FROM size_band WHERE component_type = type_code AND size_up_to >= size ORDER BY size_up_to LIMIT 1
$$;
