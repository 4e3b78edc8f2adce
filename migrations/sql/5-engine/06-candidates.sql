-- What the choice of rate depends on: the first five columns of engine.line.
CREATE TYPE engine.need AS (part_key bigint, type_key text, size_key bigint, inputs int, pinned_rate_id bigint);

-- How far a size lies from a rate's band: 0 inside it. Every larger band is nearer than any smaller one.
CREATE FUNCTION engine.band_gap(size bigint, size_above bigint, size_up_to bigint) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN size = 0 THEN 0 WHEN size <= size_above THEN ln((size_above + 1)::float8 / size)
        WHEN size > size_up_to THEN 100 + ln(size::float8 / size_up_to) ELSE 0 END
$$;

-- Precedence after Annex D: every rate of each need's part, its type and the types above it.
-- `obstacle` says why a rate cannot be used at all. The least `preference` wins; its elements are, in turn:
-- 1 unusable, 2 not pinned, 3 class, 4 part or distance of the type, 5 basis, 6 source order, 7 size band, 8 age, 9 minus the id.
CREATE FUNCTION engine.candidates(r engine.request, needs engine.need[], only_approved boolean DEFAULT false)
RETURNS TABLE (need_number bigint, rate_id bigint, preference bigint[], obstacle text, has_inputs boolean)
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    WITH offered AS NOT MATERIALIZED (
        SELECT id, part_id, component_type, status, source_class, source, basis, purpose, issued_on, data_until, valid_until,
               component_hours, failures, size_above, size_up_to, stress_model, unit, per, supply
        FROM rate WHERE NOT only_approved OR status = 'approved' OR id = r.toggled_rate)
    SELECT need_number, id, ARRAY[(obstacle IS NOT NULL)::int, (NOT pinned)::int, class_rank, distance, basis_rank, source_rank,
               ceil(band_gap * 1e6)::bigint, coalesce(date '2000-01-01' - issued_on, 1000000000), -id],
           obstacle, has_inputs
    FROM (
        SELECT x.ordinality AS need_number, x.id, x.id = x.pinned_rate_id AS pinned, x.distance, x.issued_on, fit.band_gap, fit.lacking = 0 AS has_inputs,
            CASE x.source_class WHEN 'user' THEN 1 WHEN 'manufacturer' THEN 2 ELSE 3 END AS class_rank,
            CASE x.basis WHEN 'field' THEN 1 WHEN 'test' THEN 2 WHEN 'expert' THEN 3 ELSE 4 END AS basis_rank,
            s.source_rank,
            CASE
                WHEN x.id = r.toggled_rate AND x.status = 'approved' THEN 'taken as withdrawn'
                WHEN x.status <> 'approved' AND (x.id = r.toggled_rate AND x.status = 'draft') IS NOT TRUE THEN 'not approved: it is ' || x.status
                WHEN r.toggled_rate IS NOT NULL AND x.id = (SELECT supersedes_id FROM rate WHERE id = r.toggled_rate AND status = 'draft') THEN 'taken as superseded'
                WHEN x.valid_until < r.today THEN 'expired on ' || to_char(x.valid_until, 'YYYY-MM-DD')
                WHEN NOT s.enabled THEN 'its source is switched off'
                WHEN x.source <> s.only_source THEN 'only the source ' || s.only_source || ' is allowed'
                WHEN x.purpose <> r.purpose THEN 'derived for ' || x.purpose || ', not for ' || r.purpose
                WHEN fit.lacking <> 0 THEN 'needs ' || CASE WHEN only_approved THEN 'an input' ELSE engine.inputs_in_words(fit.lacking) END
                WHEN fit.band_gap > 0 AND x.source_class <> 'handbook' THEN 'is for another size'
                WHEN x.id = x.pinned_rate_id THEN NULL
                WHEN s.oldest IS NOT NULL AND (coalesce(x.data_until, x.issued_on) >= s.oldest) IS NOT TRUE THEN 'older than the policy allows, or undated'
                WHEN x.basis IN ('field', 'test') AND (coalesce(x.component_hours, 0) < s.min_component_hours OR coalesce(x.failures, 0) < s.min_failures)
                    THEN 'less evidence than the policy asks for'
            END AS obstacle
        FROM (
            SELECT n.*, 0 AS distance, x.* FROM unnest(needs) WITH ORDINALITY n JOIN offered x ON x.part_id = n.part_key
            UNION ALL
            SELECT n.*, a.distance, x.* FROM (SELECT DISTINCT type_key FROM unnest(needs)) t
            CROSS JOIN engine.lineage(t.type_key) a JOIN offered x ON x.component_type = a.ancestor AND x.component_type IS NOT NULL
            JOIN unnest(needs) WITH ORDINALITY n ON n.type_key = t.type_key
        ) x
        JOIN (
            SELECT s.name, s.enabled, coalesce(array_position(p.source_order, s.name), 1000000) AS source_rank,
                   coalesce(r.source, p.only_source) AS only_source, r.today - round(p.max_age_years * 365.25)::int AS oldest,
                   p.min_component_hours, p.min_failures
            FROM source s, policy p WHERE p.name = r.policy OFFSET 0
        ) s ON s.name = x.source
        JOIN (
            SELECT m.code, m.form, engine.input_bit('rated_power_w', m.form = 'annex-r') | coalesce(f.inputs, 0) AS inputs
            FROM stress_model m
            LEFT JOIN (SELECT stress_model, bit_or(engine.input_bit(input)) AS inputs FROM model_factor GROUP BY 1) f ON f.stress_model = coalesce(m.tables_from, m.code)
            OFFSET 0
        ) m ON m.code = x.stress_model
        CROSS JOIN LATERAL (
            SELECT engine.band_gap(x.size_key, x.size_above, x.size_up_to) AS band_gap,
                   (m.inputs | engine.input_bit('pins', x.per = 'pin') | engine.input_bit('cycles_per_hour', x.unit = 'per cycle')
                       -- Without pi_ES, a rate for one kind of current cannot be converted to the other.
                       | engine.input_bit('supply ' || x.supply, m.form = 'tables' AND x.supply IS NOT NULL)) & ~x.inputs AS lacking
        ) fit
    ) c
