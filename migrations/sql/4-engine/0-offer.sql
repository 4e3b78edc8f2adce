-- The rates as the stages hand them on. A line's part brings its own along, and the choice judges them.

CREATE TYPE engine.series AS (pattern text, manufacturer text, type_code text);

-- A rate as the engine carries it: columns of data.rate, and nothing that any other row could change.
-- A field is the quicker to read the earlier it stands, so those that every conversion reads come first.
CREATE TYPE engine.offer AS (
    id bigint,
    stated_fit float8,
    class_rank int,            -- user 1, manufacturer 2, handbook 3
    is_per_part boolean,       -- the stated figure is that of one whole part in an hour, at 50 % confidence
    is_per_cycle boolean,
    heating_is_assumed boolean, -- it states an ambient, and no self-heating
    needs_ratings boolean,     -- it states a stress in a form that takes the part's ratings: see engine.as_stated
    stated_at_c float8,
    stated_ambient_c float8,
    theta_ref_c float8,
    activation_energy_ev float8,
    voltage_ratio float8,
    voltage_v float8,
    current_ratio float8,
    stress_model text,
    environment text,
    breadth int,               -- 0 for one part; more for a series; for a type, the larger the higher it stands
    basis_rank int,            -- field 1, test 2, expert 3, handbook 4
    conditions bigint,         -- those that a user has stated with it: see engine.input_set
    source text,
    status text,
    per text,
    provisional boolean,
    issued_on date,
    valid_until date,
    purpose text,
    size_above bigint,
    size_up_to bigint,
    supply text,
    confidence_factor float8,
    cycles_per_hour float8,
    stress_region int,
    load text,
    includes_attachment boolean,
    data_until date,
    component_hours float8,
    failures int,
    confidence_level float8,
    note text,
    flag text,
    variant text,
    is_nearest boolean,
    observed_in text[],
    series engine.series,
    -- The rest is set for one line.
    unconverted jsonb,         -- see engine.as_stated
    wear jsonb);               -- see engine.switching_offer

-- The approved rates of one part.
CREATE TYPE engine.part_rates AS (
    leader engine.offer,       -- the first by preference, where no source comes before another
    rival_sources text[],      -- the sources of the leader's class and basis, among which a policy's order decides
    is_outranked boolean,      -- by a rate that has expired, or may be
    others engine.offer[]);

-- Those that a request admits. Most lines take the leader without a look at the rest.
CREATE TYPE engine.part_shortlist AS (
    leader engine.offer,       -- the best of the part's rates, where that is so for every line
    offers engine.offer[]);    -- only without a leader
