-- The frequency in Hz of a crystal, resonator or oscillator, from its texts: 16MHz, 32.768 kHz, or a value such as 8M.
CREATE FUNCTION engine.read_frequency_hz(value text, part_number text, description text) RETURNS float8
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE
    with_unit CONSTANT text := '(?:^|[^0-9.,])([0-9]{1,9})(?:[.,]([0-9]{1,9}))? ?([KMG]?)HZ';
    found text[] := coalesce(
        regexp_match(upper(value), with_unit),
        regexp_match(upper(value), '^([0-9]{1,9})(?:[.,]([0-9]{1,9}))? ?([KM])(?:$|[^A-Z0-9])'),
        regexp_match(upper(part_number), with_unit),
        regexp_match(upper(description), with_unit));
BEGIN
    RETURN nullif((found[1] || '.' || coalesce(found[2], '0'))::numeric, 0)
        * CASE found[3] WHEN 'K' THEN 1e3 WHEN 'M' THEN 1e6 WHEN 'G' THEN 1e9 ELSE 1 END;
END $$;

-- The types whose texts name their frequency.
CREATE FUNCTION engine.has_frequency(type_code text) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT type_code IN ('passive.crystal', 'passive.oscillator', 'passive.resonator')
$$;
