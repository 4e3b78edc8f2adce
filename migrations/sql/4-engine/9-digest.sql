-- A derived table: what every request would otherwise gather anew from the tables of the models.
-- It depends on no request, policy or date. A reader that finds no row in engine.usable_digest gathers for itself.
CREATE TABLE engine.digest (
    kind text,
    name text,
    document jsonb,
    type_model engine.type_model,
    fides_tables engine.fides_tables,
    PRIMARY KEY (kind, name));

-- Every request would have to decompress these.
ALTER TABLE engine.digest
    ALTER document SET STORAGE EXTERNAL, ALTER type_model SET STORAGE EXTERNAL, ALTER fides_tables SET STORAGE EXTERNAL;

-- Its one row is false from a transaction's first change of a model until its commit.
CREATE TABLE engine.digest_state (is_current boolean NOT NULL);

-- Empty for a past moment, and for a transaction that has changed a model.
CREATE VIEW engine.usable_digest AS
SELECT * FROM engine.digest WHERE current_schema = 'data' AND (SELECT is_current FROM engine.digest_state);

CREATE FUNCTION engine.digested(wanted_kind text, wanted_name text DEFAULT '') RETURNS jsonb
LANGUAGE plpgsql STABLE PARALLEL SAFE SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    -- The empty path fetches a long document here, where it would be fetched at each use.
    RETURN (SELECT document #> '{}' FROM engine.usable_digest WHERE kind = wanted_kind AND name = wanted_name);
END $$;

-- The rows from nothing.
CREATE FUNCTION engine.gather_digest() RETURNS SETOF engine.digest
LANGUAGE sql STABLE AS $$
    SELECT 'package names', '', engine.gather_package_names(), NULL::engine.type_model, NULL::engine.fides_tables
    UNION ALL
    SELECT 'model demands', '', engine.gather_model_demands(), NULL, NULL
    UNION ALL
    SELECT 'type', t.code, NULL, t, NULL FROM unnest(engine.gather_type_models(engine.all_types())) t
    UNION ALL
    SELECT 'fides', family, NULL, NULL, engine.gather_fides_tables(family)
    FROM (SELECT DISTINCT engine.fides_family(model) FROM fides_row) families (family)
    UNION ALL
    SELECT 'mil', code, engine.gather_mil_style(code), NULL, NULL FROM mil_style
$$;

-- Of two writers, the second waits here, and at its commit gathers what the first has committed too.
-- One that reads from an older snapshot gets a serialization failure instead.
CREATE FUNCTION engine.outdate_digest() RETURNS trigger
LANGUAGE plpgsql AS $$
BEGIN
    UPDATE engine.digest_state SET is_current = false WHERE is_current;
    RETURN NULL;
END $$;

CREATE FUNCTION engine.keep_digest() RETURNS trigger
LANGUAGE plpgsql SET extra_float_digits = 1 SET jit = off AS $$
BEGIN
    DELETE FROM engine.digest;
    INSERT INTO engine.digest SELECT * FROM engine.gather_digest();
    UPDATE engine.digest_state SET is_current = true;
    RETURN NULL;
END $$;

CREATE CONSTRAINT TRIGGER gather AFTER INSERT OR UPDATE ON engine.digest_state DEFERRABLE INITIALLY DEFERRED
FOR EACH ROW WHEN (NOT NEW.is_current) EXECUTE FUNCTION engine.keep_digest();
-- Also for a bulk load that switches the other triggers off with session_replication_role.
ALTER TABLE engine.digest_state ENABLE ALWAYS TRIGGER gather;

DO $$
DECLARE
    name text;
BEGIN
    FOREACH name IN ARRAY '{package_name, stress_model, model_factor,
        component_type, temperature_model, load_model, contact_model, contact_factor, size_band,
        fides_row, fides_sensitivity, fides_type, fides_package, fides_ic_package, fides_option,
        mil_style, mil_constant, mil_quality_factor}'::text[]
    LOOP
        EXECUTE format('CREATE TRIGGER outdate_digest AFTER INSERT OR UPDATE OR DELETE OR TRUNCATE ON data.%I
            EXECUTE FUNCTION engine.outdate_digest()', name);
        EXECUTE format('ALTER TABLE data.%I ENABLE ALWAYS TRIGGER outdate_digest', name);
    END LOOP;
END $$;

INSERT INTO engine.digest_state VALUES (false);
