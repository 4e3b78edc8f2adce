-- All that a request, its policy and the models demand of a rate. With these at hand, Annex D reads no table.
CREATE TYPE engine.terms AS (
    today date,
    oldest date,
    purpose text,
    only_source text,
    handbook text,
    source_order text[],
    nearest_last boolean,
    sources_off text[],
    sources_unlisted text[],   -- those that count only where they are named, and are not
    min_component_hours float8,
    min_failures int,
    toggled_rate bigint,
    toggled_part bigint,
    superseded_rate bigint,    -- the one that a toggled draft revises
    model_inputs jsonb,        -- for each stress model that needs some: the inputs, as a mask
    supply_bound jsonb);       -- the models that cannot convert between AC and DC, as keys

-- An order of sources with the shipped ones as a new database has them. A team's own sources come before these,
-- unless they stood behind every shipped one.
CREATE FUNCTION engine.adopted_order(source_order text[]) RETURNS text[]
LANGUAGE plpgsql STABLE AS $$
DECLARE
    shipped text[] := (SELECT shipped_order FROM data.installation);
    last_shipped int := (SELECT max(array_position(source_order, name)) FROM unnest(shipped) name);
BEGIN
    RETURN ARRAY(
            SELECT name FROM unnest(source_order[:coalesce(last_shipped, 1000000)]) name WHERE name <> ALL (shipped))
        || shipped
        || source_order[last_shipped + 1:];
END $$;

-- {inputs, supply_bound}: see the last two fields of engine.terms.
CREATE FUNCTION engine.gather_model_demands() RETURNS jsonb
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (
        SELECT jsonb_strip_nulls(jsonb_build_object(
            'inputs', jsonb_object_agg(code, inputs) FILTER (WHERE inputs <> 0),
            'supply_bound', jsonb_object_agg(code, true) FILTER (WHERE form = 'tables')))
        FROM (
            SELECT m.code, m.form,
                engine.input_bit('rated_power_w', m.form = 'annex-r') | coalesce(f.inputs, 0) AS inputs
            FROM stress_model m
            LEFT JOIN (
                SELECT stress_model, bit_or(engine.input_bit(input)) AS inputs
                FROM model_factor WHERE factor <> 'pi_e' GROUP BY stress_model
            ) f ON f.stress_model = coalesce(m.tables_from, m.code)
        ) model);
END $$;

CREATE FUNCTION engine.terms(r engine.request) RETURNS engine.terms
LANGUAGE plpgsql STABLE SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    demands jsonb := coalesce(engine.digested('model demands'), engine.gather_model_demands());
    terms engine.terms;
BEGIN
    SELECT r.today, r.today - round(p.max_age_years * 365.25)::int, r.purpose, coalesce(r.source, p.only_source),
        p.source_order, ARRAY(SELECT name FROM source WHERE NOT enabled), p.min_component_hours, p.min_failures,
        r.toggled_rate, p.nearest_last IS TRUE
    INTO terms.today, terms.oldest, terms.purpose, terms.only_source,
        terms.source_order, terms.sources_off, terms.min_component_hours, terms.min_failures, terms.toggled_rate,
        terms.nearest_last
    FROM policy p WHERE p.name = r.policy;

    IF r.adopts THEN
        terms.source_order := engine.adopted_order(terms.source_order);
        terms.nearest_last := true;
    END IF;
    terms.handbook := r.handbook;
    terms.sources_unlisted := ARRAY(
        SELECT name FROM source
        WHERE only_if_named AND name <> ALL (terms.source_order) AND name IS DISTINCT FROM terms.only_source
            AND engine.is_of_handbook(name, r.handbook) IS NOT TRUE);

    IF r.toggled_rate IS NOT NULL THEN
        SELECT part_id, CASE WHEN status = 'draft' THEN supersedes_id END INTO terms.toggled_part, terms.superseded_rate
        FROM rate WHERE id = r.toggled_rate;
    END IF;

    terms.model_inputs := demands -> 'inputs';
    terms.supply_bound := demands -> 'supply_bound';
    RETURN terms;
END $$;
