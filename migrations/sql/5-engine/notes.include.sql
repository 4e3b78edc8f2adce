-- The notes of a line, as an expression within engine.convert: every gap, guess and default.
CASE WHEN NOT counts THEN coalesce(reader_notes, '{}') || array_remove(ARRAY[
    CASE WHEN fitted AND type_basis IN ('sure', 'assumed') THEN concat('type guessed (', type_basis, '): ', guess_evidence) END], NULL)
ELSE array_remove(ARRAY[
    CASE status
        WHEN 'out-of-limits' THEN 'out of limits: ' || breach
        WHEN 'unclassified' THEN 'no type is known: state component_type, or store the part'
        WHEN 'no-data' THEN coalesce('the sub-assembly ' || sub_assembly || ' has no lines',
            'no usable rate for ' || type_key || coalesce(' (' || obstacle || ')', ': import one with reldb rates import')) END,
    CASE WHEN status IN ('no-data', 'unclassified') AND pinned_rate_id = 0 THEN 'risk accepted: ' || justification END,
    CASE WHEN pinned_rate_id = rate_id THEN 'rate pinned: ' || justification
        WHEN pinned_rate_id <> 0 THEN concat('the pinned rate ', pinned_rate_id, ' cannot be used for this line') END,
    CASE WHEN part_is_ambiguous THEN 'several stored parts have this number: give the manufacturer to use their data' END,
    CASE WHEN engine.key_of(manufacturer) <> engine.key_of(part_manufacturer) THEN 'matched by number to the stored part of ' || part_manufacturer END,
    CASE WHEN type_basis IN ('sure', 'assumed') THEN concat('type guessed (', type_basis, '): ', guess_evidence)
        WHEN declared_type <> part_type THEN 'the stated type is used, not the stored part''s ' || part_type END,
    CASE WHEN declared_type <> type_key AND type_key <> '' THEN concat('only the family ', declared_type, ' is known: ', type_key, ' assumed') END,
    type_note], NULL)
