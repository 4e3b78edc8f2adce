-- 5.2.5.3, the electrical stress on contacts: pi_ES as the table's cell in operation over its cell as the rate is
-- stated. Null where either is a dash. The tables are read in ../1-common/5.2.5.3-contact-tables.sql.
CREATE FUNCTION engine.pi_es(l engine.line, t engine.type_model, x engine.offer) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN t.reference_region IS NOT NULL THEN
        engine.operating_contact_factor(l, t) / engine.contact_factor(
            t.contact_factors, coalesce(x.stress_region, t.reference_region), x.load, x.supply, l.contact) END
$$;

-- The inputs behind pi_ES. A stated one counts only if another value of it would lead to another cell.
CREATE FUNCTION engine.pi_es_inputs(l engine.line, t engine.type_model) RETURNS bigint
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    cells jsonb := t.contact_factors;
    region int := engine.stress_region(l, t);
    cell float8 := engine.contact_factor(cells, region, l.load, l.supply, l.contact);
    used bigint := engine.input_set('stress_region', 'load', 'supply', 'contact', 'current_a', 'voltage_v');
BEGIN
    RETURN used & ~(
        engine.inputs_if(CASE WHEN l.supply IS NOT NULL THEN cell = engine.contact_factor(
            cells, region, l.load, CASE l.supply WHEN 'ac' THEN 'dc' ELSE 'ac' END, l.contact) END, 'supply')
        -- Regions 1 and 2 differ in the voltage alone, and so do 3 and 4.
        | engine.inputs_if(CASE WHEN l.voltage_v IS NOT NULL THEN cell = engine.contact_factor(
            cells, (ARRAY[2, 1, 4, 3])[region], l.load, l.supply, l.contact) END, 'voltage_v')
        | engine.inputs_if(CASE WHEN l.contact <> 'plain'
            THEN cell = engine.contact_factor(cells, region, l.load, l.supply, 'plain') END, 'contact'));
END $$;
