-- A line leaves this stage as three records.

-- What the choice of rate depends on.
CREATE TYPE engine.need AS (
    part_id bigint,
    type_code text,
    size bigint,               -- in the type's measure, where it has one
    inputs int,                -- those that the line gives: see engine.input_bit
    pinned_rate_id bigint,
    variant text,              -- see engine.variant
    series jsonb);             -- see engine.matching_series

CREATE TYPE engine.package AS (
    family text,               -- its name without the pins
    pins int,                  -- as its name tells them
    power_w float8,            -- the usual rated power of a resistor in it
    kind text,                 -- see data.package_name
    origin text);              -- stated, stored or text

-- What a method computes with. Null is "not known". A field has the name of the column that states it.
CREATE TYPE engine.line AS (
    ambient_c float8,
    environment text,
    size bigint,
    theta_op_c float8,
    self_heating_k float8,
    power_w float8,
    power_ratio float8,
    voltage_v float8,
    voltage_ratio float8,
    current_a float8,
    current_ratio float8,
    cycles_per_hour float8,
    load text,
    supply text,
    stress_region int,
    duty float8,
    wait_temp_c float8,
    drift_sensitive boolean,
    application text,
    rth_k_per_w float8,
    max_temp_c float8,
    rated_voltage_v float8,
    rated_current_a float8,
    rated_power_w float8,
    resistance_ohm float8,
    capacitance_f float8,
    contact text,
    bare_chip boolean,
    quality text,
    technology text,
    pins int,
    elements int,
    package engine.package,
    frequency_hz float8,
    mil_style text,
    mil_inputs text,
    fides_style text,
    placement float8,
    -- The rest are no inputs.
    is_stressed boolean,       -- false in a parts count
    load_scale float8,         -- has scaled the stated loads, and is to scale the assumed ones
    states_power_ratio boolean, -- and no other statement of the power is higher
    size_stated_as text,       -- gates, transistors or memory_bits; null where the size is assumed
    lists_inputs boolean,      -- the caller wants to know which of them the method uses
    shows_steps boolean,
    rise_k float8,             -- of the line's ambient over the request's; null where it does not follow the request
    follows_environment boolean);

-- What is said about a line. No number depends on it.
CREATE TYPE engine.listing AS (
    assembly text,
    location text,
    path int[],
    copies bigint,
    redundancy jsonb,
    designators text[],
    manufacturer text,
    part_number text,
    value text,
    description text,
    sub_assembly text,
    reader_notes text[],
    part_manufacturer text,
    part_type text,
    part_is_ambiguous boolean,
    declared_type text,        -- before a family gave way to its assumed member
    type_basis text,           -- stated, stored, series, sure or assumed
    guess_evidence text,
    size_is_assumed boolean,
    text_is_overruled boolean, -- a stored rating has taken the place of one that was read from text
    raises_rating boolean,     -- the line states a higher rating than its stored part has
    justification text,        -- of a pin or an accepted risk
    stated_inputs bigint,      -- those that the statement has: see engine.input_set
    statement engine.statement,
    read_from_text text[],
    origins jsonb);            -- see engine.origins

CREATE TYPE engine.settled AS (
    root_id bigint,
    quantity bigint,
    verdict text,              -- the line's status, where no rate could change it
    need engine.need,
    line engine.line,
    listing engine.listing,
    rates engine.part_rates,   -- of its part, at present
    own engine.part_shortlist); -- only in a stream: see engine.streamed_lines
