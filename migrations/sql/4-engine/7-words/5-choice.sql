CREATE FUNCTION engine.inputs_in_words(mask int) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT string_agg(name, ' and ') FROM unnest(engine.input_names()) name WHERE mask & engine.input_bit(name) <> 0
$$;

-- Why a rate is passed over: a sentence for each code of engine.obstacle.
CREATE FUNCTION engine.obstacle_in_words(obstacle text, terms engine.terms, x engine.offer, need engine.need)
RETURNS text
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
BEGIN
    RETURN CASE obstacle
        WHEN 'toggled' THEN 'taken as withdrawn'
        WHEN 'status' THEN 'not approved: it is ' || x.status
        WHEN 'superseded' THEN 'taken as superseded'
        WHEN 'expired' THEN 'expired on ' || to_char(x.valid_until, 'YYYY-MM-DD')
        WHEN 'source-off' THEN 'its source is switched off'
        WHEN 'other-source' THEN format('only the source %s is allowed', terms.only_source)
        WHEN 'other-handbook' THEN format('only the handbook %s is allowed', terms.handbook)
        WHEN 'unlisted' THEN format('the policy does not list %s: see reldb policies adopt', x.source)
        WHEN 'purpose' THEN format('derived for %s, not for %s', x.purpose, terms.purpose)
        WHEN 'input' THEN 'needs ' || engine.inputs_in_words(engine.needed_inputs(terms, x) & ~need.inputs)
        WHEN 'family' THEN 'is for a series of another family: ' || (x.series).type_code
        WHEN 'variant' THEN 'is for another variant: ' || x.variant
        WHEN 'size' THEN 'is for another size'
        WHEN 'age' THEN 'older than the policy allows, or undated'
        WHEN 'evidence' THEN 'less evidence than the policy asks for' END;
END $$;

-- For each need that no rate meets, by its text: why the best of its candidates is passed over.
CREATE FUNCTION engine.passed_over(r engine.request, lines engine.chosen[]) RETURNS jsonb
LANGUAGE plpgsql STABLE SET enable_nestloop = on SET plan_cache_mode = force_custom_plan AS $$
DECLARE
    needs engine.need[] := ARRAY(SELECT DISTINCT need FROM unnest(lines) WHERE verdict IS NULL AND (offer).id IS NULL);
    terms engine.terms;
BEGIN
    IF needs = '{}' OR r.without_rates OR r.without_field_rates THEN
        RETURN NULL;
    END IF;
    terms := engine.terms(r);
    RETURN (
        SELECT jsonb_object_agg(c.need::text, format('rate %s is passed over: %s',
            (c.offer).id, engine.obstacle_in_words(c.obstacle, terms, c.offer, c.need)))
        FROM engine.candidates(r, terms, needs) c WHERE c.place = 1);
END $$;

-- Why a usable rate `x` wins, or loses to `winner`. The arrays are their engine.preference.
CREATE FUNCTION engine.preference_in_words(
    need engine.need, x engine.offer, its bigint[], winner engine.offer, winners bigint[])
RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE AS $$
    SELECT CASE
        WHEN x.id = need.pinned_rate_id THEN 'pinned'
        WHEN x.id = winner.id THEN 'first in the order of preference (D.2)'
        WHEN winner.id = need.pinned_rate_id THEN format('rate %s is pinned', winner.id)
        WHEN its[1] > winners[1] THEN format('%s data comes before %s data',
            (engine.source_classes())[winner.class_rank], (engine.source_classes())[x.class_rank])
        WHEN its[2] > winners[2] AND (x.series).pattern IS NOT NULL THEN CASE winner.breadth
            WHEN 0 THEN 'a rate for the exact part comes before one for its series'
            ELSE 'a rate for a more specific series comes first' END
        WHEN its[2] > winners[2] AND (winner.series).pattern IS NOT NULL
            THEN 'a rate for the part''s series comes before one for its type'
        WHEN its[2] > winners[2] AND winner.breadth = 0 THEN 'a rate for the exact part comes before one for its type'
        WHEN its[2] > winners[2] THEN 'a rate for a narrower type comes first'
        WHEN its[3] > winners[3] THEN format('basis %s comes before %s',
            (engine.bases())[winner.basis_rank], (engine.bases())[x.basis_rank])
        WHEN its[4] > winners[4]
            THEN format('only a nearest equivalent, and %s has a row for this type', winner.source)
        WHEN its[5] > winners[5] THEN format('the policy puts %s before %s', winner.source, x.source)
        WHEN its[6] > winners[6] THEN format('rate %s is for this variant: %s', winner.id, winner.variant)
        WHEN its[7] > winners[7] THEN 'is for another size'
        WHEN its[8] > winners[8] THEN format('rate %s was issued later', winner.id)
        ELSE format('rate %s was stored later', winner.id) END
$$;
