-- Of the sentences by phase, those that have not been said.
CREATE FUNCTION engine.in_other_phases(by_phase jsonb, said text[]) RETURNS text[]
LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN ARRAY(
        SELECT format('in phase %s: %s', other.key, sentence)
        FROM jsonb_each(by_phase) other, jsonb_array_elements_text(other.value) sentence
        WHERE sentence <> ALL (said) ORDER BY 1);
END $$;

-- Adds the words of a mission profile to a line that shows one of its phases.
-- `other_notes` and `other_warnings` hold those of the line in each of the other phases.
CREATE FUNCTION engine.with_profile_words(
    line rel.prediction_line, profile text, shown_phase text, other_notes jsonb, other_warnings jsonb,
    idle_is_assumed boolean, has_life_conditions boolean)
RETURNS rel.prediction_line
LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF line.status = 'out-of-limits' THEN
        line.notes[1] := format('%s, in phase %s', line.notes[1], shown_phase);
    ELSIF line.status = 'rated' THEN
        line.warnings := line.warnings || engine.in_other_phases(other_warnings, line.warnings);
        line.notes := line.notes
            || engine.in_other_phases(other_notes, line.notes)
            || CASE WHEN idle_is_assumed THEN ARRAY['idle time counts at 0.1 of the full-stress rate (B.2.5.3)'] END
            || CASE WHEN has_life_conditions THEN ARRAY['the profile''s humidity, cycles, vibration, pi factors '
                || 'and idle conditions are not used: only FIDES takes them'] END;
    END IF;
    IF line.factors ? 'profile' THEN
        line.steps := line.steps || jsonb_build_object(
            'factor', 'profile',
            'value', line.factors -> 'profile',
            'clause', 'B.2.5.3, equation (B.5)',
            'conditions', format('from phase %s to the mean of %s', shown_phase, profile));
    END IF;
    RETURN line;
END $$;
