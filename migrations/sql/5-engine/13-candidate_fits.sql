-- What each line would get from each of its candidates, not only from the winner: one conversion for each place in the order.
CREATE FUNCTION engine.candidate_fits(
    r engine.request, placements engine.placement[], file_lines data.assembly_line[], needs engine.need[], only_usable boolean)
RETURNS TABLE (path int[], rate_id bigint, source text, fit_each float8)
LANGUAGE plpgsql STABLE AS $$
DECLARE
    choices engine.choice[];
BEGIN
    FOR choices IN
        SELECT array_agg(ROW(n.part_key, n.type_key, n.size_key, n.inputs, n.pinned_rate_id, c.rate_id, NULL)::engine.choice)
        FROM engine.ranked_candidates(r, needs) c JOIN unnest(needs) WITH ORDINALITY n ON n.ordinality = c.need_number
        WHERE c.place <= 40 AND (c.obstacle IS NULL OR NOT only_usable AND c.has_inputs) AND NOT (only_usable AND c.preference[7] > 0 AND c.place > 1)
        GROUP BY c.place
    LOOP
        RETURN QUERY SELECT c.path, c.rate_id, c.source, c.fit_each
        FROM engine.convert(r, placements, file_lines, choices) c WHERE c.fit_each IS NOT NULL;
    END LOOP;
END $$;
