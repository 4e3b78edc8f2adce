-- The stages method and words for lines at hand, as one query that makes no call for an ordinary line.
-- Each record is spread into columns such as "l.ambient_c", and is put together again for the functions that read it.
-- The planner merges those into the query, where a field is then a column, which is quicker to read.

-- Each OFFSET ends a step, whose results are worked out once. `passed_over` is that of engine.passed_over, and
-- `caveats` are the sources', by name. Call it with enable_nestloop off: see engine.choose.
DO $do$ BEGIN EXECUTE engine.with_spread_records($function$
CREATE FUNCTION engine.in_detail(
    r engine.request, has_words boolean, arrays engine.side_by_side,
    types engine.type_model[], models engine.stress_model[], passed_over jsonb, caveats jsonb)
RETURNS TABLE (
    quantity bigint, status text, fit_each float8, need engine.need, listing engine.listing, line engine.line,
    type_model engine.type_model, offer engine.offer, stress_model engine.stress_model, outcome engine.outcome,
    used bigint, notes text[], warnings text[], unused jsonb)
LANGUAGE sql STABLE AS $$
    SELECT quantity, status, CASE WHEN verdict IS NULL THEN (o).fit_each END, need, listing, l, t, x, m, o, used,
        CASE WHEN has_words THEN engine.notes(r.purpose, r.without_rates, passed_over, caveat, warnings, unused,
            status, need, listing, l, t, x, m, o) END,
        CASE WHEN has_words THEN coalesce(warnings, '{}') END,
        CASE WHEN has_words THEN coalesce(unused, '[]') END
    FROM (
        WITH with_temperatures AS (
            SELECT c.*, of_type.*, temperatures.*
            FROM unnest(
                arrays.quantities, arrays.verdicts, arrays.betters, arrays.needs, arrays.listings, arrays.lines,
                arrays.offers
            ) c (quantity, verdict, <better>, <need>, <listing>, <l>, <x>)
            LEFT JOIN unnest(types) of_type (<t>) ON "t.code" = "need.type_code"
            CROSS JOIN engine.iec_61709_temperatures(ROW(<l>), ROW(<t>), ROW(<x>)) temperatures
            OFFSET '0'
        ), with_factors AS (
            SELECT c.*, of_model.*, factors.*,
                CASE WHEN has_words THEN engine.contradicted(listing, l, t) END AS contradicted,
                CASE WHEN "x.variant" IS NULL THEN 0
                    ELSE engine.variant_inputs("x.variant", "l.rated_current_a") END AS used_by_choice
            FROM with_temperatures c
            LEFT JOIN unnest(models) of_model (<m>) ON "m.code" = "x.stress_model"
                AND "m.stated_environment" = "x.environment" AND "m.environment" = "l.environment"
            CROSS JOIN <records>
            CROSS JOIN engine.iec_61709_terms(l, t, x, m, theta_op_c, theta_stated_c, theta_taken_c) factors
            OFFSET '0'
        ), with_outcome AS (
            SELECT c.*, engine.outcome_in_detail(l, t, x, m, theta_op_c, breach, pi_u, pi_i, pi_t, pi_s, pi_es) AS o
            FROM with_factors c CROSS JOIN <records>
            OFFSET '0'
        )
        SELECT c.*, judged.*,
            CASE WHEN has_words AND engine.can_fail(verdict) IS NOT FALSE
                THEN engine.warnings(status, contradicted, better, listing, l, t, x, m) END AS warnings,
            CASE WHEN has_words
                THEN engine.unused_if_any(status, r.without_rates, used, contradicted, need, listing, l, t, x, o)
                END AS unused,
            caveats ->> "x.source" AS caveat
        FROM with_outcome c CROSS JOIN <records>
        CROSS JOIN LATERAL (
            SELECT engine.status(r, verdict, "x.id" IS NOT NULL, (o).breach), (o).used | used_by_choice
        ) judged (status, used)
        OFFSET '0'
    ) with_findings CROSS JOIN <records>
$$
$function$, '{"better": "engine.passed_over", "need": "engine.need", "listing": "engine.listing", "l": "engine.line",
    "t": "engine.type_model", "x": "engine.offer", "m": "engine.stress_model"}');
END $do$;
