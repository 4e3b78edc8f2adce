-- IEC 60115-1, R.7.3: pi_T = exp(-Ea / 8.617e-5 * (1 / (ambient + 273) - 1 / 298)). Ea in eV, ambient in °C.
CREATE FUNCTION engine.annex_r_pi_t(ea_ev float8, ambient_c float8) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT exp(-ea_ev / 8.617e-5::float8 * (1 / (greatest(ambient_c, -200) + 273) - 1 / 298::float8))
$$;
