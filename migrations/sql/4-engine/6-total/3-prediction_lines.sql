-- The lines as the public sees them, under one set of conditions. The words stage fills the last columns, if asked.
CREATE FUNCTION engine.prediction_lines(r engine.request, lines engine.chosen[]) RETURNS SETOF rel.prediction_line
LANGUAGE plpgsql STABLE SET enable_nestloop = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    loaded engine.loaded := engine.models_for(r, lines);
    arrays engine.side_by_side := engine.side_by_side(lines, loaded.types);
    has_words boolean := r.with_words OR r.steps;
    passed_over jsonb := CASE WHEN r.with_words AND loaded.has_gaps THEN engine.passed_over(r, lines) END;
    caveats jsonb := CASE WHEN r.with_words
        THEN (SELECT jsonb_object_agg(s.name, s.caveat) FROM source s WHERE s.caveat IS NOT NULL) END;
BEGIN
    RETURN QUERY
    SELECT (listing).assembly,
        (listing).location,
        (listing).path,
        (listing).designators,
        quantity,
        (listing).copies,
        (listing).manufacturer,
        (listing).part_number,
        (need).part_id,
        (listing).value,
        coalesce((listing).description, (listing).sub_assembly),
        (need).type_code,
        (listing).type_basis,
        status,
        CASE WHEN shows.rate THEN (engine.source_classes())[(offer).class_rank] END,
        CASE WHEN shows.rate THEN (offer).source END,
        CASE WHEN shows.rate THEN (offer).id END,
        CASE WHEN shows.rate THEN coalesce((outcome).base_fit, (offer).stated_fit) END,
        CASE WHEN status = 'rated'
            THEN coalesce((outcome).factors || (outcome).table_factors, (outcome).factors) ELSE '{}' END,
        CASE WHEN status = 'rated' THEN (outcome).added_fit END,
        fit_each,
        fit_each * quantity,
        notes,
        coalesce(((outcome).details -> 'phase_ambient_c')::float8, (line).ambient_c),
        coalesce((outcome).details ->> 'phase_environment', (line).environment),
        CASE WHEN shows.conditions THEN (outcome).theta_op_c END,
        engine.theta_is_known(line, type_model),
        (line).voltage_ratio,
        (line).current_ratio,
        (outcome).power_ratio,
        (line).rated_voltage_v,
        (line).technology,
        (line).pins,
        (offer).includes_attachment,
        CASE WHEN shows.conditions AND (outcome).breach IS NULL THEN (outcome).conversion END,
        -- SN 29500-2, Table 1, note 2
        CASE WHEN shows.conditions THEN (type_model).soft_error_fit_per_mbit * (need).size / 1048576 * quantity END,
        CASE WHEN (offer).id = (need).pinned_rate_id AND shows.rate THEN (listing).justification END,
        CASE WHEN status IN ('no-data', 'unclassified') AND (need).pinned_rate_id IS NULL
            THEN (listing).justification END,
        (listing).redundancy,
        CASE WHEN r.steps AND status = 'rated' THEN engine.steps(line, type_model, offer, stress_model, outcome) END,
        CASE WHEN status = 'rated' THEN (outcome).details -> 'phases' END,
        CASE WHEN r.steps AND status = 'rated' THEN engine.inputs(line, type_model, listing, used) END,
        CASE WHEN status = 'rated' THEN (outcome).split END,
        unused,
        warnings,
        CASE WHEN status = 'rated' THEN ((outcome).details ->> 'design_life_hours')::float8 END
    FROM engine.in_detail(r, has_words, arrays, loaded.types, loaded.models, passed_over, caveats),
    LATERAL (
        -- Most lines are rated, and one comparison is quicker than a list.
        SELECT status = 'rated' OR status = 'out-of-limits' AS rate,
            (status = 'rated' OR engine.can_fail(status)) AND (need).type_code IS NOT NULL AS conditions
    ) shows;
END $$;
