-- One assembly under several handbooks: its lines, settled once and then rated by each.

CREATE TYPE engine.compared_line AS (
    place int,                 -- of its handbook in the comparison
    is_common boolean,         -- every handbook rates it
    is_shared boolean,         -- by one and the same rate of the team or of a manufacturer
    line rel.prediction_line);

-- Refuses what would make the totals differ by more than their handbooks, or not by those at all.
CREATE FUNCTION engine.check_comparison(r engine.request, handbooks text[], options jsonb) RETURNS void
LANGUAGE plpgsql STABLE AS $$
DECLARE
    only_source text := (SELECT p.only_source FROM policy p WHERE p.name = r.policy);
BEGIN
    IF cardinality(handbooks) NOT BETWEEN 2 AND 6
        OR cardinality(handbooks) <> (SELECT count(DISTINCT name) FROM unnest(handbooks) name)
    THEN
        PERFORM engine.refuse(
            'A comparison takes 2 to 6 different handbooks, such as sn-29500 and fides-2022. '
            'For one alone, predict with it.');
    ELSIF num_nonnulls(options ->> 'handbook', r.source) > 0 THEN
        PERFORM engine.refuse('A comparison takes no single handbook or source. Name the handbooks to compare.');
    ELSIF only_source IS NOT NULL THEN
        PERFORM engine.refuse(format(
            'The policy %s admits only the source %s, so no handbooks can be compared by it. Choose another policy.',
            r.policy, only_source));
    ELSIF r.method = 'count' THEN
        PERFORM engine.refuse(
            'Each handbook counts parts at conditions of its own, so their counts do not compare. '
            'Use the method stress.');
    END IF;
END $$;

-- The lines that can fail, once for each handbook. `r` must ask for words, since it settles the lines for all of them.
-- Solder joints are left to the handbooks whose rates lack them, so their number can differ. They are then not common.
CREATE FUNCTION engine.compared_lines(r engine.request, assembly_name text, handbooks text[], options jsonb)
RETURNS engine.compared_line[]
LANGUAGE plpgsql STABLE AS $$
DECLARE
    requests engine.request[] := ARRAY(
        SELECT engine.begin_request(r.ambient_c, r.environment, options || jsonb_build_object('handbook', name), true)
        FROM unnest(handbooks) name);
    file_lines data.assembly_line[] := engine.given_lines(options);
    placements engine.placement[] := engine.placements(r, ARRAY[engine.root_id(assembly_name, file_lines)], file_lines);
    settled engine.settled[] := engine.settle(engine.before_phases(r), placements, file_lines);
BEGIN
    RETURN ARRAY(
        SELECT ROW(place, is_common, is_common AND has_one_rate AND (line).source_class <> 'handbook', line)
        FROM (
            SELECT place, l AS line,
                count(l.fit) OVER same_line = cardinality(handbooks)
                    AND min(l.quantity) OVER same_line = max(l.quantity) OVER same_line AS is_common,
                min(l.rate_id) OVER same_line = max(l.rate_id) OVER same_line AS has_one_rate
            FROM generate_subscripts(requests, 1) place,
                engine.predict_settled(requests[place], placements, settled) l
            WHERE engine.can_fail(l.status)
            WINDOW same_line AS (PARTITION BY l.path)
        ) rated
        ORDER BY place, (line).path);
END $$;
