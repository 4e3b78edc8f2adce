using System;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace Reliability.Data.Migrations
{
    /// <inheritdoc />
    public partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "data");

            migrationBuilder.EnsureSchema(
                name: "history");

            migrationBuilder.CreateTable(
                name: "api_key",
                schema: "data",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, comment: "Name, which goes into the audit trail."),
                    role = table.Column<string>(type: "text", nullable: false, comment: "What the key may do."),
                    secret_sha256 = table.Column<string>(type: "text", nullable: false, comment: "SHA-256 of the secret, which is 256 random bits."),
                    created_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false, comment: "When the key was made."),
                    revoked_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true, comment: "When the key was revoked."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_api_key", x => x.name);
                    table.CheckConstraint("api_key_name", "btrim(\"name\") <> '' AND length(\"name\") <= 100");
                    table.CheckConstraint("api_key_role", "\"role\" IN ('reader', 'importer', 'curator')");
                    table.CheckConstraint("api_key_secret_sha256", "btrim(\"secret_sha256\") <> '' AND length(\"secret_sha256\") <= 64");
                },
                comment: "Keys of the admin API and the pages. The secret itself is not stored.");

            migrationBuilder.CreateTable(
                name: "assembly",
                schema: "data",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false, comment: "Number of the assembly.")
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    name = table.Column<string>(type: "text", nullable: false, comment: "Name."),
                    revision = table.Column<int>(type: "integer", nullable: false, defaultValueSql: "1", comment: "Counts up each time the bill of materials is imported. Earlier revisions stay in the history."),
                    imported_from = table.Column<string>(type: "text", nullable: true, comment: "The file that the revision was read from."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_assembly", x => x.id);
                    table.UniqueConstraint("ak_assembly_name", x => x.name);
                    table.CheckConstraint("assembly_imported_from", "btrim(\"imported_from\") <> '' AND length(\"imported_from\") <= 4000");
                    table.CheckConstraint("assembly_name", "btrim(\"name\") <> '' AND length(\"name\") <= 200");
                    table.CheckConstraint("assembly_revision", "\"revision\" >= 1 AND \"revision\" <= 1000000000");
                },
                comment: "Stored boards, modules and systems.");

            migrationBuilder.CreateTable(
                name: "change",
                schema: "history",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false, comment: "Number of the change.")
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    committed_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true, comment: "When the transaction committed. Null only while it is open."),
                    actor = table.Column<string>(type: "text", nullable: false, comment: "Who the application says made the change: a person or an API key."),
                    login = table.Column<string>(type: "text", nullable: false, comment: "The PostgreSQL login, which the application cannot choose."),
                    reason = table.Column<string>(type: "text", nullable: true, comment: "Why, where a reason was given.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_change", x => x.id);
                },
                comment: "One row per transaction that changed a versioned table.");

            migrationBuilder.CreateTable(
                name: "contact_model",
                schema: "data",
                columns: table => new
                {
                    code = table.Column<string>(type: "text", nullable: false, comment: "Name of the table."),
                    reference_region = table.Column<int>(type: "integer", nullable: false, comment: "Stress region of the reference conditions, which are a resistive load on AC."),
                    clause = table.Column<string>(type: "text", nullable: true, comment: "Where the table is stated."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_contact_model", x => x.code);
                    table.CheckConstraint("contact_model_clause", "btrim(\"clause\") <> '' AND length(\"clause\") <= 200");
                    table.CheckConstraint("contact_model_code", "btrim(\"code\") <> '' AND length(\"code\") <= 100");
                    table.CheckConstraint("contact_model_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("contact_model_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("contact_model_reference_region", "\"reference_region\" >= 1 AND \"reference_region\" <= 4");
                },
                comment: "A table of pi_ES for relays or switches.");

            migrationBuilder.CreateTable(
                name: "environment",
                schema: "data",
                columns: table => new
                {
                    code = table.Column<string>(type: "text", nullable: false, comment: "Short code, such as E1."),
                    name = table.Column<string>(type: "text", nullable: false, comment: "Name in words."),
                    pi_e = table.Column<double>(type: "double precision", nullable: true, comment: "pi_E relative to E1. Null: only models with a value of their own apply here."),
                    same_as = table.Column<string>(type: "text", nullable: true, comment: "The environment that this is another name for."),
                    temperature_change = table.Column<string>(type: "text", nullable: true, comment: "Rate of change of temperature."),
                    vibration = table.Column<string>(type: "text", nullable: true, comment: "Stationary sinusoidal vibration."),
                    shock = table.Column<string>(type: "text", nullable: true, comment: "Non-stationary vibration and shock."),
                    iec_classes = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'", comment: "Classes of IEC 60721-3."),
                    ets_classes = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'", comment: "Classes of ETS 300 019-1."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_environment", x => x.code);
                    table.CheckConstraint("environment_alias", "same_as IS NULL OR pi_e IS NULL");
                    table.CheckConstraint("environment_code", "btrim(\"code\") <> '' AND length(\"code\") <= 50");
                    table.CheckConstraint("environment_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("environment_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("environment_name", "btrim(\"name\") <> '' AND length(\"name\") <= 500");
                    table.CheckConstraint("environment_pi_e", "\"pi_e\" >= 1E-09 AND \"pi_e\" <= 1000000000");
                    table.CheckConstraint("environment_same_as", "btrim(\"same_as\") <> '' AND length(\"same_as\") <= 50");
                    table.CheckConstraint("environment_shock", "btrim(\"shock\") <> '' AND length(\"shock\") <= 200");
                    table.CheckConstraint("environment_temperature_change", "btrim(\"temperature_change\") <> '' AND length(\"temperature_change\") <= 200");
                    table.CheckConstraint("environment_vibration", "btrim(\"vibration\") <> '' AND length(\"vibration\") <= 200");
                    table.ForeignKey(
                        name: "fk_environment_environment_same_as",
                        column: x => x.same_as,
                        principalSchema: "data",
                        principalTable: "environment",
                        principalColumn: "code");
                },
                comment: "Environments: Tables 1, 2 and 4, those of the handbooks, and a team's own (5.2.5).");

            migrationBuilder.CreateTable(
                name: "field_bad_row",
                schema: "data",
                columns: table => new
                {
                    header = table.Column<string>(type: "text", nullable: true, comment: "The header of the bad cell."),
                    reason = table.Column<string>(type: "text", nullable: false, comment: "What is wrong, and the fix."),
                    return_id = table.Column<string>(type: "text", nullable: true, comment: "The return that the row belongs to, whose other rows are held back with it."),
                    job_id = table.Column<long>(type: "bigint", nullable: false, comment: "The job that read the row: see rel.field_jobs."),
                    source_row = table.Column<int>(type: "integer", nullable: false, comment: "The row in the job's file, as a spreadsheet counts it.")
                },
                constraints: table =>
                {
                },
                comment: "Why rows of a job's file were bad. A job that failed keeps its first 1,000.");

            migrationBuilder.CreateTable(
                name: "field_job",
                schema: "data",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false, comment: "Number of the job. A later job revises an earlier one.")
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    status = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'running'", comment: "Only the evidence of a job that is done counts."),
                    kind = table.Column<string>(type: "text", nullable: true, comment: "The shape of the file. Null where it could not be read."),
                    file = table.Column<string>(type: "text", nullable: false, comment: "The file as the user named it."),
                    file_sha256 = table.Column<string>(type: "text", nullable: false, comment: "SHA-256 of the file's bytes."),
                    options = table.Column<string>(type: "jsonb", nullable: false, comment: "What the user said about the file."),
                    rows_read = table.Column<long>(type: "bigint", nullable: true, comment: "Rows of data in the file."),
                    rows_rejected = table.Column<long>(type: "bigint", nullable: true, comment: "Rows that were bad."),
                    records_new = table.Column<long>(type: "bigint", nullable: true, comment: "Records that no earlier job stated. A record is a row, or a cell of a chart."),
                    records_revised = table.Column<long>(type: "bigint", nullable: true, comment: "Records that change what an earlier job stated."),
                    records_unchanged = table.Column<long>(type: "bigint", nullable: true, comment: "Records that repeat what an earlier job stated."),
                    message = table.Column<string>(type: "text", nullable: true, comment: "What the good rows add up to, or why the job stored nothing."),
                    warnings = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'", comment: "What was assumed, passed over or replaced."),
                    started_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false, comment: "When the job began. Set by a trigger."),
                    started_by = table.Column<string>(type: "text", nullable: false, comment: "Who ran it. Set by a trigger."),
                    finished_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true, comment: "When it ended. Set by a trigger."),
                    retraction_reason = table.Column<string>(type: "text", nullable: true, comment: "Why the job was retracted."),
                    retracted_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true, comment: "When it was retracted. Set by a trigger."),
                    retracted_by = table.Column<string>(type: "text", nullable: true, comment: "Who retracted it. Set by a trigger."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_field_job", x => x.id);
                    table.CheckConstraint("field_job_kind", "\"kind\" IN ('totals', 'lifetimes', 'chart', 'units', 'returns')");
                    table.CheckConstraint("field_job_retraction_reason", "btrim(\"retraction_reason\") <> '' AND length(\"retraction_reason\") <= 4000");
                    table.CheckConstraint("field_job_status", "\"status\" IN ('running', 'done', 'duplicate', 'failed', 'cancelled', 'retracted')");
                },
                comment: "Every import of field data, whatever its outcome.");

            migrationBuilder.CreateTable(
                name: "field_record",
                schema: "data",
                columns: table => new
                {
                    kind = table.Column<string>(type: "text", nullable: false, comment: "The shape of the evidence."),
                    record_key = table.Column<string>(type: "text", nullable: false, comment: "Records with the same key revise one another."),
                    part_id = table.Column<long>(type: "bigint", nullable: true, comment: "The part."),
                    component_type = table.Column<string>(type: "text", nullable: true, comment: "The type, for evidence that names no part."),
                    batch = table.Column<string>(type: "text", nullable: true, comment: "The population, such as a site or a lot. Batches add up."),
                    basis = table.Column<string>(type: "text", nullable: false, comment: "Whether the hours were spent in service or on test."),
                    conditions = table.Column<string>(type: "jsonb", nullable: false, comment: "The stated conditions, under the names of the columns of a bill of materials."),
                    period_from = table.Column<DateOnly>(type: "date", nullable: true, comment: "For totals: the first day of the period. Null: undated."),
                    period_until = table.Column<DateOnly>(type: "date", nullable: true, comment: "For totals: the last day of the period."),
                    serial = table.Column<string>(type: "text", nullable: true, comment: "For a lifetime: the unit, in upper case. Null: anonymous."),
                    shipped_in = table.Column<DateOnly>(type: "date", nullable: true, comment: "For a chart: the first day of the ship month."),
                    returned_in = table.Column<DateOnly>(type: "date", nullable: true, comment: "For a chart: the first day of the return month. Null in the record that holds the number shipped."),
                    hours = table.Column<double>(type: "double precision", nullable: false, comment: "Operating hours: of all units for totals, of each unit for a lifetime, of a unit in one month for a chart."),
                    units = table.Column<long>(type: "bigint", nullable: true, comment: "For a lifetime: the units in the group. For a chart: the units shipped."),
                    failures = table.Column<long>(type: "bigint", nullable: false, comment: "Failures, or returns."),
                    finding = table.Column<string>(type: "text", nullable: true, comment: "What the analysis found. Null: the file does not say."),
                    row_hash = table.Column<long>(type: "bigint", nullable: true, comment: "For totals: a hash of all the row's cells, by which a repeated row is known."),
                    job_id = table.Column<long>(type: "bigint", nullable: false, comment: "The job that read the row: see rel.field_jobs."),
                    source_row = table.Column<int>(type: "integer", nullable: false, comment: "The row in the job's file, as a spreadsheet counts it.")
                },
                constraints: table =>
                {
                    table.CheckConstraint("field_record_basis", "\"basis\" IN ('field', 'test')");
                    table.CheckConstraint("field_record_failures", "\"failures\" >= 0 AND \"failures\" <= 1E+18");
                    table.CheckConstraint("field_record_finding", "\"finding\" IN ('confirmed', 'no-fault-found', 'secondary', 'misuse', 'design-error', 'pending')");
                    table.CheckConstraint("field_record_hours", "\"hours\" >= 0 AND \"hours\" <= 1E+18");
                    table.CheckConstraint("field_record_kind", "\"kind\" IN ('totals', 'lifetimes', 'chart')");
                    table.CheckConstraint("field_record_subject", "(part_id IS NULL) <> (component_type IS NULL)");
                    table.CheckConstraint("field_record_units", "\"units\" >= 0 AND \"units\" <= 1E+18");
                },
                comment: "Totals, lifetimes and cells of warranty charts, as each job stated them. Append-only.");

            migrationBuilder.CreateTable(
                name: "field_return",
                schema: "data",
                columns: table => new
                {
                    return_id = table.Column<string>(type: "text", nullable: false, comment: "The return, in upper case. A later job that names it replaces all its rows."),
                    serial = table.Column<string>(type: "text", nullable: false, comment: "Serial number or lot of the unit, in upper case."),
                    assembly_id = table.Column<long>(type: "bigint", nullable: true, comment: "The unit's assembly, where it was stated."),
                    returned_on = table.Column<DateOnly>(type: "date", nullable: false, comment: "The day of the failure, or else of the return."),
                    designator = table.Column<string>(type: "text", nullable: true, comment: "The position of the removed part, such as C3 or A1/C3, in upper case."),
                    part_number = table.Column<string>(type: "text", nullable: true, comment: "The removed part, in upper case."),
                    quantity = table.Column<int>(type: "integer", nullable: false, comment: "Parts removed."),
                    finding = table.Column<string>(type: "text", nullable: false, comment: "What the analysis found (C.3)."),
                    failure_mode = table.Column<string>(type: "text", nullable: true, comment: "How the part failed, as written."),
                    job_id = table.Column<long>(type: "bigint", nullable: false, comment: "The job that read the row: see rel.field_jobs."),
                    source_row = table.Column<int>(type: "integer", nullable: false, comment: "The row in the job's file, as a spreadsheet counts it.")
                },
                constraints: table =>
                {
                    table.CheckConstraint("field_return_finding", "\"finding\" IN ('confirmed', 'no-fault-found', 'secondary', 'misuse', 'design-error', 'pending')");
                    table.CheckConstraint("field_return_quantity", "\"quantity\" >= 1 AND \"quantity\" <= 1000000000");
                },
                comment: "Repair records, a row per removed part, as each job stated them. Append-only.");

            migrationBuilder.CreateTable(
                name: "field_unit",
                schema: "data",
                columns: table => new
                {
                    assembly_id = table.Column<long>(type: "bigint", nullable: false, comment: "The assembly."),
                    serial = table.Column<string>(type: "text", nullable: false, comment: "Serial number or lot, in upper case."),
                    quantity = table.Column<int>(type: "integer", nullable: false, comment: "Units in the lot."),
                    in_service_on = table.Column<DateOnly>(type: "date", nullable: false, comment: "When service began."),
                    out_of_service_on = table.Column<DateOnly>(type: "date", nullable: true, comment: "When service ended. Null: still in service."),
                    cutoff = table.Column<DateOnly>(type: "date", nullable: false, comment: "The day up to which the unit's hours and returns are known."),
                    hours_per_day = table.Column<double>(type: "double precision", nullable: false, comment: "Operating hours a day."),
                    ambient_c = table.Column<double>(type: "double precision", nullable: true, comment: "Ambient temperature at the parts, in °C. Null: not stated."),
                    environment = table.Column<string>(type: "text", nullable: true, comment: "Environment. Null: not stated."),
                    job_id = table.Column<long>(type: "bigint", nullable: false, comment: "The job that read the row: see rel.field_jobs."),
                    source_row = table.Column<int>(type: "integer", nullable: false, comment: "The row in the job's file, as a spreadsheet counts it.")
                },
                constraints: table =>
                {
                    table.CheckConstraint("field_unit_ambient_c", "\"ambient_c\" > -273 AND \"ambient_c\" <= 1000");
                    table.CheckConstraint("field_unit_dates", "out_of_service_on >= in_service_on");
                    table.CheckConstraint("field_unit_hours_per_day", "\"hours_per_day\" >= 0 AND \"hours_per_day\" <= 24");
                    table.CheckConstraint("field_unit_quantity", "\"quantity\" >= 1 AND \"quantity\" <= 1000000000");
                },
                comment: "Units and lots of stored assemblies in service, as each job stated them. Append-only.");

            migrationBuilder.CreateTable(
                name: "handbook",
                schema: "data",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, comment: "Name."),
                    covers = table.Column<string>(type: "text", nullable: true, comment: "The equipment that it covers."),
                    source = table.Column<string>(type: "text", nullable: true, comment: "The source in this database that holds some of its rates."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_handbook", x => x.name);
                    table.CheckConstraint("handbook_covers", "btrim(\"covers\") <> '' AND length(\"covers\") <= 500");
                    table.CheckConstraint("handbook_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("handbook_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("handbook_name", "btrim(\"name\") <> '' AND length(\"name\") <= 500");
                    table.CheckConstraint("handbook_source", "btrim(\"source\") <> '' AND length(\"source\") <= 200");
                },
                comment: "The sources of reliability data that Table D.1 names.");

            migrationBuilder.CreateTable(
                name: "iec_class",
                schema: "data",
                columns: table => new
                {
                    code = table.Column<string>(type: "text", nullable: false, comment: "Level tags joined by colons, without the leading IECREF:CO."),
                    name = table.Column<string>(type: "text", nullable: false, comment: "Name in words."),
                    clause = table.Column<string>(type: "text", nullable: true, comment: "Clause of IEC 61709 that has the class's model. Null: none."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_iec_class", x => x.code);
                    table.CheckConstraint("iec_class_clause", "btrim(\"clause\") <> '' AND length(\"clause\") <= 20");
                    table.CheckConstraint("iec_class_code", "btrim(\"code\") <> '' AND length(\"code\") <= 100");
                    table.CheckConstraint("iec_class_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("iec_class_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("iec_class_name", "btrim(\"name\") <> '' AND length(\"name\") <= 500");
                },
                comment: "The classification tree of IEC 61360-4, after Table E.1.");

            migrationBuilder.CreateTable(
                name: "installation",
                schema: "data",
                columns: table => new
                {
                    id = table.Column<bool>(type: "boolean", nullable: false, comment: "Always true."),
                    program_version = table.Column<string>(type: "text", nullable: false, comment: "Version of the program."),
                    fingerprint = table.Column<string>(type: "text", nullable: false, comment: "SHA-256 over the migration names, the SQL and the seed data.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_installation", x => x.id);
                    table.CheckConstraint("installation_fingerprint", "btrim(\"fingerprint\") <> '' AND length(\"fingerprint\") <= 64");
                    table.CheckConstraint("installation_one_row", "id");
                    table.CheckConstraint("installation_program_version", "btrim(\"program_version\") <> '' AND length(\"program_version\") <= 50");
                },
                comment: "One row: which program installed the functions and seed data.");

            migrationBuilder.CreateTable(
                name: "load_model",
                schema: "data",
                columns: table => new
                {
                    code = table.Column<string>(type: "text", nullable: false, comment: "Name of the set of constants."),
                    form = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'ratio'", comment: "The input: a ratio to the rating, volts (note to 5.2.2), or a ratio that is looked up in data.load_point."),
                    reference = table.Column<double>(type: "double precision", nullable: false, comment: "Reference input: a ratio, or V for the absolute form."),
                    coefficient = table.Column<double>(type: "double precision", nullable: true, comment: "C3, C4, or C1 for the absolute form."),
                    exponent = table.Column<double>(type: "double precision", nullable: true, comment: "C2 or C5."),
                    floor = table.Column<double>(type: "double precision", nullable: false, defaultValueSql: "0", comment: "Lower inputs count as this one."),
                    table_limit = table.Column<double>(type: "double precision", nullable: true, comment: "Highest input of the printed table, for the absolute form. Above it a line is noted as extrapolated."),
                    clause = table.Column<string>(type: "text", nullable: true, comment: "Where the constants are stated."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_load_model", x => x.code);
                    table.CheckConstraint("load_model_clause", "btrim(\"clause\") <> '' AND length(\"clause\") <= 200");
                    table.CheckConstraint("load_model_code", "btrim(\"code\") <> '' AND length(\"code\") <= 100");
                    table.CheckConstraint("load_model_coefficient", "\"coefficient\" >= 0 AND \"coefficient\" <= 100");
                    table.CheckConstraint("load_model_constants", "form = 'table' OR (coefficient IS NOT NULL AND exponent IS NOT NULL)");
                    table.CheckConstraint("load_model_exponent", "\"exponent\" >= 0.01 AND \"exponent\" <= 10");
                    table.CheckConstraint("load_model_floor", "\"floor\" >= 0 AND \"floor\" <= 1000000");
                    table.CheckConstraint("load_model_form", "\"form\" IN ('ratio', 'absolute', 'table')");
                    table.CheckConstraint("load_model_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("load_model_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("load_model_reference", "\"reference\" >= 0 AND \"reference\" <= 1000000");
                    table.CheckConstraint("load_model_table_limit", "\"table_limit\" >= 1E-30 AND \"table_limit\" <= 1E+18");
                },
                comment: "Dependence on voltage or current: equations (3) and (4), or a table.");

            migrationBuilder.CreateTable(
                name: "part_alias",
                schema: "data",
                columns: table => new
                {
                    number_key = table.Column<string>(type: "text", nullable: false, comment: "A number, in lower case and without outer spaces."),
                    part_id = table.Column<long>(type: "bigint", nullable: false, comment: "A part that has this number.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_part_alias", x => new { x.number_key, x.part_id });
                },
                comment: "Every number of every part. Kept by triggers on data.part.");

            migrationBuilder.CreateTable(
                name: "part_key",
                schema: "data",
                columns: table => new
                {
                    number_key = table.Column<string>(type: "text", nullable: false, comment: "A number, in lower case and without outer spaces."),
                    part_id = table.Column<long>(type: "bigint", nullable: true, comment: "The part, where only one has this number."),
                    by_manufacturer = table.Column<string>(type: "jsonb", nullable: true, comment: "Where several have it: the part of each manufacturer."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_part_key", x => x.number_key);
                },
                comment: "The part that each number means, so that a line finds it in one step. Kept by triggers on data.part.");

            migrationBuilder.CreateTable(
                name: "queued_import",
                schema: "data",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false, comment: "Number of the upload.")
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    file_name = table.Column<string>(type: "text", nullable: false, comment: "The file's name."),
                    content = table.Column<byte[]>(type: "bytea", nullable: true, comment: "The file. It is cleared once the import has ended."),
                    order = table.Column<string>(type: "jsonb", nullable: false, comment: "What the file holds, and how to read it."),
                    requested_by = table.Column<string>(type: "text", nullable: false, comment: "Who uploaded it. The import runs in this name."),
                    requested_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false, comment: "When it was uploaded."),
                    state = table.Column<string>(type: "text", nullable: false, comment: "How far the import is."),
                    attempts = table.Column<int>(type: "integer", nullable: false, comment: "How often it was started. It is started again where a server died under it."),
                    rows_read = table.Column<long>(type: "bigint", nullable: true, comment: "Rows read so far, for field data."),
                    finished_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true, comment: "When it ended."),
                    result = table.Column<string>(type: "json", nullable: true, comment: "The import's report."),
                    problems = table.Column<string>(type: "json", nullable: true, comment: "Why it failed.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_queued_import", x => x.id);
                    table.CheckConstraint("queued_import_file_name", "btrim(\"file_name\") <> '' AND length(\"file_name\") <= 500");
                    table.CheckConstraint("queued_import_state", "\"state\" IN ('queued', 'running', 'done', 'failed')");
                },
                comment: "Files that were uploaded to reldb serve, and what became of them.");

            migrationBuilder.CreateTable(
                name: "review_policy",
                schema: "data",
                columns: table => new
                {
                    id = table.Column<bool>(type: "boolean", nullable: false, comment: "Always true."),
                    needs_second_person = table.Column<bool>(type: "boolean", nullable: false, comment: "Whether the approver must be neither the originator nor the one who stored the rate."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_review_policy", x => x.id);
                    table.CheckConstraint("review_policy_one_row", "id");
                },
                comment: "One row: how rates are reviewed.");

            migrationBuilder.CreateTable(
                name: "row_version",
                schema: "history",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false, comment: "Number of the version.")
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    table_name = table.Column<string>(type: "text", nullable: false, comment: "The table in schema data."),
                    created_in = table.Column<long>(type: "bigint", nullable: false, comment: "The change that wrote this version."),
                    replaced_in = table.Column<long>(type: "bigint", nullable: false, comment: "The change that replaced or deleted it."),
                    deleted = table.Column<bool>(type: "boolean", nullable: false, comment: "Whether the row was deleted, not updated."),
                    old_row = table.Column<string>(type: "jsonb", nullable: false, comment: "The row as it was.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_row_version", x => x.id);
                },
                comment: "Every version of a row that has since been changed or deleted.");

            migrationBuilder.CreateTable(
                name: "saved_prediction",
                schema: "data",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, comment: "Name."),
                    justification = table.Column<string>(type: "text", nullable: false, comment: "Why this method and these sources were chosen (D.2)."),
                    request = table.Column<string>(type: "jsonb", nullable: false, comment: "The request, with the lines of a bill of materials that is not stored."),
                    result = table.Column<string>(type: "json", nullable: false, comment: "The result, as the command line prints it."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_saved_prediction", x => x.name);
                    table.CheckConstraint("saved_prediction_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("saved_prediction_name", "btrim(\"name\") <> '' AND length(\"name\") <= 200");
                },
                comment: "Frozen predictions with their inputs. A row never changes.");

            migrationBuilder.CreateTable(
                name: "source",
                schema: "data",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, comment: "Short name."),
                    title = table.Column<string>(type: "text", nullable: true, comment: "Full title."),
                    provenance = table.Column<string>(type: "text", nullable: true, comment: "Where the data comes from, how old it is, and why it is fit for use (D.2)."),
                    enabled = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "true", comment: "False switches the source off: its rates are passed over."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_source", x => x.name);
                    table.CheckConstraint("source_name", "btrim(\"name\") <> '' AND length(\"name\") <= 200");
                    table.CheckConstraint("source_provenance", "btrim(\"provenance\") <> '' AND length(\"provenance\") <= 4000");
                    table.CheckConstraint("source_title", "btrim(\"title\") <> '' AND length(\"title\") <= 500");
                },
                comment: "Named origins of rates.");

            migrationBuilder.CreateTable(
                name: "stress_model",
                schema: "data",
                columns: table => new
                {
                    code = table.Column<string>(type: "text", nullable: false, comment: "Name of the model."),
                    form = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'iec-61709'", comment: "iec-61709: the type's factors of equation (2). annex-r: IEC 60115-1, R.7. tables: none of these. The model's factor tables apply in every form."),
                    clause = table.Column<string>(type: "text", nullable: true, comment: "Where the model is stated."),
                    tables_from = table.Column<string>(type: "text", nullable: true, comment: "The model whose factor tables this one uses, in place of its own."),
                    uses_voltage = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "true", comment: "Whether the type's pi_U applies."),
                    idle_share = table.Column<double>(type: "double precision", nullable: false, defaultValueSql: "0.1", comment: "Share of the rate that remains without stress: rho of equation (B.4), or R of SN 29500-2, 4.4."),
                    uses_wait_state = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "Whether pauses count at the wait-state temperature (pi_W, in place of pi_op)."),
                    drift_factor = table.Column<double>(type: "double precision", nullable: true, comment: "pi_D in a drift-sensitive circuit."),
                    bare_chip_factor = table.Column<double>(type: "double precision", nullable: true, comment: "Factor for an unpackaged chip."),
                    quality_factor = table.Column<double>(type: "double precision", nullable: true, comment: "A fixed pi_Q."),
                    ea_ev = table.Column<double>(type: "double precision", nullable: true, comment: "Activation energy of R.7.3 in eV."),
                    load_scale = table.Column<double>(type: "double precision", nullable: true, comment: "The factor before the exponential of R.7.5."),
                    load_exponent = table.Column<double>(type: "double precision", nullable: true, comment: "The factor in the exponent of R.7.5."),
                    power_exponent = table.Column<double>(type: "double precision", nullable: true, comment: "The exponent of R.7.4."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_stress_model", x => x.code);
                    table.CheckConstraint("stress_model_annex_r", "form <> 'annex-r' OR num_nonnulls(ea_ev, load_scale, load_exponent, power_exponent) = 4");
                    table.CheckConstraint("stress_model_bare_chip_factor", "\"bare_chip_factor\" >= 1E-09 AND \"bare_chip_factor\" <= 1000000000");
                    table.CheckConstraint("stress_model_clause", "btrim(\"clause\") <> '' AND length(\"clause\") <= 500");
                    table.CheckConstraint("stress_model_code", "btrim(\"code\") <> '' AND length(\"code\") <= 100");
                    table.CheckConstraint("stress_model_drift_factor", "\"drift_factor\" >= 1E-09 AND \"drift_factor\" <= 1000000000");
                    table.CheckConstraint("stress_model_ea_ev", "\"ea_ev\" >= 0 AND \"ea_ev\" <= 3");
                    table.CheckConstraint("stress_model_form", "\"form\" IN ('iec-61709', 'annex-r', 'tables')");
                    table.CheckConstraint("stress_model_idle_share", "\"idle_share\" >= 0 AND \"idle_share\" <= 1");
                    table.CheckConstraint("stress_model_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("stress_model_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("stress_model_load_exponent", "\"load_exponent\" >= 0 AND \"load_exponent\" <= 100");
                    table.CheckConstraint("stress_model_load_scale", "\"load_scale\" >= 1E-09 AND \"load_scale\" <= 100");
                    table.CheckConstraint("stress_model_power_exponent", "\"power_exponent\" >= 0 AND \"power_exponent\" <= 3");
                    table.CheckConstraint("stress_model_quality_factor", "\"quality_factor\" >= 1E-09 AND \"quality_factor\" <= 1000000000");
                    table.CheckConstraint("stress_model_tables_from", "btrim(\"tables_from\") <> '' AND length(\"tables_from\") <= 100");
                    table.ForeignKey(
                        name: "fk_stress_model_stress_model_tables_from",
                        column: x => x.tables_from,
                        principalSchema: "data",
                        principalTable: "stress_model",
                        principalColumn: "code");
                },
                comment: "Which factors convert a rate, and how they combine (Table C.1).");

            migrationBuilder.CreateTable(
                name: "temperature_model",
                schema: "data",
                columns: table => new
                {
                    code = table.Column<string>(type: "text", nullable: false, comment: "Name of the set of constants."),
                    weight_a = table.Column<double>(type: "double precision", nullable: false, defaultValueSql: "1", comment: "A of equation (6). With 1 it is equation (5)."),
                    ea1_ev = table.Column<double>(type: "double precision", nullable: false, comment: "First activation energy in eV."),
                    ea2_ev = table.Column<double>(type: "double precision", nullable: true, comment: "Second activation energy in eV."),
                    floor_c = table.Column<double>(type: "double precision", nullable: false, comment: "Lower temperatures count as this one, in °C."),
                    table_limit_c = table.Column<double>(type: "double precision", nullable: true, comment: "Highest temperature of the printed table in °C. Above it a line is noted as extrapolated."),
                    clause = table.Column<string>(type: "text", nullable: true, comment: "Where the constants are stated."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_temperature_model", x => x.code);
                    table.CheckConstraint("temperature_model_clause", "btrim(\"clause\") <> '' AND length(\"clause\") <= 200");
                    table.CheckConstraint("temperature_model_code", "btrim(\"code\") <> '' AND length(\"code\") <= 100");
                    table.CheckConstraint("temperature_model_ea1_ev", "\"ea1_ev\" >= 0 AND \"ea1_ev\" <= 3");
                    table.CheckConstraint("temperature_model_ea2_ev", "\"ea2_ev\" >= 0 AND \"ea2_ev\" <= 3");
                    table.CheckConstraint("temperature_model_floor_c", "\"floor_c\" >= -200 AND \"floor_c\" <= 1000");
                    table.CheckConstraint("temperature_model_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("temperature_model_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("temperature_model_second_energy", "weight_a = 1 OR ea2_ev IS NOT NULL");
                    table.CheckConstraint("temperature_model_table_limit_c", "\"table_limit_c\" > -273 AND \"table_limit_c\" <= 1000");
                    table.CheckConstraint("temperature_model_weight_a", "\"weight_a\" >= 0 AND \"weight_a\" <= 1");
                },
                comment: "Constants of equations (5) and (6).");

            migrationBuilder.CreateTable(
                name: "contact_factor",
                schema: "data",
                columns: table => new
                {
                    contact_model = table.Column<string>(type: "text", nullable: false, comment: "The table."),
                    stress_region = table.Column<int>(type: "integer", nullable: false, comment: "Stress region."),
                    load = table.Column<string>(type: "text", nullable: false, comment: "Kind of load. A lamp counts as capacitive."),
                    supply = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'any'", comment: "Kind of current."),
                    contact = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'any'", comment: "Kind of contact. A row that names one wins over any."),
                    factor = table.Column<double>(type: "double precision", nullable: false, comment: "pi_ES."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_contact_factor", x => new { x.contact_model, x.stress_region, x.load, x.supply, x.contact });
                    table.CheckConstraint("contact_factor_contact", "\"contact\" IN ('any', 'gold', 'tungsten')");
                    table.CheckConstraint("contact_factor_contact_model", "btrim(\"contact_model\") <> '' AND length(\"contact_model\") <= 100");
                    table.CheckConstraint("contact_factor_factor", "\"factor\" >= 1E-09 AND \"factor\" <= 1000000000");
                    table.CheckConstraint("contact_factor_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("contact_factor_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("contact_factor_load", "\"load\" IN ('resistive', 'capacitive', 'inductive')");
                    table.CheckConstraint("contact_factor_stress_region", "\"stress_region\" >= 1 AND \"stress_region\" <= 4");
                    table.CheckConstraint("contact_factor_supply", "\"supply\" IN ('any', 'ac', 'dc')");
                    table.ForeignKey(
                        name: "fk_contact_factor_contact_model_contact_model",
                        column: x => x.contact_model,
                        principalSchema: "data",
                        principalTable: "contact_model",
                        principalColumn: "code");
                },
                comment: "Cells of Tables 52 to 54, 58 and 59. A dash in the standard has no row.");

            migrationBuilder.CreateTable(
                name: "profile_phase",
                schema: "data",
                columns: table => new
                {
                    profile = table.Column<string>(type: "text", nullable: false, comment: "Name of the profile."),
                    phase = table.Column<string>(type: "text", nullable: false, comment: "Name of the phase."),
                    share = table.Column<double>(type: "double precision", nullable: false, comment: "Share of time."),
                    ambient_c = table.Column<double>(type: "double precision", nullable: true, comment: "Ambient temperature in °C. Null: the prediction's."),
                    environment = table.Column<string>(type: "text", nullable: true, comment: "Environment. Null: the prediction's."),
                    load = table.Column<double>(type: "double precision", nullable: true, comment: "Scales each line's power, current and self-heating. Null: 1, as the bill of materials states them."),
                    idle = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "Whether the assembly is switched off. A profile with such a phase gives rates per calendar hour."),
                    idle_factor = table.Column<double>(type: "double precision", nullable: true, comment: "Rate while idle over the full-stress rate. Null: 0.1."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_profile_phase", x => new { x.profile, x.phase });
                    table.CheckConstraint("profile_phase_ambient_c", "\"ambient_c\" > -273 AND \"ambient_c\" <= 1000");
                    table.CheckConstraint("profile_phase_environment", "btrim(\"environment\") <> '' AND length(\"environment\") <= 50");
                    table.CheckConstraint("profile_phase_idle_conditions", "NOT idle OR num_nonnulls(ambient_c, environment, load) = 0");
                    table.CheckConstraint("profile_phase_idle_factor", "\"idle_factor\" >= 0 AND \"idle_factor\" <= 1");
                    table.CheckConstraint("profile_phase_idle_only", "idle OR idle_factor IS NULL");
                    table.CheckConstraint("profile_phase_load", "\"load\" >= 0 AND \"load\" <= 10");
                    table.CheckConstraint("profile_phase_phase", "btrim(\"phase\") <> '' AND length(\"phase\") <= 200");
                    table.CheckConstraint("profile_phase_profile", "btrim(\"profile\") <> '' AND length(\"profile\") <= 200");
                    table.CheckConstraint("profile_phase_share", "\"share\" > 0 AND \"share\" <= 1");
                    table.ForeignKey(
                        name: "fk_profile_phase_environment_environment",
                        column: x => x.environment,
                        principalSchema: "data",
                        principalTable: "environment",
                        principalColumn: "code");
                },
                comment: "Phases of the named mission profiles (B.2.5.3). A profile's shares add up to 1.");

            migrationBuilder.CreateTable(
                name: "load_point",
                schema: "data",
                columns: table => new
                {
                    load_model = table.Column<string>(type: "text", nullable: false, comment: "The table."),
                    ratio = table.Column<double>(type: "double precision", nullable: false, comment: "Operating over rated voltage."),
                    factor = table.Column<double>(type: "double precision", nullable: false, comment: "pi_U at that ratio."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_load_point", x => new { x.load_model, x.ratio });
                    table.CheckConstraint("load_point_factor", "\"factor\" >= 1E-09 AND \"factor\" <= 1000000000");
                    table.CheckConstraint("load_point_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("load_point_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("load_point_load_model", "btrim(\"load_model\") <> '' AND length(\"load_model\") <= 100");
                    table.CheckConstraint("load_point_ratio", "\"ratio\" >= 0 AND \"ratio\" <= 100");
                    table.ForeignKey(
                        name: "fk_load_point_load_model_load_model",
                        column: x => x.load_model,
                        principalSchema: "data",
                        principalTable: "load_model",
                        principalColumn: "code");
                },
                comment: "Points of a tabulated voltage factor (Table 61).");

            migrationBuilder.CreateTable(
                name: "early_failure_factor",
                schema: "data",
                columns: table => new
                {
                    source = table.Column<string>(type: "text", nullable: false, comment: "The source whose rates it applies to."),
                    from_hours = table.Column<double>(type: "double precision", nullable: false, comment: "Start of the interval, in operating hours."),
                    to_hours = table.Column<double>(type: "double precision", nullable: false, comment: "End of the interval, in operating hours."),
                    factor = table.Column<double>(type: "double precision", nullable: false, comment: "pi_F in the interval."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_early_failure_factor", x => new { x.source, x.from_hours });
                    table.CheckConstraint("early_failure_factor_factor", "\"factor\" >= 1E-09 AND \"factor\" <= 1000000000");
                    table.CheckConstraint("early_failure_factor_from_hours", "\"from_hours\" >= 0 AND \"from_hours\" <= 1E+18");
                    table.CheckConstraint("early_failure_factor_interval", "to_hours > from_hours");
                    table.CheckConstraint("early_failure_factor_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("early_failure_factor_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("early_failure_factor_source", "btrim(\"source\") <> '' AND length(\"source\") <= 200");
                    table.CheckConstraint("early_failure_factor_to_hours", "\"to_hours\" >= 1E-30 AND \"to_hours\" <= 1E+18");
                    table.ForeignKey(
                        name: "fk_early_failure_factor_source_source",
                        column: x => x.source,
                        principalSchema: "data",
                        principalTable: "source",
                        principalColumn: "name");
                },
                comment: "pi_F of SN 29500-2, Table 12.");

            migrationBuilder.CreateTable(
                name: "policy",
                schema: "data",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, comment: "Name."),
                    source_order = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'", comment: "Order of preference among sources of one class. Sources that are not listed come last."),
                    only_source = table.Column<string>(type: "text", nullable: true, comment: "Use this source and no other."),
                    max_age_years = table.Column<double>(type: "double precision", nullable: true, comment: "Pass over data that is older than this, in years, or undated."),
                    min_component_hours = table.Column<double>(type: "double precision", nullable: true, comment: "Pass over field and test rates with fewer component hours, or none stated."),
                    min_failures = table.Column<int>(type: "integer", nullable: true, comment: "Pass over field and test rates with fewer failures, or none stated."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team chooses this way (D.2)."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_policy", x => x.name);
                    table.CheckConstraint("policy_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("policy_max_age_years", "\"max_age_years\" > 0 AND \"max_age_years\" <= 1000");
                    table.CheckConstraint("policy_min_component_hours", "\"min_component_hours\" >= 1E-30 AND \"min_component_hours\" <= 1E+18");
                    table.CheckConstraint("policy_min_failures", "\"min_failures\" >= 1 AND \"min_failures\" <= 1000000000");
                    table.CheckConstraint("policy_name", "btrim(\"name\") <> '' AND length(\"name\") <= 200");
                    table.CheckConstraint("policy_only_source", "btrim(\"only_source\") <> '' AND length(\"only_source\") <= 200");
                    table.ForeignKey(
                        name: "fk_policy_source_only_source",
                        column: x => x.only_source,
                        principalSchema: "data",
                        principalTable: "source",
                        principalColumn: "name");
                },
                comment: "Named rules for choosing among rates. The one called default applies where none is named.");

            migrationBuilder.CreateTable(
                name: "model_factor",
                schema: "data",
                columns: table => new
                {
                    stress_model = table.Column<string>(type: "text", nullable: false, comment: "The model."),
                    factor = table.Column<string>(type: "text", nullable: false, comment: "Name of the factor, such as k1."),
                    matches = table.Column<string>(type: "text", nullable: false, defaultValueSql: "''", comment: "For a word input: the word, in any case."),
                    up_to = table.Column<double>(type: "double precision", nullable: false, defaultValueSql: "1e18", comment: "For a number: the largest input of the row. The row starts above the next smaller one."),
                    role = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'multiply'", comment: "Whether the value multiplies the rate, or is added to it in FIT."),
                    input = table.Column<string>(type: "text", nullable: false, comment: "The quantity of the line that picks the row."),
                    value = table.Column<double>(type: "double precision", nullable: false, comment: "The factor, or the FIT to add."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_model_factor", x => new { x.stress_model, x.factor, x.matches, x.up_to });
                    table.CheckConstraint("model_factor_factor", "btrim(\"factor\") <> '' AND length(\"factor\") <= 50");
                    table.CheckConstraint("model_factor_input", "\"input\" IN ('environment', 'quality', 'application', 'technology', 'resistance_ohm', 'capacitance_f', 'pins', 'voltage_ratio', 'current_ratio', 'power_ratio', 'theta_op_c')");
                    table.CheckConstraint("model_factor_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("model_factor_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("model_factor_key", "(input IN ('environment', 'quality', 'application', 'technology')) = (matches <> '')");
                    table.CheckConstraint("model_factor_name_form", "factor ~ '^[a-z][a-z0-9_]*$' AND factor NOT IN ('pi_t', 'pi_u', 'pi_i', 'pi_s', 'pi_es', 'pi_op', 'pi_w', 'pi_d', 'pi_p', 'bare_chip', 'confidence', 'count', 'cycles_per_hour', 'profile')");
                    table.CheckConstraint("model_factor_not_zero", "role = 'add' OR value > 0");
                    table.CheckConstraint("model_factor_pi_e", "factor <> 'pi_e' OR (input = 'environment' AND role = 'multiply')");
                    table.CheckConstraint("model_factor_role", "\"role\" IN ('multiply', 'add')");
                    table.CheckConstraint("model_factor_stress_model", "btrim(\"stress_model\") <> '' AND length(\"stress_model\") <= 100");
                    table.CheckConstraint("model_factor_up_to", "\"up_to\" >= -273 AND \"up_to\" <= 1E+18");
                    table.CheckConstraint("model_factor_value", "\"value\" >= 0 AND \"value\" <= 1000000000");
                    table.ForeignKey(
                        name: "fk_model_factor_stress_model_stress_model",
                        column: x => x.stress_model,
                        principalSchema: "data",
                        principalTable: "stress_model",
                        principalColumn: "code");
                },
                comment: "Rows of a model's factor tables. pi_e is taken as target over stated environment; any other factor applies as it stands.");

            migrationBuilder.CreateTable(
                name: "component_type",
                schema: "data",
                columns: table => new
                {
                    code = table.Column<string>(type: "text", nullable: false, comment: "Dotted code, such as capacitor.ceramic."),
                    name = table.Column<string>(type: "text", nullable: false, comment: "Name in words."),
                    clause = table.Column<string>(type: "text", nullable: true, comment: "Where the reference conditions are stated."),
                    assumed_member = table.Column<string>(type: "text", nullable: true, comment: "For a family: the member that stands in when no more is known."),
                    theta_ref_c = table.Column<double>(type: "double precision", nullable: true, comment: "Reference component temperature in °C, at 40 °C ambient."),
                    temperature_model = table.Column<string>(type: "text", nullable: true, comment: "Constants of pi_T. Null: no temperature dependence."),
                    voltage_model = table.Column<string>(type: "text", nullable: true, comment: "Constants of pi_U. Null: no voltage dependence."),
                    current_model = table.Column<string>(type: "text", nullable: true, comment: "Constants of pi_I. Null: no current dependence."),
                    contact_model = table.Column<string>(type: "text", nullable: true, comment: "Table of pi_ES. Null: none."),
                    reference_cycles_per_hour = table.Column<double>(type: "double precision", nullable: true, comment: "S_ref of equations (7) and (8), per hour. Null: no pi_S."),
                    heats_with_power = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "Whether self-heating follows the power ratio, as in equation (27)."),
                    size_measure = table.Column<string>(type: "text", nullable: true, comment: "The quantity that picks a size band."),
                    assumed_size = table.Column<long>(type: "bigint", nullable: true, comment: "The size that is assumed, with a note, where a line states none."),
                    assumed_pins = table.Column<int>(type: "integer", nullable: true, comment: "The pins that are assumed, with a note, for solder joints and for a rate per pin."),
                    soft_error_fit_per_mbit = table.Column<double>(type: "double precision", nullable: true, comment: "Most soft errors in FIT per Mbit (SN 29500-2, Table 1, note 2). Reported beside the total, not in it."),
                    iec_class = table.Column<string>(type: "text", nullable: true, comment: "IEC 61360 class of a part of this type, unless the part states one."),
                    note = table.Column<string>(type: "text", nullable: true, comment: "Shown on every line of this type."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_component_type", x => x.code);
                    table.CheckConstraint("component_type_assumed_member", "btrim(\"assumed_member\") <> '' AND length(\"assumed_member\") <= 100");
                    table.CheckConstraint("component_type_assumed_pins", "\"assumed_pins\" >= 1 AND \"assumed_pins\" <= 100000");
                    table.CheckConstraint("component_type_assumed_size", "\"assumed_size\" >= 1 AND \"assumed_size\" <= 1E+15");
                    table.CheckConstraint("component_type_clause", "btrim(\"clause\") <> '' AND length(\"clause\") <= 200");
                    table.CheckConstraint("component_type_code", "btrim(\"code\") <> '' AND length(\"code\") <= 100");
                    table.CheckConstraint("component_type_code_form", "code ~ '^[a-z0-9-]+([.][a-z0-9-]+)*$'");
                    table.CheckConstraint("component_type_contact_model", "btrim(\"contact_model\") <> '' AND length(\"contact_model\") <= 100");
                    table.CheckConstraint("component_type_current_model", "btrim(\"current_model\") <> '' AND length(\"current_model\") <= 100");
                    table.CheckConstraint("component_type_family_or_member", "(assumed_member IS NULL) <> (theta_ref_c IS NULL)");
                    table.CheckConstraint("component_type_iec_class", "btrim(\"iec_class\") <> '' AND length(\"iec_class\") <= 100");
                    table.CheckConstraint("component_type_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("component_type_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("component_type_name", "btrim(\"name\") <> '' AND length(\"name\") <= 500");
                    table.CheckConstraint("component_type_note", "btrim(\"note\") <> '' AND length(\"note\") <= 4000");
                    table.CheckConstraint("component_type_reference_cycles_per_hour", "\"reference_cycles_per_hour\" >= 1E-30 AND \"reference_cycles_per_hour\" <= 1E+18");
                    table.CheckConstraint("component_type_size", "(size_measure IS NULL) = (assumed_size IS NULL)");
                    table.CheckConstraint("component_type_size_measure", "\"size_measure\" IN ('transistors', 'memory_bits')");
                    table.CheckConstraint("component_type_soft_error_fit_per_mbit", "\"soft_error_fit_per_mbit\" >= 0 AND \"soft_error_fit_per_mbit\" <= 1000000000");
                    table.CheckConstraint("component_type_temperature_model", "btrim(\"temperature_model\") <> '' AND length(\"temperature_model\") <= 100");
                    table.CheckConstraint("component_type_theta_ref_c", "\"theta_ref_c\" > -273 AND \"theta_ref_c\" <= 1000");
                    table.CheckConstraint("component_type_voltage_model", "btrim(\"voltage_model\") <> '' AND length(\"voltage_model\") <= 100");
                    table.ForeignKey(
                        name: "fk_component_type_component_type_assumed_member",
                        column: x => x.assumed_member,
                        principalSchema: "data",
                        principalTable: "component_type",
                        principalColumn: "code");
                    table.ForeignKey(
                        name: "fk_component_type_contact_model_contact_model",
                        column: x => x.contact_model,
                        principalSchema: "data",
                        principalTable: "contact_model",
                        principalColumn: "code");
                    table.ForeignKey(
                        name: "fk_component_type_iec_class_iec_class",
                        column: x => x.iec_class,
                        principalSchema: "data",
                        principalTable: "iec_class",
                        principalColumn: "code");
                    table.ForeignKey(
                        name: "fk_component_type_load_model_current_model",
                        column: x => x.current_model,
                        principalSchema: "data",
                        principalTable: "load_model",
                        principalColumn: "code");
                    table.ForeignKey(
                        name: "fk_component_type_load_model_voltage_model",
                        column: x => x.voltage_model,
                        principalSchema: "data",
                        principalTable: "load_model",
                        principalColumn: "code");
                    table.ForeignKey(
                        name: "fk_component_type_temperature_model_temperature_model",
                        column: x => x.temperature_model,
                        principalSchema: "data",
                        principalTable: "temperature_model",
                        principalColumn: "code");
                },
                comment: "Component types with their reference conditions and stress models (clause 6). A code's dots make the tree.");

            migrationBuilder.CreateTable(
                name: "assembly_line",
                schema: "data",
                columns: table => new
                {
                    line_number = table.Column<int>(type: "integer", nullable: false, comment: "Position in the bill of materials, from 1."),
                    assembly_id = table.Column<long>(type: "bigint", nullable: false, comment: "The assembly."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    technology = table.Column<string>(type: "text", nullable: true, comment: "Technology, such as CMOS, C0G, X7R, GaAs or mercury. It picks among the failure-mode shares of Annex A."),
                    pins = table.Column<int>(type: "integer", nullable: true, comment: "Number of pins or contacts."),
                    elements = table.Column<int>(type: "integer", nullable: true, comment: "Number of resistor elements in a network."),
                    transistors = table.Column<long>(type: "bigint", nullable: true, comment: "Complexity as a number of transistors (Tables 6 and 9)."),
                    gates = table.Column<long>(type: "bigint", nullable: true, comment: "Complexity as a number of gates. One gate counts as five transistors."),
                    memory_bits = table.Column<long>(type: "bigint", nullable: true, comment: "Complexity of a memory, in bits."),
                    max_temp_c = table.Column<double>(type: "double precision", nullable: true, comment: "Highest permissible component temperature, in °C."),
                    rth_k_per_w = table.Column<double>(type: "double precision", nullable: true, comment: "Thermal resistance from the component to the ambient, in K/W."),
                    rated_voltage_v = table.Column<double>(type: "double precision", nullable: true, comment: "Rated voltage in V. For a resistor, the limiting element voltage."),
                    rated_current_a = table.Column<double>(type: "double precision", nullable: true, comment: "Rated current in A."),
                    rated_power_w = table.Column<double>(type: "double precision", nullable: true, comment: "Rated power in W."),
                    resistance_ohm = table.Column<double>(type: "double precision", nullable: true, comment: "Resistance in ohm."),
                    capacitance_f = table.Column<double>(type: "double precision", nullable: true, comment: "Capacitance in F."),
                    quality = table.Column<string>(type: "text", nullable: true, comment: "Quality level. IEC 60115-1 Table R.4 knows none, E0, E5, E6, E7 and E8."),
                    contact = table.Column<string>(type: "text", nullable: true, comment: "Contact of a relay or switch: plain, gold-coated, or with a tungsten pre-contact (Tables 53, 54 and 59)."),
                    bare_chip = table.Column<bool>(type: "boolean", nullable: true, comment: "Whether the part is an unpackaged chip (SN 29500-2, notes to Tables 1 to 5)."),
                    ambient_c = table.Column<double>(type: "double precision", nullable: true, comment: "Ambient temperature at the component in °C, in place of the inherited one."),
                    temperature_rise_k = table.Column<double>(type: "double precision", nullable: true, comment: "Rise of the local ambient over the inherited one, in K."),
                    environment = table.Column<string>(type: "text", nullable: true, comment: "Environment at the component, in place of the inherited one."),
                    theta_op_c = table.Column<double>(type: "double precision", nullable: true, comment: "Junction, element or winding temperature in operation, in °C."),
                    self_heating_k = table.Column<double>(type: "double precision", nullable: true, comment: "Self-heating in K."),
                    power_w = table.Column<double>(type: "double precision", nullable: true, comment: "Dissipated power in W."),
                    power_ratio = table.Column<double>(type: "double precision", nullable: true, comment: "Dissipated over rated power."),
                    voltage_v = table.Column<double>(type: "double precision", nullable: true, comment: "Operating voltage in V."),
                    voltage_ratio = table.Column<double>(type: "double precision", nullable: true, comment: "Operating over rated voltage."),
                    current_a = table.Column<double>(type: "double precision", nullable: true, comment: "Operating current in A."),
                    current_ratio = table.Column<double>(type: "double precision", nullable: true, comment: "Operating over rated current."),
                    cycles_per_hour = table.Column<double>(type: "double precision", nullable: true, comment: "Switching cycles per hour."),
                    load = table.Column<string>(type: "text", nullable: true, comment: "Kind of load on the contacts."),
                    supply = table.Column<string>(type: "text", nullable: true, comment: "Kind of current through the contacts."),
                    stress_region = table.Column<int>(type: "integer", nullable: true, comment: "Stress region of the contacts (Figures 1 and 2), in place of the one that voltage and current give."),
                    duty = table.Column<double>(type: "double precision", nullable: true, comment: "Share of the equipment's operating time under stress: W of equation (B.4)."),
                    wait_temp_c = table.Column<double>(type: "double precision", nullable: true, comment: "Component temperature in the pauses, in °C (SN 29500-2, 4.4)."),
                    drift_sensitive = table.Column<bool>(type: "boolean", nullable: true, comment: "Whether the circuit is sensitive to drift (SN 29500-2, 4.3)."),
                    application = table.Column<string>(type: "text", nullable: true, comment: "Kind of use in the circuit, for a team's factor tables."),
                    source_row = table.Column<int>(type: "integer", nullable: true, comment: "Row of the imported file that the line came from."),
                    designators = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'", comment: "Reference designators."),
                    quantity = table.Column<int>(type: "integer", nullable: false, defaultValueSql: "1", comment: "Number of parts or copies. Only a line that is not fitted may have none."),
                    fitted = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "true", comment: "False for parts that are listed but not placed."),
                    manufacturer = table.Column<string>(type: "text", nullable: true, comment: "Manufacturer. It decides only among parts that share a number."),
                    part_number = table.Column<string>(type: "text", nullable: true, comment: "Manufacturer's, in-house or alternative part number."),
                    component_type = table.Column<string>(type: "text", nullable: true, comment: "Component type as the bill of materials states it."),
                    value = table.Column<string>(type: "text", nullable: true, comment: "Value as written, such as 100nF."),
                    footprint = table.Column<string>(type: "text", nullable: true, comment: "Footprint or package as written."),
                    description = table.Column<string>(type: "text", nullable: true, comment: "Description as written."),
                    guessed_type = table.Column<string>(type: "text", nullable: true, comment: "Type that the classification rules guessed. A stated or stored type wins over it."),
                    guess_evidence = table.Column<string>(type: "text", nullable: true, comment: "What the guess rests on."),
                    guess_is_sure = table.Column<bool>(type: "boolean", nullable: true, comment: "True where the evidence settles the type, false where it is assumed."),
                    notes = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'", comment: "What was assumed in reading the line. Every prediction shows these."),
                    sub_assembly = table.Column<string>(type: "text", nullable: true, comment: "Name of the stored assembly that the line includes, in place of a part."),
                    redundancy = table.Column<string>(type: "text", nullable: true, comment: "How the line's copies back each other up. Null: all are needed."),
                    required = table.Column<int>(type: "integer", nullable: true, comment: "How many of the copies must work: k of k-out-of-n.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_assembly_line", x => new { x.assembly_id, x.line_number });
                    table.CheckConstraint("assembly_line_ambient_c", "\"ambient_c\" > -273 AND \"ambient_c\" <= 1000");
                    table.CheckConstraint("assembly_line_application", "btrim(\"application\") <> '' AND length(\"application\") <= 100");
                    table.CheckConstraint("assembly_line_capacitance_f", "\"capacitance_f\" >= 1E-30 AND \"capacitance_f\" <= 1E+18");
                    table.CheckConstraint("assembly_line_component_type", "btrim(\"component_type\") <> '' AND length(\"component_type\") <= 100");
                    table.CheckConstraint("assembly_line_contact", "\"contact\" IN ('plain', 'gold', 'tungsten')");
                    table.CheckConstraint("assembly_line_counted", "quantity > 0 OR NOT fitted");
                    table.CheckConstraint("assembly_line_current_a", "\"current_a\" >= 0 AND \"current_a\" <= 1000000000");
                    table.CheckConstraint("assembly_line_current_ratio", "\"current_ratio\" >= 0 AND \"current_ratio\" <= 1000000");
                    table.CheckConstraint("assembly_line_cycles_per_hour", "\"cycles_per_hour\" >= 0 AND \"cycles_per_hour\" <= 1000000000");
                    table.CheckConstraint("assembly_line_description", "btrim(\"description\") <> '' AND length(\"description\") <= 4000");
                    table.CheckConstraint("assembly_line_duty", "\"duty\" >= 0 AND \"duty\" <= 1");
                    table.CheckConstraint("assembly_line_elements", "\"elements\" >= 1 AND \"elements\" <= 100000");
                    table.CheckConstraint("assembly_line_environment", "btrim(\"environment\") <> '' AND length(\"environment\") <= 50");
                    table.CheckConstraint("assembly_line_footprint", "btrim(\"footprint\") <> '' AND length(\"footprint\") <= 4000");
                    table.CheckConstraint("assembly_line_gates", "\"gates\" >= 1 AND \"gates\" <= 1E+14");
                    table.CheckConstraint("assembly_line_guess_evidence", "btrim(\"guess_evidence\") <> '' AND length(\"guess_evidence\") <= 4000");
                    table.CheckConstraint("assembly_line_guessed_type", "btrim(\"guessed_type\") <> '' AND length(\"guessed_type\") <= 100");
                    table.CheckConstraint("assembly_line_line_number", "\"line_number\" >= 1 AND \"line_number\" <= 10000000");
                    table.CheckConstraint("assembly_line_load", "\"load\" IN ('resistive', 'capacitive', 'lamp', 'inductive')");
                    table.CheckConstraint("assembly_line_manufacturer", "btrim(\"manufacturer\") <> '' AND length(\"manufacturer\") <= 500");
                    table.CheckConstraint("assembly_line_max_temp_c", "\"max_temp_c\" > -273 AND \"max_temp_c\" <= 1000");
                    table.CheckConstraint("assembly_line_memory_bits", "\"memory_bits\" >= 1 AND \"memory_bits\" <= 1E+15");
                    table.CheckConstraint("assembly_line_part_number", "btrim(\"part_number\") <> '' AND length(\"part_number\") <= 500");
                    table.CheckConstraint("assembly_line_part_or_assembly", "sub_assembly IS NULL OR num_nonnulls(component_type, theta_op_c, self_heating_k, power_w, power_ratio, voltage_v, voltage_ratio, current_a, current_ratio, cycles_per_hour, max_temp_c) = 0");
                    table.CheckConstraint("assembly_line_pins", "\"pins\" >= 1 AND \"pins\" <= 100000");
                    table.CheckConstraint("assembly_line_power_ratio", "\"power_ratio\" >= 0 AND \"power_ratio\" <= 1000000");
                    table.CheckConstraint("assembly_line_power_w", "\"power_w\" >= 0 AND \"power_w\" <= 1000000000");
                    table.CheckConstraint("assembly_line_quality", "btrim(\"quality\") <> '' AND length(\"quality\") <= 50");
                    table.CheckConstraint("assembly_line_quantity", "\"quantity\" >= 0 AND \"quantity\" <= 1000000000");
                    table.CheckConstraint("assembly_line_rated_current_a", "\"rated_current_a\" >= 1E-30 AND \"rated_current_a\" <= 1E+18");
                    table.CheckConstraint("assembly_line_rated_power_w", "\"rated_power_w\" >= 1E-30 AND \"rated_power_w\" <= 1E+18");
                    table.CheckConstraint("assembly_line_rated_voltage_v", "\"rated_voltage_v\" >= 1E-30 AND \"rated_voltage_v\" <= 1E+18");
                    table.CheckConstraint("assembly_line_redundancy", "\"redundancy\" IN ('active', 'standby', 'quad', 'quad-bridged')");
                    table.CheckConstraint("assembly_line_required", "\"required\" >= 1 AND \"required\" <= 100");
                    table.CheckConstraint("assembly_line_resistance_ohm", "\"resistance_ohm\" >= 0 AND \"resistance_ohm\" <= 1E+18");
                    table.CheckConstraint("assembly_line_rth_k_per_w", "\"rth_k_per_w\" >= 0 AND \"rth_k_per_w\" <= 1000000");
                    table.CheckConstraint("assembly_line_self_heating_k", "\"self_heating_k\" >= 0 AND \"self_heating_k\" <= 1000");
                    table.CheckConstraint("assembly_line_source_row", "\"source_row\" >= 1 AND \"source_row\" <= 100000000");
                    table.CheckConstraint("assembly_line_spares", "CASE WHEN redundancy IS NULL THEN required IS NULL WHEN redundancy LIKE 'quad%' THEN quantity = 4 AND required IS NULL AND sub_assembly IS NULL ELSE coalesce(required, 1) <= quantity AND quantity <= 100 END");
                    table.CheckConstraint("assembly_line_stress_region", "\"stress_region\" >= 1 AND \"stress_region\" <= 4");
                    table.CheckConstraint("assembly_line_sub_assembly", "btrim(\"sub_assembly\") <> '' AND length(\"sub_assembly\") <= 200");
                    table.CheckConstraint("assembly_line_supply", "\"supply\" IN ('ac', 'dc')");
                    table.CheckConstraint("assembly_line_technology", "btrim(\"technology\") <> '' AND length(\"technology\") <= 200");
                    table.CheckConstraint("assembly_line_temperature_rise_k", "\"temperature_rise_k\" >= 0 AND \"temperature_rise_k\" <= 1000");
                    table.CheckConstraint("assembly_line_theta_op_c", "\"theta_op_c\" > -273 AND \"theta_op_c\" <= 1000");
                    table.CheckConstraint("assembly_line_transistors", "\"transistors\" >= 1 AND \"transistors\" <= 1E+15");
                    table.CheckConstraint("assembly_line_value", "btrim(\"value\") <> '' AND length(\"value\") <= 4000");
                    table.CheckConstraint("assembly_line_voltage_ratio", "\"voltage_ratio\" >= 0 AND \"voltage_ratio\" <= 1000000");
                    table.CheckConstraint("assembly_line_voltage_v", "\"voltage_v\" >= 0 AND \"voltage_v\" <= 1000000000");
                    table.CheckConstraint("assembly_line_wait_temp_c", "\"wait_temp_c\" > -273 AND \"wait_temp_c\" <= 1000");
                    table.ForeignKey(
                        name: "fk_assembly_line_assembly_assembly_id",
                        column: x => x.assembly_id,
                        principalSchema: "data",
                        principalTable: "assembly",
                        principalColumn: "id");
                    table.ForeignKey(
                        name: "fk_assembly_line_assembly_sub_assembly",
                        column: x => x.sub_assembly,
                        principalSchema: "data",
                        principalTable: "assembly",
                        principalColumn: "name");
                    table.ForeignKey(
                        name: "fk_assembly_line_component_type_component_type",
                        column: x => x.component_type,
                        principalSchema: "data",
                        principalTable: "component_type",
                        principalColumn: "code");
                    table.ForeignKey(
                        name: "fk_assembly_line_component_type_guessed_type",
                        column: x => x.guessed_type,
                        principalSchema: "data",
                        principalTable: "component_type",
                        principalColumn: "code");
                    table.ForeignKey(
                        name: "fk_assembly_line_environment_environment",
                        column: x => x.environment,
                        principalSchema: "data",
                        principalTable: "environment",
                        principalColumn: "code");
                },
                comment: "The lines of the current revision of each assembly.");

            migrationBuilder.CreateTable(
                name: "classification_rule",
                schema: "data",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false, comment: "Unique name, which a guess shows as its evidence."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    field = table.Column<string>(type: "text", nullable: false, comment: "Where to look. A designator counts by its prefix; text is value, footprint and description together."),
                    pattern = table.Column<string>(type: "text", nullable: false, comment: "Alternatives, parted by |. * is any text, ? any character, # a digit, @ a letter and [A-F] one of those."),
                    component_type = table.Column<string>(type: "text", nullable: false, comment: "The type or family that a match speaks for."),
                    weight = table.Column<int>(type: "integer", nullable: false, comment: "Strength against other rules: about 40 for a prefix, 70 for a word, 90 for a part number."),
                    sure = table.Column<bool>(type: "boolean", nullable: false, comment: "Whether a match settles the type, or only suggests it."),
                    refines = table.Column<string>(type: "text", nullable: true, comment: "Types, parted by |. If given, the rule only narrows down a guess of one of these."),
                    prefixes = table.Column<string>(type: "text", nullable: true, comment: "Designator prefixes, parted by |. If given, the rule holds only for these.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_classification_rule", x => x.name);
                    table.CheckConstraint("classification_rule_component_type", "btrim(\"component_type\") <> '' AND length(\"component_type\") <= 100");
                    table.CheckConstraint("classification_rule_field", "\"field\" IN ('designator', 'part_number', 'value', 'footprint', 'description', 'text')");
                    table.CheckConstraint("classification_rule_name", "btrim(\"name\") <> '' AND length(\"name\") <= 100");
                    table.CheckConstraint("classification_rule_pattern", "btrim(\"pattern\") <> '' AND length(\"pattern\") <= 4000");
                    table.CheckConstraint("classification_rule_prefixes", "btrim(\"prefixes\") <> '' AND length(\"prefixes\") <= 500");
                    table.CheckConstraint("classification_rule_refines", "btrim(\"refines\") <> '' AND length(\"refines\") <= 500");
                    table.CheckConstraint("classification_rule_weight", "\"weight\" >= 1 AND \"weight\" <= 100");
                    table.ForeignKey(
                        name: "fk_classification_rule_component_type_component_type",
                        column: x => x.component_type,
                        principalSchema: "data",
                        principalTable: "component_type",
                        principalColumn: "code");
                },
                comment: "A team's own rules for guessing types. They outrank the shipped ones.");

            migrationBuilder.CreateTable(
                name: "derating_limit",
                schema: "data",
                columns: table => new
                {
                    component_type = table.Column<string>(type: "text", nullable: false, comment: "The type."),
                    stress = table.Column<string>(type: "text", nullable: false, comment: "The stress that is limited."),
                    highest = table.Column<double>(type: "double precision", nullable: false, comment: "Highest value allowed: a ratio, or °C."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_derating_limit", x => new { x.component_type, x.stress });
                    table.CheckConstraint("derating_limit_component_type", "btrim(\"component_type\") <> '' AND length(\"component_type\") <= 100");
                    table.CheckConstraint("derating_limit_highest", "\"highest\" >= 0 AND \"highest\" <= 1000");
                    table.CheckConstraint("derating_limit_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("derating_limit_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("derating_limit_stress", "\"stress\" IN ('voltage_ratio', 'current_ratio', 'power_ratio', 'theta_op_c')");
                    table.ForeignKey(
                        name: "fk_derating_limit_component_type_component_type",
                        column: x => x.component_type,
                        principalSchema: "data",
                        principalTable: "component_type",
                        principalColumn: "code");
                },
                comment: "Design limits for a type and the types under it. The narrowest type's limit holds.");

            migrationBuilder.CreateTable(
                name: "part",
                schema: "data",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false, comment: "Number of the part in this database.")
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    manufacturer = table.Column<string>(type: "text", nullable: true, comment: "Manufacturer."),
                    part_number = table.Column<string>(type: "text", nullable: false, comment: "Manufacturer's part number."),
                    in_house_number = table.Column<string>(type: "text", nullable: true, comment: "The company's own number for the part."),
                    alternative_numbers = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'", comment: "Other numbers under which bills of materials list the part."),
                    data_sheet_url = table.Column<string>(type: "text", nullable: true, comment: "Link to the data sheet."),
                    component_type = table.Column<string>(type: "text", nullable: false, comment: "Component type."),
                    iec_class = table.Column<string>(type: "text", nullable: true, comment: "IEC 61360 class, where it is narrower than the type's."),
                    description = table.Column<string>(type: "text", nullable: true, comment: "Description."),
                    length_mm = table.Column<double>(type: "double precision", nullable: true, comment: "Length in mm."),
                    width_mm = table.Column<double>(type: "double precision", nullable: true, comment: "Width in mm."),
                    height_mm = table.Column<double>(type: "double precision", nullable: true, comment: "Height in mm."),
                    housing = table.Column<string>(type: "text", nullable: true, comment: "Housing or package."),
                    compliance = table.Column<string>(type: "text", nullable: true, comment: "Standards and certificates that the part complies with."),
                    manufacturing_notes = table.Column<string>(type: "text", nullable: true, comment: "Hazardous substances, packaging, lot sizes, tests in manufacture."),
                    number_key = table.Column<string>(type: "text", nullable: false, computedColumnSql: "lower(btrim(part_number))", stored: true, comment: "The part number as it is compared."),
                    manufacturer_key = table.Column<string>(type: "text", nullable: false, computedColumnSql: "lower(btrim(coalesce(manufacturer, '')))", stored: true, comment: "The manufacturer as it is compared."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    technology = table.Column<string>(type: "text", nullable: true, comment: "Technology, such as CMOS, C0G, X7R, GaAs or mercury. It picks among the failure-mode shares of Annex A."),
                    pins = table.Column<int>(type: "integer", nullable: true, comment: "Number of pins or contacts."),
                    elements = table.Column<int>(type: "integer", nullable: true, comment: "Number of resistor elements in a network."),
                    transistors = table.Column<long>(type: "bigint", nullable: true, comment: "Complexity as a number of transistors (Tables 6 and 9)."),
                    gates = table.Column<long>(type: "bigint", nullable: true, comment: "Complexity as a number of gates. One gate counts as five transistors."),
                    memory_bits = table.Column<long>(type: "bigint", nullable: true, comment: "Complexity of a memory, in bits."),
                    max_temp_c = table.Column<double>(type: "double precision", nullable: true, comment: "Highest permissible component temperature, in °C."),
                    rth_k_per_w = table.Column<double>(type: "double precision", nullable: true, comment: "Thermal resistance from the component to the ambient, in K/W."),
                    rated_voltage_v = table.Column<double>(type: "double precision", nullable: true, comment: "Rated voltage in V. For a resistor, the limiting element voltage."),
                    rated_current_a = table.Column<double>(type: "double precision", nullable: true, comment: "Rated current in A."),
                    rated_power_w = table.Column<double>(type: "double precision", nullable: true, comment: "Rated power in W."),
                    resistance_ohm = table.Column<double>(type: "double precision", nullable: true, comment: "Resistance in ohm."),
                    capacitance_f = table.Column<double>(type: "double precision", nullable: true, comment: "Capacitance in F."),
                    quality = table.Column<string>(type: "text", nullable: true, comment: "Quality level. IEC 60115-1 Table R.4 knows none, E0, E5, E6, E7 and E8."),
                    contact = table.Column<string>(type: "text", nullable: true, comment: "Contact of a relay or switch: plain, gold-coated, or with a tungsten pre-contact (Tables 53, 54 and 59)."),
                    bare_chip = table.Column<bool>(type: "boolean", nullable: true, comment: "Whether the part is an unpackaged chip (SN 29500-2, notes to Tables 1 to 5).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_part", x => x.id);
                    table.CheckConstraint("part_capacitance_f", "\"capacitance_f\" >= 1E-30 AND \"capacitance_f\" <= 1E+18");
                    table.CheckConstraint("part_compliance", "btrim(\"compliance\") <> '' AND length(\"compliance\") <= 4000");
                    table.CheckConstraint("part_component_type", "btrim(\"component_type\") <> '' AND length(\"component_type\") <= 100");
                    table.CheckConstraint("part_contact", "\"contact\" IN ('plain', 'gold', 'tungsten')");
                    table.CheckConstraint("part_data_sheet_url", "btrim(\"data_sheet_url\") <> '' AND length(\"data_sheet_url\") <= 2000");
                    table.CheckConstraint("part_description", "btrim(\"description\") <> '' AND length(\"description\") <= 4000");
                    table.CheckConstraint("part_elements", "\"elements\" >= 1 AND \"elements\" <= 100000");
                    table.CheckConstraint("part_gates", "\"gates\" >= 1 AND \"gates\" <= 1E+14");
                    table.CheckConstraint("part_height_mm", "\"height_mm\" >= 1E-30 AND \"height_mm\" <= 1E+18");
                    table.CheckConstraint("part_housing", "btrim(\"housing\") <> '' AND length(\"housing\") <= 200");
                    table.CheckConstraint("part_iec_class", "btrim(\"iec_class\") <> '' AND length(\"iec_class\") <= 100");
                    table.CheckConstraint("part_in_house_number", "btrim(\"in_house_number\") <> '' AND length(\"in_house_number\") <= 500");
                    table.CheckConstraint("part_length_mm", "\"length_mm\" >= 1E-30 AND \"length_mm\" <= 1E+18");
                    table.CheckConstraint("part_manufacturer", "btrim(\"manufacturer\") <> '' AND length(\"manufacturer\") <= 500");
                    table.CheckConstraint("part_manufacturing_notes", "btrim(\"manufacturing_notes\") <> '' AND length(\"manufacturing_notes\") <= 4000");
                    table.CheckConstraint("part_max_temp_c", "\"max_temp_c\" > -273 AND \"max_temp_c\" <= 1000");
                    table.CheckConstraint("part_memory_bits", "\"memory_bits\" >= 1 AND \"memory_bits\" <= 1E+15");
                    table.CheckConstraint("part_part_number", "btrim(\"part_number\") <> '' AND length(\"part_number\") <= 500");
                    table.CheckConstraint("part_pins", "\"pins\" >= 1 AND \"pins\" <= 100000");
                    table.CheckConstraint("part_quality", "btrim(\"quality\") <> '' AND length(\"quality\") <= 50");
                    table.CheckConstraint("part_rated_current_a", "\"rated_current_a\" >= 1E-30 AND \"rated_current_a\" <= 1E+18");
                    table.CheckConstraint("part_rated_power_w", "\"rated_power_w\" >= 1E-30 AND \"rated_power_w\" <= 1E+18");
                    table.CheckConstraint("part_rated_voltage_v", "\"rated_voltage_v\" >= 1E-30 AND \"rated_voltage_v\" <= 1E+18");
                    table.CheckConstraint("part_resistance_ohm", "\"resistance_ohm\" >= 0 AND \"resistance_ohm\" <= 1E+18");
                    table.CheckConstraint("part_rth_k_per_w", "\"rth_k_per_w\" >= 0 AND \"rth_k_per_w\" <= 1000000");
                    table.CheckConstraint("part_technology", "btrim(\"technology\") <> '' AND length(\"technology\") <= 200");
                    table.CheckConstraint("part_transistors", "\"transistors\" >= 1 AND \"transistors\" <= 1E+15");
                    table.CheckConstraint("part_width_mm", "\"width_mm\" >= 1E-30 AND \"width_mm\" <= 1E+18");
                    table.ForeignKey(
                        name: "fk_part_component_type_component_type",
                        column: x => x.component_type,
                        principalSchema: "data",
                        principalTable: "component_type",
                        principalColumn: "code");
                    table.ForeignKey(
                        name: "fk_part_iec_class_iec_class",
                        column: x => x.iec_class,
                        principalSchema: "data",
                        principalTable: "iec_class",
                        principalColumn: "code");
                },
                comment: "A component: its identification and categorisation after Table C.1.");

            migrationBuilder.CreateTable(
                name: "size_band",
                schema: "data",
                columns: table => new
                {
                    component_type = table.Column<string>(type: "text", nullable: false, comment: "The type."),
                    size_up_to = table.Column<long>(type: "bigint", nullable: false, comment: "Largest size of the band, in the type's measure. The band starts above the next smaller one."),
                    theta_ref_c = table.Column<double>(type: "double precision", nullable: false, comment: "Reference component temperature in °C."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_size_band", x => new { x.component_type, x.size_up_to });
                    table.CheckConstraint("size_band_component_type", "btrim(\"component_type\") <> '' AND length(\"component_type\") <= 100");
                    table.CheckConstraint("size_band_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("size_band_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("size_band_size_up_to", "\"size_up_to\" >= 1 AND \"size_up_to\" <= 1E+15");
                    table.CheckConstraint("size_band_theta_ref_c", "\"theta_ref_c\" > -273 AND \"theta_ref_c\" <= 1000");
                    table.ForeignKey(
                        name: "fk_size_band_component_type_component_type",
                        column: x => x.component_type,
                        principalSchema: "data",
                        principalTable: "component_type",
                        principalColumn: "code");
                },
                comment: "Reference temperatures that depend on size (Tables 6 and 9).");

            migrationBuilder.CreateTable(
                name: "type_mode_share",
                schema: "data",
                columns: table => new
                {
                    component_type = table.Column<string>(type: "text", nullable: false, comment: "The type."),
                    technology = table.Column<string>(type: "text", nullable: false, defaultValueSql: "''", comment: "The set is only for this technology. Empty: for any other."),
                    from_rated_voltage_v = table.Column<double>(type: "double precision", nullable: false, defaultValueSql: "0", comment: "The set is only for rated voltages from this one up, in V."),
                    mode = table.Column<string>(type: "text", nullable: false, comment: "The mode, such as short, open or drift."),
                    share = table.Column<double>(type: "double precision", nullable: false, comment: "Share of the failures."),
                    clause = table.Column<string>(type: "text", nullable: true, comment: "Where the share is stated."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_type_mode_share", x => new { x.component_type, x.technology, x.from_rated_voltage_v, x.mode });
                    table.CheckConstraint("type_mode_share_clause", "btrim(\"clause\") <> '' AND length(\"clause\") <= 200");
                    table.CheckConstraint("type_mode_share_component_type", "btrim(\"component_type\") <> '' AND length(\"component_type\") <= 100");
                    table.CheckConstraint("type_mode_share_from_rated_voltage_v", "\"from_rated_voltage_v\" >= 0 AND \"from_rated_voltage_v\" <= 1E+18");
                    table.CheckConstraint("type_mode_share_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("type_mode_share_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("type_mode_share_mode", "btrim(\"mode\") <> '' AND length(\"mode\") <= 100");
                    table.CheckConstraint("type_mode_share_share", "\"share\" > 0 AND \"share\" <= 1");
                    table.ForeignKey(
                        name: "fk_type_mode_share_component_type_component_type",
                        column: x => x.component_type,
                        principalSchema: "data",
                        principalTable: "component_type",
                        principalColumn: "code");
                },
                comment: "Failure-mode shares of a type and the types under it (Annex A). Each set adds up to 1.");

            migrationBuilder.CreateTable(
                name: "part_mode_share",
                schema: "data",
                columns: table => new
                {
                    part_id = table.Column<long>(type: "bigint", nullable: false, comment: "The part."),
                    mode = table.Column<string>(type: "text", nullable: false, comment: "The mode, such as short, open or drift."),
                    share = table.Column<double>(type: "double precision", nullable: false, comment: "Share of the failures."),
                    justification = table.Column<string>(type: "text", nullable: false, comment: "Where the share comes from."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_part_mode_share", x => new { x.part_id, x.mode });
                    table.CheckConstraint("part_mode_share_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("part_mode_share_mode", "btrim(\"mode\") <> '' AND length(\"mode\") <= 100");
                    table.CheckConstraint("part_mode_share_share", "\"share\" > 0 AND \"share\" <= 1");
                    table.ForeignKey(
                        name: "fk_part_mode_share_part_part_id",
                        column: x => x.part_id,
                        principalSchema: "data",
                        principalTable: "part",
                        principalColumn: "id");
                },
                comment: "Failure-mode shares of one part, in place of its type's. They add up to 1.");

            migrationBuilder.CreateTable(
                name: "rate",
                schema: "data",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false, comment: "Number of the rate.")
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    part_id = table.Column<long>(type: "bigint", nullable: true, comment: "The part, for a rate of one part."),
                    component_type = table.Column<string>(type: "text", nullable: true, comment: "The type, for a rate of a whole type and the types under it."),
                    stated_fit = table.Column<double>(type: "double precision", nullable: true, computedColumnSql: "CASE unit WHEN 'FIT' THEN failure_rate WHEN 'per 10^6 h' THEN failure_rate * 1e3 WHEN '%/1000 h' THEN failure_rate * 1e4 WHEN '%/year' THEN failure_rate * 1e7 / 8760 WHEN 'MTBF hours' THEN 1e9 / nullif(failure_rate, 0) ELSE failure_rate * 1e9 END", stored: true, comment: "The figure in FIT. For a rate per cycle: at one cycle per hour."),
                    confidence_factor = table.Column<double>(type: "double precision", nullable: true, comment: "Restates the figure at 50 % confidence (B.2.6.3). Null: used as stated."),
                    prior_rate_id = table.Column<long>(type: "bigint", nullable: true, comment: "The rate that served as the prior of a gamma-Poisson blend."),
                    prior_weight_failures = table.Column<double>(type: "double precision", nullable: true, comment: "The weight of that prior, as a number of failures."),
                    supersedes_id = table.Column<long>(type: "bigint", nullable: true, comment: "The rate that this one revises. Approving this one supersedes it."),
                    fingerprint = table.Column<string>(type: "text", nullable: true, comment: "Identifies the statement, so that importing, deriving or seeding it again stores nothing."),
                    seed_key = table.Column<string>(type: "text", nullable: true, comment: "For a rate that ships with the product: its place in the seed data."),
                    imported_from = table.Column<string>(type: "text", nullable: true, comment: "The file and row that the rate was read from."),
                    objection = table.Column<string>(type: "text", nullable: true, comment: "Why approving this rate takes an explicit override."),
                    overridden = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "Whether the approver overrode the objection."),
                    flag = table.Column<string>(type: "text", nullable: true, comment: "A doubt that arose after storage, such as retracted evidence. Shown on every line that uses the rate."),
                    status = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'draft'", comment: "Draft, then approved or rejected; approved, then superseded or withdrawn."),
                    decision_reason = table.Column<string>(type: "text", nullable: true, comment: "Why the rate was approved or rejected."),
                    retirement_reason = table.Column<string>(type: "text", nullable: true, comment: "Why the rate was superseded or withdrawn."),
                    stored_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false, comment: "Date of storage. Set by a trigger."),
                    stored_by = table.Column<string>(type: "text", nullable: false, comment: "Who stored the rate. Set by a trigger."),
                    decided_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true, comment: "When it was approved or rejected. Set by a trigger."),
                    decided_by = table.Column<string>(type: "text", nullable: true, comment: "Who approved or rejected it. Set by a trigger."),
                    retired_at = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true, comment: "When it was superseded or withdrawn. Set by a trigger."),
                    retired_by = table.Column<string>(type: "text", nullable: true, comment: "Who superseded or withdrew it. Set by a trigger."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    source_class = table.Column<string>(type: "text", nullable: false, comment: "Class of the data, in the order of preference of D.2."),
                    source = table.Column<string>(type: "text", nullable: false, comment: "Name of the source."),
                    basis = table.Column<string>(type: "text", nullable: false, comment: "What the figure rests on."),
                    purpose = table.Column<string>(type: "text", nullable: true, comment: "For a rate from field returns: which failures it counts (C.3). Null serves both purposes."),
                    failure_rate = table.Column<double>(type: "double precision", nullable: false, comment: "The figure as stated, in the unit of the next column."),
                    unit = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'FIT'", comment: "Unit of the figure as stated."),
                    per = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'part'", comment: "What the figure is for: the whole part, each pin, or each element of a network."),
                    theta_ref_c = table.Column<double>(type: "double precision", nullable: true, comment: "Component temperature at 40 °C ambient, in °C. Null: the type's."),
                    stated_at_c = table.Column<double>(type: "double precision", nullable: true, comment: "Component temperature at which the figure holds, in °C. Null: the reference temperature."),
                    stated_ambient_c = table.Column<double>(type: "double precision", nullable: true, comment: "Ambient temperature at which the figure holds, in °C, for a source that states no component temperature."),
                    voltage_ratio = table.Column<double>(type: "double precision", nullable: true, comment: "Operating over rated voltage at which the figure holds. Null: the reference."),
                    voltage_v = table.Column<double>(type: "double precision", nullable: true, comment: "Supply voltage at which the figure holds, in V, for CMOS logic. Null: the reference."),
                    current_ratio = table.Column<double>(type: "double precision", nullable: true, comment: "Operating over rated current at which the figure holds. Null: the reference."),
                    cycles_per_hour = table.Column<double>(type: "double precision", nullable: true, comment: "Switching cycles per hour at which the figure holds. Null: the reference."),
                    stress_region = table.Column<int>(type: "integer", nullable: true, comment: "Stress region in which the figure holds. Null: the reference."),
                    load = table.Column<string>(type: "text", nullable: true, comment: "Load under which the figure holds. Null: resistive."),
                    supply = table.Column<string>(type: "text", nullable: true, comment: "Kind of current under which the figure holds. Null: AC."),
                    environment = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'E1'", comment: "Environment in which the figure holds."),
                    stress_model = table.Column<string>(type: "text", nullable: false, defaultValueSql: "'iec-61709'", comment: "The model that converts the figure to other conditions."),
                    activation_energy_ev = table.Column<double>(type: "double precision", nullable: true, comment: "The rate's own activation energy in eV, for equation (5). Null: the type's constants."),
                    size_above = table.Column<long>(type: "bigint", nullable: true, comment: "The rate is for sizes above this one, in the type's measure."),
                    size_up_to = table.Column<long>(type: "bigint", nullable: true, comment: "The rate is for sizes up to this one, in the type's measure."),
                    failure_criterion = table.Column<string>(type: "text", nullable: true, comment: "What counts as a failure."),
                    interval_from_hours = table.Column<double>(type: "double precision", nullable: true, comment: "Start of the interval of operating time in which the rate holds, in hours."),
                    interval_to_hours = table.Column<double>(type: "double precision", nullable: true, comment: "End of the interval of operating time in which the rate holds, in hours."),
                    includes_attachment = table.Column<bool>(type: "boolean", nullable: true, comment: "Whether the figure includes the solder joints (B.3.1). Null: not stated."),
                    function = table.Column<string>(type: "text", nullable: true, comment: "Function or purpose of the component where the data was gathered."),
                    usage_environment = table.Column<string>(type: "text", nullable: true, comment: "The environmental conditions there, in words."),
                    component_hours = table.Column<double>(type: "double precision", nullable: true, comment: "Component hours behind the figure, at the stated conditions."),
                    failures = table.Column<int>(type: "integer", nullable: true, comment: "Failures behind the figure."),
                    failure_terminated = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "Whether the test ended at a failure, not at a set time."),
                    data_from = table.Column<DateOnly>(type: "date", nullable: true, comment: "First day of the data."),
                    data_until = table.Column<DateOnly>(type: "date", nullable: true, comment: "Last day of the data. The age of the data counts from here, or else from the date of issue."),
                    calculation_reference = table.Column<string>(type: "text", nullable: true, comment: "Reference to the detailed calculation."),
                    confidence_level = table.Column<double>(type: "double precision", nullable: true, comment: "Level at which the figure is an upper bound, such as 0.6."),
                    lower_limit_fit = table.Column<double>(type: "double precision", nullable: true, comment: "Lower confidence limit in FIT."),
                    upper_limit_fit = table.Column<double>(type: "double precision", nullable: true, comment: "Upper confidence limit in FIT."),
                    interval_level = table.Column<double>(type: "double precision", nullable: true, comment: "Two-sided level of the two limits."),
                    provisional = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "Whether the source marks the figure as resting on little experience."),
                    note = table.Column<string>(type: "text", nullable: true, comment: "Shown on every line that uses the rate."),
                    originator = table.Column<string>(type: "text", nullable: false, comment: "Who calculated or published the figure."),
                    issued_on = table.Column<DateOnly>(type: "date", nullable: true, comment: "Date of issue. Only a handbook may be undated."),
                    valid_until = table.Column<DateOnly>(type: "date", nullable: true, comment: "Last day on which the rate may be used.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_rate", x => x.id);
                    table.CheckConstraint("rate_activation_energy_ev", "\"activation_energy_ev\" >= 0 AND \"activation_energy_ev\" <= 3");
                    table.CheckConstraint("rate_band", "size_up_to > size_above");
                    table.CheckConstraint("rate_basis", "\"basis\" IN ('field', 'test', 'expert', 'handbook')");
                    table.CheckConstraint("rate_calculation_reference", "btrim(\"calculation_reference\") <> '' AND length(\"calculation_reference\") <= 4000");
                    table.CheckConstraint("rate_component_hours", "\"component_hours\" >= 1E-30 AND \"component_hours\" <= 1E+18");
                    table.CheckConstraint("rate_component_type", "btrim(\"component_type\") <> '' AND length(\"component_type\") <= 100");
                    table.CheckConstraint("rate_confidence_factor", "\"confidence_factor\" >= 1E-30 AND \"confidence_factor\" <= 1E+18");
                    table.CheckConstraint("rate_confidence_level", "\"confidence_level\" > 0 AND \"confidence_level\" < 1");
                    table.CheckConstraint("rate_current_ratio", "\"current_ratio\" >= 0 AND \"current_ratio\" <= 1");
                    table.CheckConstraint("rate_cycles_per_hour", "\"cycles_per_hour\" >= 0 AND \"cycles_per_hour\" <= 1000000000");
                    table.CheckConstraint("rate_data_period", "data_until >= data_from");
                    table.CheckConstraint("rate_dated", "issued_on IS NOT NULL OR source_class = 'handbook'");
                    table.CheckConstraint("rate_decision_reason", "btrim(\"decision_reason\") <> '' AND length(\"decision_reason\") <= 4000");
                    table.CheckConstraint("rate_ended_at_failure", "NOT failure_terminated OR coalesce(failures, 0) > 0");
                    table.CheckConstraint("rate_environment", "btrim(\"environment\") <> '' AND length(\"environment\") <= 50");
                    table.CheckConstraint("rate_expected_value", "basis <> 'handbook' OR confidence_level IS NULL");
                    table.CheckConstraint("rate_failure_criterion", "btrim(\"failure_criterion\") <> '' AND length(\"failure_criterion\") <= 4000");
                    table.CheckConstraint("rate_failure_rate", "\"failure_rate\" >= 1E-30 AND \"failure_rate\" <= 1E+18");
                    table.CheckConstraint("rate_failures", "\"failures\" >= 0 AND \"failures\" <= 1000000000");
                    table.CheckConstraint("rate_fingerprint", "btrim(\"fingerprint\") <> '' AND length(\"fingerprint\") <= 200");
                    table.CheckConstraint("rate_flag", "btrim(\"flag\") <> '' AND length(\"flag\") <= 4000");
                    table.CheckConstraint("rate_function", "btrim(\"function\") <> '' AND length(\"function\") <= 500");
                    table.CheckConstraint("rate_imported_from", "btrim(\"imported_from\") <> '' AND length(\"imported_from\") <= 4000");
                    table.CheckConstraint("rate_interval", "interval_to_hours > interval_from_hours");
                    table.CheckConstraint("rate_interval_from_hours", "\"interval_from_hours\" >= 0 AND \"interval_from_hours\" <= 1E+18");
                    table.CheckConstraint("rate_interval_level", "\"interval_level\" > 0 AND \"interval_level\" < 1");
                    table.CheckConstraint("rate_interval_to_hours", "\"interval_to_hours\" >= 1E-30 AND \"interval_to_hours\" <= 1E+18");
                    table.CheckConstraint("rate_known_unit", "unit IN ('FIT', 'per 10^6 h', '1/h', '%/1000 h', '%/year', 'MTBF hours', 'per cycle')");
                    table.CheckConstraint("rate_limits", "upper_limit_fit >= lower_limit_fit");
                    table.CheckConstraint("rate_load", "\"load\" IN ('resistive', 'capacitive', 'lamp', 'inductive')");
                    table.CheckConstraint("rate_lower_limit_fit", "\"lower_limit_fit\" >= 0 AND \"lower_limit_fit\" <= 1E+18");
                    table.CheckConstraint("rate_note", "btrim(\"note\") <> '' AND length(\"note\") <= 4000");
                    table.CheckConstraint("rate_objection", "btrim(\"objection\") <> '' AND length(\"objection\") <= 4000");
                    table.CheckConstraint("rate_one_temperature", "stated_at_c IS NULL OR stated_ambient_c IS NULL");
                    table.CheckConstraint("rate_originator", "btrim(\"originator\") <> '' AND length(\"originator\") <= 500");
                    table.CheckConstraint("rate_per", "\"per\" IN ('part', 'pin', 'element')");
                    table.CheckConstraint("rate_prior_weight_failures", "\"prior_weight_failures\" >= 1E-30 AND \"prior_weight_failures\" <= 1E+18");
                    table.CheckConstraint("rate_purpose", "\"purpose\" IN ('design', 'logistics')");
                    table.CheckConstraint("rate_retirement_reason", "btrim(\"retirement_reason\") <> '' AND length(\"retirement_reason\") <= 4000");
                    table.CheckConstraint("rate_seed_key", "btrim(\"seed_key\") <> '' AND length(\"seed_key\") <= 300");
                    table.CheckConstraint("rate_size_above", "\"size_above\" >= 0 AND \"size_above\" <= 1E+15");
                    table.CheckConstraint("rate_size_up_to", "\"size_up_to\" >= 1 AND \"size_up_to\" <= 1E+15");
                    table.CheckConstraint("rate_source", "btrim(\"source\") <> '' AND length(\"source\") <= 200");
                    table.CheckConstraint("rate_source_class", "\"source_class\" IN ('user', 'manufacturer', 'handbook')");
                    table.CheckConstraint("rate_stated_ambient_c", "\"stated_ambient_c\" > -273 AND \"stated_ambient_c\" <= 1000");
                    table.CheckConstraint("rate_stated_at_c", "\"stated_at_c\" > -273 AND \"stated_at_c\" <= 1000");
                    table.CheckConstraint("rate_status", "\"status\" IN ('draft', 'approved', 'rejected', 'superseded', 'withdrawn')");
                    table.CheckConstraint("rate_stress_model", "btrim(\"stress_model\") <> '' AND length(\"stress_model\") <= 100");
                    table.CheckConstraint("rate_stress_region", "\"stress_region\" >= 1 AND \"stress_region\" <= 4");
                    table.CheckConstraint("rate_subject", "(part_id IS NULL) <> (component_type IS NULL)");
                    table.CheckConstraint("rate_supply", "\"supply\" IN ('ac', 'dc')");
                    table.CheckConstraint("rate_theta_ref_c", "\"theta_ref_c\" > -273 AND \"theta_ref_c\" <= 1000");
                    table.CheckConstraint("rate_unit", "btrim(\"unit\") <> '' AND length(\"unit\") <= 50");
                    table.CheckConstraint("rate_upper_limit_fit", "\"upper_limit_fit\" >= 1E-30 AND \"upper_limit_fit\" <= 1E+18");
                    table.CheckConstraint("rate_usage_environment", "btrim(\"usage_environment\") <> '' AND length(\"usage_environment\") <= 4000");
                    table.CheckConstraint("rate_validity", "valid_until >= issued_on");
                    table.CheckConstraint("rate_voltage_ratio", "\"voltage_ratio\" >= 0 AND \"voltage_ratio\" <= 1.3");
                    table.CheckConstraint("rate_voltage_v", "\"voltage_v\" >= 0 AND \"voltage_v\" <= 1000");
                    table.ForeignKey(
                        name: "fk_rate_component_type_component_type",
                        column: x => x.component_type,
                        principalSchema: "data",
                        principalTable: "component_type",
                        principalColumn: "code");
                    table.ForeignKey(
                        name: "fk_rate_environment_environment",
                        column: x => x.environment,
                        principalSchema: "data",
                        principalTable: "environment",
                        principalColumn: "code");
                    table.ForeignKey(
                        name: "fk_rate_part_part_id",
                        column: x => x.part_id,
                        principalSchema: "data",
                        principalTable: "part",
                        principalColumn: "id");
                    table.ForeignKey(
                        name: "fk_rate_rate_prior_rate_id",
                        column: x => x.prior_rate_id,
                        principalSchema: "data",
                        principalTable: "rate",
                        principalColumn: "id");
                    table.ForeignKey(
                        name: "fk_rate_rate_supersedes_id",
                        column: x => x.supersedes_id,
                        principalSchema: "data",
                        principalTable: "rate",
                        principalColumn: "id");
                    table.ForeignKey(
                        name: "fk_rate_source_source",
                        column: x => x.source,
                        principalSchema: "data",
                        principalTable: "source",
                        principalColumn: "name");
                    table.ForeignKey(
                        name: "fk_rate_stress_model_stress_model",
                        column: x => x.stress_model,
                        principalSchema: "data",
                        principalTable: "stress_model",
                        principalColumn: "code");
                },
                comment: "Failure rates as they were stated (Table C.1). A row is never overwritten or deleted: only its status moves on.");

            migrationBuilder.CreateTable(
                name: "decision",
                schema: "data",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false, comment: "Number of the decision.")
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    part_id = table.Column<long>(type: "bigint", nullable: true, comment: "The part that it holds for, on every board."),
                    assembly_id = table.Column<long>(type: "bigint", nullable: true, comment: "The assembly of the line that it holds for. A line's decision wins over the part's."),
                    designator = table.Column<string>(type: "text", nullable: true, comment: "A designator of that line."),
                    rate_id = table.Column<long>(type: "bigint", nullable: true, comment: "The pinned rate. Null: the risk of having no rate is accepted."),
                    justification = table.Column<string>(type: "text", nullable: false, comment: "Why. Every prediction and report shows it."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_decision", x => x.id);
                    table.CheckConstraint("decision_designator", "btrim(\"designator\") <> '' AND length(\"designator\") <= 200");
                    table.CheckConstraint("decision_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("decision_subject", "(part_id IS NULL) <> (assembly_id IS NULL) AND (assembly_id IS NULL) = (designator IS NULL)");
                    table.ForeignKey(
                        name: "fk_decision_assembly_assembly_id",
                        column: x => x.assembly_id,
                        principalSchema: "data",
                        principalTable: "assembly",
                        principalColumn: "id");
                    table.ForeignKey(
                        name: "fk_decision_part_part_id",
                        column: x => x.part_id,
                        principalSchema: "data",
                        principalTable: "part",
                        principalColumn: "id");
                    table.ForeignKey(
                        name: "fk_decision_rate_rate_id",
                        column: x => x.rate_id,
                        principalSchema: "data",
                        principalTable: "rate",
                        principalColumn: "id");
                },
                comment: "A pinned rate, or an accepted risk of having none (D.2), for a part or for the line that holds a designator.");

            migrationBuilder.CreateTable(
                name: "rate_evidence",
                schema: "data",
                columns: table => new
                {
                    rate_id = table.Column<long>(type: "bigint", nullable: false, comment: "The derived rate."),
                    job_id = table.Column<long>(type: "bigint", nullable: false, comment: "The job."),
                    component_hours = table.Column<double>(type: "double precision", nullable: false, comment: "Component hours that the job gave to the rate, as observed."),
                    failures = table.Column<long>(type: "bigint", nullable: false, comment: "Failures that the job gave to the rate.")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_rate_evidence", x => new { x.rate_id, x.job_id });
                    table.CheckConstraint("rate_evidence_component_hours", "\"component_hours\" >= 0 AND \"component_hours\" <= 1E+18");
                    table.CheckConstraint("rate_evidence_failures", "\"failures\" >= 0 AND \"failures\" <= 1E+18");
                    table.ForeignKey(
                        name: "fk_rate_evidence_field_job_job_id",
                        column: x => x.job_id,
                        principalSchema: "data",
                        principalTable: "field_job",
                        principalColumn: "id");
                    table.ForeignKey(
                        name: "fk_rate_evidence_rate_rate_id",
                        column: x => x.rate_id,
                        principalSchema: "data",
                        principalTable: "rate",
                        principalColumn: "id");
                },
                comment: "The jobs that each derived rate rests on.");

            migrationBuilder.CreateIndex(
                name: "ix_api_key_secret_sha256",
                schema: "data",
                table: "api_key",
                column: "secret_sha256",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_assembly_line_component_type",
                schema: "data",
                table: "assembly_line",
                column: "component_type",
                filter: "component_type IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_assembly_line_environment",
                schema: "data",
                table: "assembly_line",
                column: "environment",
                filter: "environment IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_assembly_line_guessed_type",
                schema: "data",
                table: "assembly_line",
                column: "guessed_type");

            migrationBuilder.CreateIndex(
                name: "ix_assembly_line_sub_assembly",
                schema: "data",
                table: "assembly_line",
                column: "sub_assembly",
                filter: "sub_assembly IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_change_committed_at",
                schema: "history",
                table: "change",
                column: "committed_at");

            migrationBuilder.CreateIndex(
                name: "ix_classification_rule_component_type",
                schema: "data",
                table: "classification_rule",
                column: "component_type");

            migrationBuilder.CreateIndex(
                name: "ix_component_type_assumed_member",
                schema: "data",
                table: "component_type",
                column: "assumed_member");

            migrationBuilder.CreateIndex(
                name: "ix_component_type_contact_model",
                schema: "data",
                table: "component_type",
                column: "contact_model");

            migrationBuilder.CreateIndex(
                name: "ix_component_type_current_model",
                schema: "data",
                table: "component_type",
                column: "current_model");

            migrationBuilder.CreateIndex(
                name: "ix_component_type_iec_class",
                schema: "data",
                table: "component_type",
                column: "iec_class");

            migrationBuilder.CreateIndex(
                name: "ix_component_type_temperature_model",
                schema: "data",
                table: "component_type",
                column: "temperature_model");

            migrationBuilder.CreateIndex(
                name: "ix_component_type_voltage_model",
                schema: "data",
                table: "component_type",
                column: "voltage_model");

            migrationBuilder.CreateIndex(
                name: "ix_decision_assembly_id_designator",
                schema: "data",
                table: "decision",
                columns: new[] { "assembly_id", "designator" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_decision_part_id",
                schema: "data",
                table: "decision",
                column: "part_id",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_decision_rate_id",
                schema: "data",
                table: "decision",
                column: "rate_id");

            migrationBuilder.CreateIndex(
                name: "ix_environment_same_as",
                schema: "data",
                table: "environment",
                column: "same_as");

            migrationBuilder.CreateIndex(
                name: "ix_field_bad_row_job_id_source_row",
                schema: "data",
                table: "field_bad_row",
                columns: new[] { "job_id", "source_row" });

            migrationBuilder.CreateIndex(
                name: "ix_field_job_file_sha256",
                schema: "data",
                table: "field_job",
                column: "file_sha256");

            migrationBuilder.CreateIndex(
                name: "ix_field_record_job_id",
                schema: "data",
                table: "field_record",
                column: "job_id");

            migrationBuilder.CreateIndex(
                name: "ix_field_return_job_id",
                schema: "data",
                table: "field_return",
                column: "job_id");

            migrationBuilder.CreateIndex(
                name: "ix_field_return_return_id",
                schema: "data",
                table: "field_return",
                column: "return_id");

            migrationBuilder.CreateIndex(
                name: "ix_field_unit_job_id",
                schema: "data",
                table: "field_unit",
                column: "job_id");

            migrationBuilder.CreateIndex(
                name: "ix_field_unit_serial",
                schema: "data",
                table: "field_unit",
                column: "serial");

            migrationBuilder.CreateIndex(
                name: "ix_part_component_type",
                schema: "data",
                table: "part",
                column: "component_type");

            migrationBuilder.CreateIndex(
                name: "ix_part_iec_class",
                schema: "data",
                table: "part",
                column: "iec_class");

            migrationBuilder.CreateIndex(
                name: "ix_part_number_key_manufacturer_key",
                schema: "data",
                table: "part",
                columns: new[] { "number_key", "manufacturer_key" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_part_alias_part_id",
                schema: "data",
                table: "part_alias",
                column: "part_id");

            migrationBuilder.CreateIndex(
                name: "ix_policy_only_source",
                schema: "data",
                table: "policy",
                column: "only_source");

            migrationBuilder.CreateIndex(
                name: "ix_profile_phase_environment",
                schema: "data",
                table: "profile_phase",
                column: "environment");

            migrationBuilder.CreateIndex(
                name: "ix_queued_import_state_id",
                schema: "data",
                table: "queued_import",
                columns: new[] { "state", "id" });

            migrationBuilder.CreateIndex(
                name: "ix_rate_component_type",
                schema: "data",
                table: "rate",
                column: "component_type",
                filter: "component_type IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_rate_environment",
                schema: "data",
                table: "rate",
                column: "environment");

            migrationBuilder.CreateIndex(
                name: "ix_rate_fingerprint",
                schema: "data",
                table: "rate",
                column: "fingerprint");

            migrationBuilder.CreateIndex(
                name: "ix_rate_part_id",
                schema: "data",
                table: "rate",
                column: "part_id");

            migrationBuilder.CreateIndex(
                name: "ix_rate_prior_rate_id",
                schema: "data",
                table: "rate",
                column: "prior_rate_id",
                filter: "prior_rate_id IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_rate_seed_key",
                schema: "data",
                table: "rate",
                column: "seed_key",
                filter: "seed_key IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_rate_source",
                schema: "data",
                table: "rate",
                column: "source");

            migrationBuilder.CreateIndex(
                name: "ix_rate_status_id",
                schema: "data",
                table: "rate",
                columns: new[] { "status", "id" });

            migrationBuilder.CreateIndex(
                name: "ix_rate_stress_model",
                schema: "data",
                table: "rate",
                column: "stress_model");

            migrationBuilder.CreateIndex(
                name: "ix_rate_supersedes_id",
                schema: "data",
                table: "rate",
                column: "supersedes_id",
                filter: "supersedes_id IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_rate_evidence_job_id",
                schema: "data",
                table: "rate_evidence",
                column: "job_id");

            migrationBuilder.CreateIndex(
                name: "ix_row_version_table_name_replaced_in",
                schema: "history",
                table: "row_version",
                columns: new[] { "table_name", "replaced_in" });

            migrationBuilder.CreateIndex(
                name: "ix_stress_model_tables_from",
                schema: "data",
                table: "stress_model",
                column: "tables_from");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "api_key",
                schema: "data");

            migrationBuilder.DropTable(
                name: "assembly_line",
                schema: "data");

            migrationBuilder.DropTable(
                name: "change",
                schema: "history");

            migrationBuilder.DropTable(
                name: "classification_rule",
                schema: "data");

            migrationBuilder.DropTable(
                name: "contact_factor",
                schema: "data");

            migrationBuilder.DropTable(
                name: "decision",
                schema: "data");

            migrationBuilder.DropTable(
                name: "derating_limit",
                schema: "data");

            migrationBuilder.DropTable(
                name: "early_failure_factor",
                schema: "data");

            migrationBuilder.DropTable(
                name: "field_bad_row",
                schema: "data");

            migrationBuilder.DropTable(
                name: "field_record",
                schema: "data");

            migrationBuilder.DropTable(
                name: "field_return",
                schema: "data");

            migrationBuilder.DropTable(
                name: "field_unit",
                schema: "data");

            migrationBuilder.DropTable(
                name: "handbook",
                schema: "data");

            migrationBuilder.DropTable(
                name: "installation",
                schema: "data");

            migrationBuilder.DropTable(
                name: "load_point",
                schema: "data");

            migrationBuilder.DropTable(
                name: "model_factor",
                schema: "data");

            migrationBuilder.DropTable(
                name: "part_alias",
                schema: "data");

            migrationBuilder.DropTable(
                name: "part_key",
                schema: "data");

            migrationBuilder.DropTable(
                name: "part_mode_share",
                schema: "data");

            migrationBuilder.DropTable(
                name: "policy",
                schema: "data");

            migrationBuilder.DropTable(
                name: "profile_phase",
                schema: "data");

            migrationBuilder.DropTable(
                name: "queued_import",
                schema: "data");

            migrationBuilder.DropTable(
                name: "rate_evidence",
                schema: "data");

            migrationBuilder.DropTable(
                name: "review_policy",
                schema: "data");

            migrationBuilder.DropTable(
                name: "row_version",
                schema: "history");

            migrationBuilder.DropTable(
                name: "saved_prediction",
                schema: "data");

            migrationBuilder.DropTable(
                name: "size_band",
                schema: "data");

            migrationBuilder.DropTable(
                name: "type_mode_share",
                schema: "data");

            migrationBuilder.DropTable(
                name: "assembly",
                schema: "data");

            migrationBuilder.DropTable(
                name: "field_job",
                schema: "data");

            migrationBuilder.DropTable(
                name: "rate",
                schema: "data");

            migrationBuilder.DropTable(
                name: "environment",
                schema: "data");

            migrationBuilder.DropTable(
                name: "part",
                schema: "data");

            migrationBuilder.DropTable(
                name: "source",
                schema: "data");

            migrationBuilder.DropTable(
                name: "stress_model",
                schema: "data");

            migrationBuilder.DropTable(
                name: "component_type",
                schema: "data");

            migrationBuilder.DropTable(
                name: "contact_model",
                schema: "data");

            migrationBuilder.DropTable(
                name: "iec_class",
                schema: "data");

            migrationBuilder.DropTable(
                name: "load_model",
                schema: "data");

            migrationBuilder.DropTable(
                name: "temperature_model",
                schema: "data");
        }
    }
}