|| coalesce(reader_notes, '{}')
|| CASE WHEN rated OR r.without_rates AND type_key <> '' THEN array_remove(ARRAY[
    'rate in doubt: ' || flag,
    rate_note,
    CASE WHEN provisional THEN 'provisional rate: the source has little operating experience' END,
    CASE WHEN confidence_factor IS NOT NULL THEN concat('rate restated from ', engine.shown(100 * confidence_level), ' % to 50 % confidence')
        WHEN confidence_level <> 0.5 THEN concat('rate used as stated, at ', engine.shown(100 * confidence_level), ' % confidence') END,
    CASE WHEN r.purpose = 'logistics' AND purpose IS NULL THEN 'rate is not derived for logistics: it may leave out removals without a fault' END,
    CASE WHEN size_is_assumed AND size_key > 0
            AND (num_nonnulls(size_above, size_up_to, soft_error_fit_per_mbit) > 0 OR has_bands AND NOT states_reference)
        THEN concat('no size given: ', size_measure, ' = ', size_key, ' assumed') END,
    CASE WHEN out_of_band THEN 'the source has no band for this size: its nearest band is used' END,
    CASE WHEN per = 'element' AND elements IS NULL THEN concat('no number of elements given: ', count, ' assumed')
        WHEN pins IS NULL AND (per = 'pin' OR has_tables AND form <> 'annex-r') THEN 'no pins given: ' || assumed_pins || ' assumed' END,
    CASE WHEN rated AND pi_t IS NOT NULL AND form <> 'annex-r' AND NOT states_temperature
        THEN concat('the rate states no temperature: taken to hold at the type''s ', engine.shown(theta_ref_c), ' °C') END,
    CASE WHEN pi_t IS NOT NULL AND theta_ref_c < 40 THEN 'the reference temperature is below 40 °C: no self-heating assumed' END,
    CASE WHEN form = 'tables' AND has_tables IS NOT TRUE AND pi_t IS NULL THEN 'this rate has no factor for temperature or electrical stress'
        WHEN form = 'iec-61709' AND num_nonnulls(pi_t, pi_u, pi_es) = 0 THEN 'this type has no factor for temperature or electrical stress' END,
    CASE WHEN form <> 'iec-61709' AND model_pi_e IS NULL AND pi_e IS NOT NULL THEN 'the source has no value for this environment: its general pi_E is used' END
    ] || CASE WHEN r.method = 'stress' THEN ARRAY[
    CASE WHEN pi_t IS NULL OR form = 'annex-r' OR num_nonnulls(stated_theta_c, self_heating_k, power_w * rth_k_per_w) > 0 THEN NULL
        WHEN heats_with_power AND power_ratio IS NOT NULL
            THEN CASE WHEN max_temp_c IS NULL THEN 'no max_temp_c given: the reference self-heating is scaled by the power ratio' END
        WHEN power_w IS NOT NULL THEN concat('power_w is not used without rth_k_per_w', CASE WHEN heats_with_power THEN ' or rated_power_w' END, ': reference self-heating assumed')
        WHEN heat_k > 0 THEN 'no temperature given: reference self-heating assumed'
        ELSE 'no temperature given: taken at ambient' END,
    CASE WHEN stated_theta_c < ambient_c THEN 'theta_op_c is used as stated, although it is below the ambient' END,
    CASE WHEN pi_t IS NOT NULL AND form = 'iec-61709' AND own_ea_ev IS NULL AND max_temp_c IS NULL AND theta_op_c > table_limit_c
        THEN concat('pi_T is extrapolated beyond the printed table, which ends at ', engine.shown(table_limit_c), ' °C') END,
    CASE WHEN pi_t IS NOT NULL AND form <> 'annex-r' AND theta_op_c < floor_c THEN concat('temperatures below ', engine.shown(floor_c), ' °C count as ', engine.shown(floor_c), ' °C') END,
    CASE WHEN pi_u IS NULL THEN NULL
        WHEN u_given > u_limit THEN concat('pi_U is extrapolated beyond the printed table, which ends at ', engine.shown(u_limit), ' V')
        WHEN u_given IS NOT NULL THEN NULL
        WHEN voltage_v IS NOT NULL THEN 'voltage_v is not used without rated_voltage_v: reference voltage assumed'
        WHEN voltage_ratio IS NOT NULL THEN 'this type needs voltage_v, not a ratio: reference voltage assumed'
        ELSE 'no voltage given: reference voltage assumed' END,
    CASE WHEN pi_i IS NULL OR current_ratio IS NOT NULL THEN NULL
        WHEN current_a IS NOT NULL THEN 'current_a is not used without rated_current_a: reference current assumed'
        ELSE 'no current given: reference current assumed' END,
    CASE WHEN form = 'annex-r' AND stated_power_ratio IS NULL THEN CASE WHEN power_w IS NULL THEN 'no power given: half the rated power assumed'
        WHEN rated_voltage_v IS NULL OR resistance_ohm IS NULL THEN 'no rated_voltage_v or resistance_ohm given: taken to be below the critical resistance'
        WHEN rated_voltage_v ^ 2 < rated_power_w * resistance_ohm THEN 'above the critical resistance: the limiting voltage caps the rated power' END END,
    CASE WHEN has_tables AND form <> 'annex-r' AND num_nulls(voltage_ratio, current_ratio, power_ratio) > 0 THEN 'where the model''s tables ask for a stress ratio that is not given, the reference is assumed' END,
    CASE WHEN pi_es IS NOT NULL THEN nullif(concat_ws(', ',
        CASE WHEN stress_region IS NULL AND num_nulls(current_a, voltage_v) > 0 THEN 'stress region ' || region END,
        CASE WHEN load IS NULL THEN 'resistive load' END, CASE WHEN supply IS NULL THEN 'AC' END,
        CASE WHEN contact IS NULL AND region <> reference_region THEN 'plain contacts' END), '') || ' assumed for the contacts' END,
    CASE WHEN pi_s IS NULL OR form = 'annex-r' THEN NULL WHEN cycles_per_hour IS NULL THEN 'no cycles_per_hour given: reference switching rate assumed'
        WHEN cycles_per_hour < 0.01 THEN 'under 0.01 cycles per hour pi_S can reach 100 (5.2.5.2); 1 is used' END,
    CASE WHEN drift_sensitive AND drift_factor IS NULL THEN 'drift_sensitive is not used: this rate has no drift factor' END
    ] END || ARRAY[
    CASE WHEN bare_chip AND bare_chip_factor IS NULL THEN 'bare_chip is not used: this rate has no such factor' END,
    CASE WHEN duty < 1 AND NOT uses_wait_state THEN concat('pauses count at ', engine.shown(idle_share), ' of the rate (B.2.5.2)')
        WHEN duty < 1 AND wait_temp_c IS NULL THEN 'no wait_temp_c given: pauses taken at ambient' END
    ], NULL) END
END,
