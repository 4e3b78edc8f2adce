-- lambda_p = lambda_b * pi_Q * pi_E, where a style may lack either factor: solid-state relays (13.2), filters (21.1),
-- fuses (22.1) and the parts of 23.1. There, ferrite devices and loads go by their rated power, and fibre by length.
CREATE FUNCTION engine.mil_plain(l engine.line, c jsonb, theta_c float8, in_detail boolean)
RETURNS engine.mil_terms
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    rated_power_w float8 := CASE WHEN c ? 'rate_by_power'
        THEN coalesce(l.rated_power_w, engine.mil_number(c, 'rated_power_w')) END;
    length_km float8 := CASE WHEN c ? 'rate_per_km' THEN engine.mil_number(c, 'length_km') END;
BEGIN
    RETURN engine.mil_terms_of(
        coalesce(
            engine.mil_number(c, 'base_rate'),
            engine.mil_band(c -> 'rate_by_power', rated_power_w),
            engine.mil_number(c, 'rate_per_km') * length_km),
        '{pi_q, pi_e}',
        ARRAY[
            engine.mil_number(c, 'pi_q'),
            engine.mil_number(c, 'pi_e')],
        CASE WHEN in_detail THEN jsonb_build_object(
            'base', jsonb_build_object('rated_power_w', rated_power_w, 'length_km', length_km)) END);
END $$;