$$;

CREATE FUNCTION engine.ranked_candidates(r engine.request, needs engine.need[])
RETURNS TABLE (place bigint, need_number bigint, rate_id bigint, preference bigint[], obstacle text, has_inputs boolean)
LANGUAGE sql STABLE AS $$ SELECT row_number() OVER (PARTITION BY need_number ORDER BY preference), * FROM engine.candidates(r, needs) $$;

CREATE TYPE engine.choice AS (part_key bigint, type_key text, size_key bigint, inputs int, pinned_rate_id bigint, rate_id bigint, obstacle text);

-- The planner cannot know how few of the needs are distinct, and would sort every line to find out.
CREATE FUNCTION engine.needs(r engine.request, placements engine.placement[], file_lines data.assembly_line[]) RETURNS engine.need[]
LANGUAGE plpgsql STABLE SET enable_sort = off AS $$
BEGIN
    RETURN ARRAY(SELECT n::engine.need FROM (SELECT DISTINCT part_key, type_key, size_key, inputs, pinned_rate_id FROM engine.lines(r, placements, file_lines)) n);
END $$;

-- The winner for each distinct need of the lines. Where there is none, the obstacle of the best candidate.
CREATE FUNCTION engine.choose(r engine.request, placements engine.placement[], file_lines data.assembly_line[]) RETURNS engine.choice[]
LANGUAGE plpgsql STABLE SET enable_sort = off AS $$
DECLARE
    needs engine.need[] := engine.needs(r, placements, file_lines);
    met engine.choice[];
BEGIN
    IF NOT r.without_rates THEN
        SELECT array_agg(ROW(n.part_key, n.type_key, n.size_key, n.inputs, n.pinned_rate_id, c.rate_id, NULL)::engine.choice) FILTER (WHERE c.rate_id IS NOT NULL),
               array_agg(ROW(n.part_key, n.type_key, n.size_key, n.inputs, n.pinned_rate_id)::engine.need) FILTER (WHERE c.rate_id IS NULL)
        INTO met, needs
        FROM unnest(needs) WITH ORDINALITY n LEFT JOIN (
            SELECT need_number, CASE WHEN (min(preference))[1] = 0 THEN -(min(preference))[9] END AS rate_id
            FROM engine.candidates(r, needs, only_approved => true) GROUP BY 1
        ) c ON c.need_number = n.ordinality;
    END IF;
    IF needs IS NULL THEN
        RETURN met;
    END IF;
    RETURN met || ARRAY(
        SELECT ROW(n.part_key, n.type_key, n.size_key, n.inputs, n.pinned_rate_id, NULL, 'rate ' || c.rate_id || ' is passed over: ' || c.obstacle)::engine.choice
        FROM unnest(needs) WITH ORDINALITY n LEFT JOIN engine.ranked_candidates(r, needs) c ON c.need_number = n.ordinality AND c.place = 1 AND NOT r.without_rates);
END $$;
