-- Lines as an array for each of their records, all in one order. Only unnest spreads a record into columns in one step:
-- see ../8-in_columns.sql.
CREATE TYPE engine.side_by_side AS (
    quantities bigint[],
    verdicts text[],
    betters engine.passed_over[],
    needs engine.need[],
    listings engine.listing[],
    lines engine.line[],
    offers engine.offer[]);

-- `types` is that of engine.models_for. Each rate is given as its method takes it.
CREATE FUNCTION engine.side_by_side(lines engine.chosen[], types engine.type_model[]) RETURNS engine.side_by_side
LANGUAGE plpgsql STABLE AS $$
DECLARE
    arrays engine.side_by_side;
BEGIN
    SELECT array_agg(quantity), array_agg(verdict), array_agg(better), array_agg(need), array_agg(listing),
        array_agg(line),
        array_agg(engine.as_stated(line, (SELECT t FROM unnest(types) t WHERE t.code = (need).type_code), offer))
    INTO arrays
    FROM unnest(lines);
    RETURN arrays;
END $$;
