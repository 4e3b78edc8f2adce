-- The lists in one handbook's row of a comparison.

-- A family is the first two levels of a type, such as capacitor.ceramic. Only common lines count, and the families
-- come in the same order under every handbook: by the distance between their highest and their lowest sum.
CREATE FUNCTION engine.compared_families(lines engine.compared_line[], of_place int) RETURNS jsonb
LANGUAGE sql STABLE AS $$
    SELECT coalesce(jsonb_agg(to_jsonb(f) - 'place' ORDER BY spread_fit DESC, family), '[]')
    FROM (
        SELECT *, max(fit) OVER same_family - min(fit) OVER same_family AS spread_fit
        FROM (
            SELECT place,
                substring((line).component_type FROM '^[^.]+(?:[.][^.]+)?') AS family,
                sum((line).quantity) AS parts,
                sum((line).fit) AS fit
            FROM unnest(lines) WHERE is_common GROUP BY 1, 2
        ) sums
        WINDOW same_family AS (PARTITION BY family)
    ) f
    WHERE place = of_place
$$;

CREATE FUNCTION engine.compared_gaps(lines engine.compared_line[], of_place int) RETURNS jsonb
LANGUAGE sql STABLE AS $$
    SELECT coalesce(jsonb_agg(to_jsonb(gap) ORDER BY gap.path), '[]')
    FROM (
        SELECT (line).path, (line).location, (line).designators, (line).quantity, (line).part_number, (line).value,
            (line).component_type, (line).status, (line).notes[1] AS why, (line).risk_accepted_because
        FROM unnest(lines) WHERE place = of_place AND engine.is_gap((line).status)
    ) gap
$$;

CREATE FUNCTION engine.compared_sources(lines engine.compared_line[], of_place int) RETURNS jsonb
LANGUAGE sql STABLE AS $$
    SELECT coalesce(jsonb_agg(to_jsonb(cited) ORDER BY fit DESC, source), '[]')
    FROM (
        SELECT used.*,
            coalesce(used.fit / nullif(sum(used.fit) OVER (), 0), 0) AS share,
            nullif(concat_ws('. ', s.title, s.provenance), '') AS provenance
        FROM (
            SELECT (line).source, (line).source_class, sum((line).quantity) AS parts, sum((line).fit) AS fit
            FROM unnest(lines) WHERE place = of_place AND (line).fit IS NOT NULL GROUP BY 1, 2
        ) used
        JOIN source s ON s.name = used.source
    ) cited
$$;

-- The notes of the rated lines, by the FIT that rests on them. A source's caveat has a column of its own.
CREATE FUNCTION engine.compared_notes(lines engine.compared_line[], of_place int) RETURNS jsonb
LANGUAGE sql STABLE AS $$
    SELECT coalesce(jsonb_agg(to_jsonb(noted) ORDER BY fit DESC, note), '[]')
    FROM (
        SELECT note, sum((line).quantity) AS parts, sum((line).fit) AS fit
        FROM unnest(lines), LATERAL (SELECT DISTINCT unnest((line).notes)) n (note)
        WHERE place = of_place AND (line).fit IS NOT NULL
            AND note NOT IN (SELECT name || ': ' || caveat FROM source WHERE caveat IS NOT NULL)
        GROUP BY note
    ) noted
$$;
