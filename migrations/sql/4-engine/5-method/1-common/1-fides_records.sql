-- What a stress model of the form `fides` carries: see ../2-fides. A line reads some fifty of these numbers, which
-- would take longer out of jsonb than all its arithmetic. Rates are basic rates, in FIT.

-- A row of data.fides_row, with its weights multiplied out.
CREATE TYPE engine.fides_row AS (
    lambda0_fit float8,
    heat_fit float8,
    solder_fit float8,
    vibration_fit float8,
    humidity_fit float8,
    chemical_fit float8,
    ea_ev float8,
    theta_ref_c float8,
    humidity_ea_ev float8,
    stress_ref float8,
    stress_exponent float8,
    rise_k float8,
    induced_exponent float8,
    is_active boolean,             -- a semiconductor
    dries_when_powered boolean,
    model text,
    style text);                   -- model/name

-- A package within one band of pins. Each rate is its fit times pins to its exponent.
CREATE TYPE engine.fides_package AS (
    humidity_fit float8,
    humidity_exponent float8,
    case_fit float8,
    case_exponent float8,
    solder_fit float8,
    solder_exponent float8,
    vibration_fit float8,
    vibration_exponent float8,
    rth_factor float8,
    pins_from int,
    pins_up_to int,
    has_wider_band boolean,        -- it is the next in the array
    is_provisional boolean,
    name text);

-- A row of data.fides_type.
CREATE TYPE engine.fides_usual AS (placement float8, pins int, elements int, style text, package text);

-- The tables of one family. Each array of names gives the places in the array after it.
CREATE TYPE engine.fides_tables AS (
    family text,
    styles text[],
    rows engine.fides_row[],
    types text[],
    usuals engine.fides_usual[],
    package_words text[],          -- in upper case
    package_places int[],
    packages engine.fides_package[],
    options jsonb);                -- the values of data.fides_option by name

-- One phase of a life, with all that does not depend on the line worked out.
CREATE TYPE engine.fides_phase AS (
    share float8,
    load float8,
    peak_k float8,                 -- the hottest point of a cycle, over the ambient
    solder_cycling float8,         -- these four are accelerations, as yet without their temperature terms
    case_cycling float8,
    vibration float8,
    moisture float8,
    pi_chemical float8,
    pi_application float8,
    is_powered boolean,
    ambient_c float8,              -- null: the line's
    environment text,              -- likewise
    name text);

-- The team's settings and the life, in one environment.
CREATE TYPE engine.fides_life AS (
    pi_pm_active float8,
    pi_pm_passive float8,
    pi_process float8,
    pi_ruggedising float8,
    pi_pw float8,
    pi_film float8,
    ambient_c float8,              -- the request's
    top_load float8,
    has_profile boolean,
    phases engine.fides_phase[],   -- null where something is neither stated nor in a reference profile
    own_phases engine.fides_phase[], -- for a line that keeps its environment whatever the phase's
    top_load_phase text);
