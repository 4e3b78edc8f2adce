-- A handbook's rate per cycle covers wear only. So it holds only where it gives more than the line gets without cycles.
-- This is the one place where the choice asks the methods.

CREATE FUNCTION engine.without_cycles(need engine.need) RETURNS engine.need
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
BEGIN
    need.inputs := need.inputs & ~engine.input_bit('cycles_per_hour');
    RETURN need;
END $$;

-- The best offer for a line that states cycles. Where it has taken the place of a rate per cycle, its field `wear`
-- holds {rate_id, source, fit} of that one. Where a rate per cycle has no other to fall back on, it holds {}.
CREATE FUNCTION engine.switching_offer(
    r engine.request, terms engine.terms, offers engine.offer[], need engine.need, l engine.line)
RETURNS engine.offer
LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
DECLARE
    per_cycle engine.offer := engine.best_offer(terms, offers, need);
    in_time engine.offer;
    wear_fit float8;
BEGIN
    IF per_cycle.id IS NULL THEN
        RETURN NULL;
    ELSIF NOT per_cycle.is_per_cycle OR per_cycle.class_rank < 3 THEN
        RETURN per_cycle;
    END IF;

    in_time := engine.best_offer(terms, offers, engine.without_cycles(need));
    IF in_time.id IS NULL THEN
        per_cycle.wear := '{}';
        RETURN per_cycle;
    END IF;

    -- Where either has no number, the line is out of limits by that one.
    wear_fit := engine.fit_alone(r, l, need.type_code, per_cycle);
    IF wear_fit IS NULL OR wear_fit >= engine.fit_alone(r, l, need.type_code, in_time) THEN
        RETURN per_cycle;
    END IF;
    in_time.wear := jsonb_build_object('rate_id', per_cycle.id, 'source', per_cycle.source, 'fit', wear_fit);
    RETURN in_time;
END $$;
