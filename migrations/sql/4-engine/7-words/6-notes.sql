-- The notes of a line: every gap, guess and default. In the lists below, a null is left out.

CREATE FUNCTION engine.guess_note(listing engine.listing) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN listing.type_basis IN ('sure', 'assumed')
        THEN format('type guessed (%s): %s', listing.type_basis, listing.guess_evidence) END
$$;

-- What the reader of the file has said.
CREATE FUNCTION engine.reader_notes(listing engine.listing) RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN listing.text_is_overruled
        THEN listing.reader_notes || 'the stored part''s ratings are used in place of those from the text'::text
        ELSE listing.reader_notes END
$$;

-- Why a line has no rate.
CREATE FUNCTION engine.gap_notes(status text, need engine.need, listing engine.listing, passed_over jsonb)
RETURNS text[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN ARRAY[
        CASE WHEN status = 'unclassified' THEN 'no type is known: state component_type, or store the part'
            WHEN listing.sub_assembly IS NOT NULL THEN format('the sub-assembly %s has no lines', listing.sub_assembly)
            ELSE 'no usable rate for ' || need.type_code
                || coalesce(' (' || (passed_over ->> need::text) || ')', ': import one with reldb rates import') END,
        CASE WHEN need.pinned_rate_id IS NULL THEN 'risk accepted: ' || listing.justification END,
        CASE WHEN engine.has_any(listing.stated_inputs, 'mil_style', 'mil_inputs')
            THEN 'mil_style and mil_inputs are not used: they need a component_type that mil-hdbk-217f-n2 rates' END];
END $$;

CREATE FUNCTION engine.series_note(listing engine.listing, series engine.series) RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    named text := coalesce(listing.manufacturer, listing.part_manufacturer);
BEGIN
    IF series.pattern IS NULL THEN
        RETURN CASE WHEN listing.type_basis = 'series' THEN 'the type is that of the part number''s series' END;
    END IF;
    RETURN concat('the rate is that of the series ', series.pattern, ' of ' || series.manufacturer,
        CASE WHEN engine.key_of(named) <> engine.key_of(series.manufacturer)
            THEN ', though the line names ' || named END);
END $$;

-- How the line came by its part, its type and its rate.
CREATE FUNCTION engine.identity_notes(need engine.need, listing engine.listing, t engine.type_model, x engine.offer)
RETURNS text[]
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT ARRAY[
        CASE WHEN need.pinned_rate_id = x.id THEN 'rate pinned: ' || listing.justification
            WHEN need.pinned_rate_id IS NOT NULL
                THEN format('the pinned rate %s cannot be used for this line', need.pinned_rate_id) END,
        CASE WHEN listing.part_is_ambiguous
            THEN 'several stored parts have this number: give the manufacturer to use their data' END,
        CASE WHEN listing.manufacturer IS NOT NULL
                AND engine.key_of(listing.manufacturer) <> engine.key_of(listing.part_manufacturer)
            THEN 'matched by number to the stored part of ' || listing.part_manufacturer END,
        CASE WHEN need.series IS NOT NULL THEN engine.series_note(listing, x.series) END,
        coalesce(engine.guess_note(listing), CASE WHEN listing.declared_type <> listing.part_type
            THEN 'the stated type is used, not the stored part''s ' || listing.part_type END),
        CASE WHEN listing.declared_type <> need.type_code
            THEN format('only the family %s is known: %s assumed', listing.declared_type, need.type_code) END,
        t.note]
$$;

-- Where a line takes the usual side of a split without being known to be on it.
CREATE FUNCTION engine.variant_note(need engine.need, x engine.offer) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN x.variant IS NULL OR x.variant = need.variant THEN NULL
        WHEN need.variant IS NOT NULL THEN format('no usable rate for %s: that for %s is used', need.variant, x.variant)
        WHEN x.variant = 'X7R' THEN 'no known dielectric in technology: X7R assumed'
        WHEN x.variant = 'long life'
            THEN 'no grade given: long-life or encapsulated assumed; quality GP doubles the rate'
        ELSE format('no %s tells the variant: %s assumed', engine.variant_input(x.variant), x.variant) END
$$;

-- What there is to know of the rate itself. `caveat` is its source's.
CREATE FUNCTION engine.rate_notes(
    purpose text, caveat text, need engine.need, listing engine.listing,
    l engine.line, t engine.type_model, x engine.offer)
RETURNS text[]
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT ARRAY[
        'rate in doubt: ' || x.flag,
        x.note,
        CASE WHEN x.provisional AND caveat IS NOT NULL THEN 'provisional rate: it rests on one transcription'
            WHEN x.provisional THEN 'provisional rate: the source has little operating experience' END,
        CASE WHEN x.confidence_factor IS NOT NULL
                THEN format('rate restated from %s %% to 50 %% confidence', engine.shown(100 * x.confidence_level))
            WHEN x.confidence_level <> 0.5
                THEN format('rate used as stated, at %s %% confidence', engine.shown(100 * x.confidence_level)) END,
        CASE WHEN purpose = 'logistics' AND x.purpose IS NULL
            THEN 'rate is not derived for logistics: it may leave out removals without a fault' END,
        CASE WHEN l.size IS NOT NULL AND listing.size_is_assumed AND (
                num_nonnulls(x.size_above, x.size_up_to, t.soft_error_fit_per_mbit) > 0
                OR t.band_theta_c IS NOT NULL AND x.theta_ref_c IS NULL)
            THEN format('no size given: %s = %s assumed', t.size_measure, l.size) END,
        CASE WHEN l.size IS NOT NULL AND engine.band_gap(x, l.size) > 0
            THEN 'the source has no band for this size: its nearest band is used' END,
        engine.variant_note(need, x)]
$$;

-- What holds under every method: the words of engine.adjust, of switching, and of a temperature beyond the tables.
CREATE FUNCTION engine.common_notes(
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text[]
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT ARRAY[
        CASE WHEN o.theta_op_c > t.table_limit_c THEN engine.beyond_table_note(t, m, o) END,
        CASE WHEN l.cycles_per_hour < 0.01 AND t.has_contacts AND l.is_stressed
            THEN 'under 0.01 cycles per hour pi_S can reach 100 (5.2.5.2); 1 is used' END,
        CASE WHEN x.wear ? 'fit' THEN format(
            'the rate per cycle from %s covers wear only, and gives %s FIT: the higher rate in time is used',
            x.wear ->> 'source', (x.wear -> 'fit')::float4) END,
        CASE WHEN l.drift_sensitive AND m.drift_factor IS NULL
            THEN 'drift_sensitive is not used: this rate has no drift factor' END,
        CASE WHEN l.bare_chip AND m.bare_chip_factor IS NULL
            THEN 'bare_chip is not used: this rate has no such factor' END,
        CASE WHEN l.duty IS NULL OR l.duty = 1 OR engine.weights_phases(m.form) THEN NULL
            WHEN engine.cycles_overrule_duty(l, t, x) THEN 'the stated cycles count in full, so pauses give no discount'
            WHEN NOT m.uses_wait_state THEN format('pauses count at %s of the rate (B.2.5.2)', m.idle_share)
            WHEN l.wait_temp_c IS NULL THEN 'no wait_temp_c given: pauses taken at ambient' END]
$$;

-- Of a line that is not fitted, or not electrical.
CREATE FUNCTION engine.notes_of_no_part(status text, listing engine.listing) RETURNS text[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    notes text[] := engine.reader_notes(listing)
        || CASE WHEN status <> 'not-fitted' THEN engine.guess_note(listing) END;
BEGIN
    RETURN coalesce(array_remove(notes, NULL), '{}');
END $$;

-- All that is said of a line. The warnings are among its notes too, after the reason for a gap.
CREATE FUNCTION engine.notes(
    purpose text, without_rates boolean, passed_over jsonb, caveat text, warnings text[], unused jsonb,
    status text, need engine.need, listing engine.listing,
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text[]
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN status <> 'rated' AND NOT engine.can_fail(status) THEN engine.notes_of_no_part(status, listing)
        ELSE array_remove(
            CASE WHEN status = 'rated' THEN warnings
                WHEN status = 'out-of-limits'
                    THEN ('out of limits: ' || engine.breach_in_words(l, t, x, m, o)) || warnings
                ELSE engine.gap_notes(status, need, listing, passed_over) || warnings END
            || engine.identity_notes(need, listing, t, x)
            || engine.reader_notes(listing)
            || CASE WHEN status = 'rated' OR without_rates AND need.type_code IS NOT NULL
                THEN engine.rate_notes(purpose, caveat, need, listing, l, t, x)
                    || engine.method_notes(m.form, l, t, x, m, o)
                    || engine.common_notes(l, t, x, m, o) END
            || CASE WHEN unused IS NOT NULL OR caveat IS NOT NULL THEN ARRAY[
                engine.unused_note(unused),
                CASE WHEN status IN ('rated', 'out-of-limits') THEN x.source || ': ' || caveat END] END,
            NULL) END
$$;

-- The notes of a line that is only converted from its type's reference conditions.
CREATE FUNCTION engine.conversion_notes(
    purpose text, status text, need engine.need, listing engine.listing,
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    contradicted jsonb := engine.contradicted(listing, l, t);
    warnings text[] := engine.warnings(status, contradicted, NULL, listing, l, t, x, m);
    unused jsonb := engine.unused_if_any(status, true, o.used, contradicted, need, listing, l, t, x, o);
BEGIN
    RETURN engine.notes(purpose, true, NULL, NULL, warnings, unused, status, need, listing, l, t, x, m, o);
END $$;
