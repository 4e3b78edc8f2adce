-- 5.2.5.3, the electrical stress on contacts: pi_ES as the table's cell in operation over its cell as the rate is
-- stated. Null where either is a dash. The tables are read in ../1-common/5.2.5.3-contact-tables.sql.
CREATE FUNCTION engine.pi_es(l engine.line, t engine.type_model, x engine.offer) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN t.reference_region IS NOT NULL THEN
        engine.operating_contact_factor(l, t) / engine.contact_factor(
            t.contact_factors, coalesce(x.stress_region, t.reference_region), x.load, x.supply, l.contact) END
$$;
