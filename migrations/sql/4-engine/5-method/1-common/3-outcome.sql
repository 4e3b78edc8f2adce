-- What a method gives.
CREATE TYPE engine.outcome AS (
    fit_each float8,               -- null without a rate, and with a breach
    breach text,                   -- a code: why the conversion does not hold
    conversion float8,             -- the product of the stress factors
    theta_op_c float8,
    power_ratio float8,            -- as the method reckons it
    waiting_ratio float8,          -- the rate in a pause over that under stress, for pi_W: see engine.duty_factor
    added_fit float8,
    factors jsonb,                 -- with in_detail: by name, and without those that do not apply
    used bigint,                   -- with l.lists_inputs: the inputs that the number depends on, known or assumed
    used_of_rate bigint,           -- likewise the conditions of the rate
    table_factors jsonb,
    base_fit float8,               -- where the method starts from another figure than the rate's
    details jsonb,                 -- with in_detail: codes and values for the method's own words
    split jsonb,                   -- with in_detail: the shares of fit_each by cause, which add up to 1
    missing_rows jsonb);           -- [{factor, input, value}] for each factor table that has no row for the line

CREATE FUNCTION engine.outcome_of(
    base_fit float8, conversion float8, breach text, theta_op_c float8, power_ratio float8, waiting_ratio float8,
    factors jsonb, used bigint, used_of_rate bigint)
RETURNS engine.outcome
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT ROW(CASE WHEN breach IS NULL THEN base_fit * conversion END, breach, conversion, theta_op_c, power_ratio,
        waiting_ratio, NULL, factors, used, used_of_rate, NULL, NULL, NULL, NULL, NULL)::engine.outcome
$$;
