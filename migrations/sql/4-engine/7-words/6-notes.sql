-- The notes of a line: every gap, guess and default. In the lists below, a null is left out.

CREATE FUNCTION engine.guess_note(listing engine.listing) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE WHEN listing.type_basis IN ('sure', 'assumed')
        THEN format('type guessed (%s): %s', listing.type_basis, listing.guess_evidence) END
$$;

-- What the reader of the file has said.
CREATE FUNCTION engine.reader_notes(listing engine.listing) RETURNS text[]
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT listing.reader_notes || CASE WHEN listing.text_is_overruled
        THEN ARRAY['the stored part''s ratings are used in place of those from the text'] END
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
        CASE WHEN need.pinned_rate_id IS NULL THEN 'risk accepted: ' || listing.justification END];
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
        CASE WHEN engine.key_of(listing.manufacturer) <> engine.key_of(listing.part_manufacturer)
            THEN 'matched by number to the stored part of ' || listing.part_manufacturer END,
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
    purpose text, caveat text, listing engine.listing, l engine.line, t engine.type_model, x engine.offer)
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
        CASE WHEN engine.band_gap(x, l.size) > 0
            THEN 'the source has no band for this size: its nearest band is used' END]
$$;

-- The words of engine.adjust.
CREATE FUNCTION engine.adjustment_notes(l engine.line, m engine.stress_model) RETURNS text[]
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT ARRAY[
        CASE WHEN l.drift_sensitive AND m.drift_factor IS NULL
            THEN 'drift_sensitive is not used: this rate has no drift factor' END,
        CASE WHEN l.bare_chip AND m.bare_chip_factor IS NULL
            THEN 'bare_chip is not used: this rate has no such factor' END,
        CASE WHEN engine.weights_phases(m.form) THEN NULL
            WHEN l.duty < 1 AND NOT m.uses_wait_state
                THEN format('pauses count at %s of the rate (B.2.5.2)', engine.shown(m.idle_share))
            WHEN l.duty < 1 AND l.wait_temp_c IS NULL THEN 'no wait_temp_c given: pauses taken at ambient' END]
$$;

CREATE FUNCTION engine.notes(
    purpose text, without_rates boolean, passed_over jsonb, caveat text,
    status text, need engine.need, listing engine.listing,
    l engine.line, t engine.type_model, x engine.offer, m engine.stress_model, o engine.outcome)
RETURNS text[]
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    notes text[];
BEGIN
    IF NOT engine.can_fail(status) THEN
        RETURN array_remove(
            engine.reader_notes(listing) || CASE WHEN status <> 'not-fitted' THEN engine.guess_note(listing) END, NULL);
    ELSIF status = 'out-of-limits' THEN
        notes := ARRAY['out of limits: ' || engine.breach_in_words(l, t, x, m, o)];
    ELSIF status <> 'rated' THEN
        notes := engine.gap_notes(status, need, listing, passed_over);
    END IF;

    notes := notes || engine.identity_notes(need, listing, t, x) || engine.reader_notes(listing);
    IF status = 'rated' OR without_rates AND need.type_code IS NOT NULL THEN
        notes := notes
            || engine.rate_notes(purpose, caveat, listing, l, t, x)
            || engine.variant_note(need, x)
            || engine.method_notes(m.form, l, t, x, m, o)
            || engine.adjustment_notes(l, m);
    END IF;
    IF status IN ('rated', 'out-of-limits') THEN
        notes := notes || (x.source || ': ' || caveat);
    END IF;
    RETURN array_remove(notes || engine.mil_unused_note(l, m), NULL);
END $$;
