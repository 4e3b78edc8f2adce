-- D.2: why a rate is passed over. Each function gives a code, or null where it finds nothing.
-- A test of the terms comes first where it spares most requests a text of the rate, which is slow to read.

-- What bars a rate from the whole request.
CREATE FUNCTION engine.bar(terms engine.terms, x engine.offer) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN (x.id = terms.toggled_rate) IS TRUE AND x.status = 'approved' THEN 'toggled'
        WHEN x.status <> 'approved' AND (x.id = terms.toggled_rate AND x.status = 'draft') IS NOT TRUE THEN 'status'
        WHEN x.id = terms.superseded_rate THEN 'superseded'
        WHEN x.valid_until < terms.today THEN 'expired'
        WHEN cardinality(terms.sources_off) > 0 AND x.source = ANY (terms.sources_off) THEN 'source-off'
        WHEN terms.only_source IS NOT NULL AND x.source <> terms.only_source THEN 'other-source'
        WHEN x.class_rank = 3 AND NOT engine.is_of_handbook(x.source, terms.handbook) THEN 'other-handbook'
        WHEN x.purpose <> terms.purpose THEN 'purpose' END
$$;

-- Where a rate falls short of the policy. A pin overrules this.
CREATE FUNCTION engine.shortfall(terms engine.terms, x engine.offer) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN x.class_rank = 3 AND x.source = ANY (terms.sources_unlisted) THEN 'unlisted'
        WHEN terms.oldest IS NOT NULL AND (coalesce(x.data_until, x.issued_on) >= terms.oldest) IS NOT TRUE THEN 'age'
        WHEN terms.min_component_hours IS NULL AND terms.min_failures IS NULL OR x.basis_rank > 2 THEN NULL
        WHEN coalesce(x.component_hours, 0) < terms.min_component_hours THEN 'evidence'
        WHEN coalesce(x.failures, 0) < terms.min_failures THEN 'evidence' END
$$;

CREATE FUNCTION engine.is_admitted(terms engine.terms, x engine.offer) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(engine.bar(terms, x), engine.shortfall(terms, x)) IS NULL
$$;

-- The inputs that a line must give for this rate, as a mask.
CREATE FUNCTION engine.needed_inputs(terms engine.terms, x engine.offer) RETURNS int
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce((terms.model_inputs -> x.stress_model)::int, 0)
        | engine.input_bit('pins', NOT x.is_per_part AND x.per = 'pin')
        | engine.input_bit('cycles_per_hour', x.is_per_cycle)
        | engine.input_bit('variant', engine.is_unusual(x.variant))
        -- Without pi_ES, a rate for one kind of current cannot be converted to the other.
        | engine.input_bit('supply ' || x.supply, x.supply IS NOT NULL AND terms.supply_bound ? x.stress_model)
$$;

-- How far a size lies from a rate's band: 0 inside it. Every larger band is nearer than any smaller one.
CREATE FUNCTION engine.band_gap(x engine.offer, size bigint) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN size <= x.size_above THEN ln((x.size_above + 1)::float8 / size)
        WHEN size > x.size_up_to THEN 100 + ln(size::float8 / x.size_up_to)
        ELSE 0 END
$$;

-- A pattern may catch the number of quite another component. The family `other` says nothing either way.
CREATE FUNCTION engine.is_of_another_family(series_type text, line_type text) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT nullif(split_part(series_type, '.', 1), 'other') <> nullif(split_part(line_type, '.', 1), 'other')
$$;

-- What keeps a rate from one line. Only a handbook lends its nearest band to another size.
CREATE FUNCTION engine.misfit(terms engine.terms, x engine.offer, need engine.need) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN need.series IS NOT NULL AND engine.is_of_another_family((x.series).type_code, need.type_code) THEN 'family'
        WHEN engine.is_unusual(x.variant) AND x.variant IS DISTINCT FROM need.variant THEN 'variant'
        WHEN engine.needed_inputs(terms, x) & ~need.inputs <> 0 THEN 'input'
        WHEN x.class_rank < 3 AND engine.band_gap(x, need.size) > 0 THEN 'size' END
$$;

CREATE FUNCTION engine.fits_every_line(terms engine.terms, x engine.offer) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT engine.needed_inputs(terms, x) = 0 AND x.size_above IS NULL AND x.size_up_to IS NULL
$$;

CREATE FUNCTION engine.obstacle(terms engine.terms, x engine.offer, need engine.need) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT coalesce(
        engine.bar(terms, x),
        engine.misfit(terms, x, need),
        CASE WHEN x.id IS DISTINCT FROM need.pinned_rate_id THEN engine.shortfall(terms, x) END)
$$;
