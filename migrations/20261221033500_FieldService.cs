using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Reliability.Data.Migrations
{
    /// <inheritdoc />
    public partial class FieldService : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AlterColumn<string>(
                name: "serial",
                schema: "data",
                table: "field_unit",
                type: "text",
                nullable: false,
                comment: "Serial number or lot as it is compared: in upper case, without spaces or a number's leading zeros.",
                oldClrType: typeof(string),
                oldType: "text",
                oldComment: "Serial number or lot, in upper case.");

            migrationBuilder.AddColumn<long>(
                name: "bom_assembly_id",
                schema: "data",
                table: "field_unit",
                type: "bigint",
                nullable: true,
                comment: "The assembly that holds a copy of that revision, which came with an export. Null: the unit's own.");

            migrationBuilder.AddColumn<long>(
                name: "bom_change_id",
                schema: "data",
                table: "field_unit",
                type: "bigint",
                nullable: false,
                defaultValue: 0L,
                comment: "The unit's bill of materials, with all sub-assemblies, is as this change left it: see history.change.");

            migrationBuilder.AddColumn<double>(
                name: "entry_hours",
                schema: "data",
                table: "field_unit",
                type: "double precision",
                nullable: false,
                defaultValueSql: "0",
                comment: "The unit's operating hours in its earlier spells.");

            migrationBuilder.AddColumn<DateOnly>(
                name: "next_spell_on",
                schema: "data",
                table: "field_unit",
                type: "date",
                nullable: true,
                comment: "When its next spell began. Null: this is the last.");

            migrationBuilder.AddColumn<int>(
                name: "revision",
                schema: "data",
                table: "field_unit",
                type: "integer",
                nullable: false,
                defaultValue: 0,
                comment: "The revision of the assembly that the unit was built to.");

            migrationBuilder.AddColumn<int>(
                name: "spell",
                schema: "data",
                table: "field_unit",
                type: "integer",
                nullable: false,
                defaultValueSql: "1",
                comment: "Counts the unit's spells in service, each of which is a row.");

            migrationBuilder.AddColumn<bool>(
                name: "states_revision",
                schema: "data",
                table: "field_unit",
                type: "boolean",
                nullable: false,
                defaultValueSql: "false",
                comment: "Whether the import stated it. Else it was in force at the unit's first import.");

            migrationBuilder.AddColumn<DateOnly>(
                name: "warranty_end",
                schema: "data",
                table: "field_unit",
                type: "date",
                nullable: true,
                comment: "The last day on which a failure comes back as a return. Null: not stated.");

            migrationBuilder.AddColumn<string>(
                name: "written_serial",
                schema: "data",
                table: "field_unit",
                type: "text",
                nullable: true,
                comment: "The serial as it was written, in upper case, where that differs.");

            migrationBuilder.AlterColumn<string>(
                name: "serial",
                schema: "data",
                table: "field_return",
                type: "text",
                nullable: false,
                comment: "Serial number or lot of the unit, as it is compared.",
                oldClrType: typeof(string),
                oldType: "text",
                oldComment: "Serial number or lot of the unit, in upper case.");

            migrationBuilder.AlterColumn<string>(
                name: "return_id",
                schema: "data",
                table: "field_return",
                type: "text",
                nullable: false,
                comment: "The return as it is compared, like a serial. A later job that names it replaces all its rows.",
                oldClrType: typeof(string),
                oldType: "text",
                oldComment: "The return, in upper case. A later job that names it replaces all its rows.");

            migrationBuilder.AddColumn<string>(
                name: "written_return_id",
                schema: "data",
                table: "field_return",
                type: "text",
                nullable: true,
                comment: "The return as it was written, in upper case, where that differs.");

            migrationBuilder.AddColumn<string>(
                name: "written_serial",
                schema: "data",
                table: "field_return",
                type: "text",
                nullable: true,
                comment: "The serial as it was written, in upper case, where that differs.");

            migrationBuilder.AddColumn<double>(
                name: "entry_hours",
                schema: "data",
                table: "field_record",
                type: "double precision",
                nullable: true,
                comment: "For a lifetime: the unit's age when observation began (late entry). Only the hours from here to hours were observed. Null: from new.");

            migrationBuilder.AddColumn<double>(
                name: "hours_from",
                schema: "data",
                table: "field_record",
                type: "double precision",
                nullable: true,
                comment: "For a failure that was found at a read-out: the last age at which the unit still worked, so that it failed between this and hours. 0, or entry_hours: before the first read-out (left-censored). Null: it failed at hours exactly, or survived.");

            migrationBuilder.AddColumn<DateOnly>(
                name: "observed_on",
                schema: "data",
                table: "field_record",
                type: "date",
                nullable: true,
                comment: "For a snapshot: its day. A unit has a record for each, which covers the ages from entry_hours to hours. Null: the record is the unit's whole lifetime.");

            migrationBuilder.AddColumn<int>(
                name: "warranty_months",
                schema: "data",
                table: "field_record",
                type: "integer",
                nullable: true,
                comment: "For a chart, with the number shipped: the age up to which returns are seen, in months.");

            migrationBuilder.Sql("""
                ALTER TABLE data.field_unit DISABLE TRIGGER USER;
                ALTER TABLE data.field_return DISABLE TRIGGER USER;
                ALTER TABLE data.field_record DISABLE TRIGGER USER;
                CREATE FUNCTION pg_temp.key_of(name text) RETURNS text LANGUAGE sql STABLE AS $$
                    SELECT CASE WHEN name ~ '^[1-9A-Z][0-9A-Z_/#-]*$' THEN name ELSE regexp_replace(
                        translate(
                            CASE WHEN getdatabaseencoding() = 'UTF8' THEN normalize(name, NFKD) ELSE name END,
                            E' \n', ''),
                        '^''?0*([0-9]+)(?:[.,]0+)?$', '\1') END
                $$;
                """);

            // Serials and return ids get their keys. Two units that one file told apart by their spelling stay apart.
            migrationBuilder.Sql("""
                CREATE TEMP TABLE twin AS
                SELECT DISTINCT pg_temp.key_of(serial) AS key FROM data.field_unit
                GROUP BY job_id, assembly_id, pg_temp.key_of(serial) HAVING count(*) > 1;

                UPDATE data.field_unit SET written_serial = serial, serial = pg_temp.key_of(serial)
                WHERE serial <> pg_temp.key_of(serial) AND NOT EXISTS (SELECT FROM twin WHERE key = pg_temp.key_of(serial));
                UPDATE data.field_return SET written_serial = serial, serial = pg_temp.key_of(serial)
                WHERE serial <> pg_temp.key_of(serial) AND NOT EXISTS (SELECT FROM twin WHERE key = pg_temp.key_of(serial));
                UPDATE data.field_return SET written_return_id = return_id, return_id = pg_temp.key_of(return_id)
                WHERE return_id <> pg_temp.key_of(return_id);
                DROP TABLE twin;
                """);

            // So do the records. The length of a batch is counted in UTF-16. The key now holds the basis too, and a
            // record that one of the other basis has replaced takes that one's, so that it stays replaced.
            migrationBuilder.Sql("""
                WITH spelt AS (
                    SELECT ctid AS place, concat(
                        kind, '|', part_id, '|', component_type, '|',
                        length(b.key) + (SELECT count(*) FROM regexp_split_to_table(b.key, '') c WHERE ascii(c) > 65535),
                        '|', b.key, '|',
                        CASE kind WHEN 'lifetimes' THEN pg_temp.key_of(serial)
                            WHEN 'chart' THEN substring(record_key FROM CASE WHEN returned_in IS NULL THEN '.{10}$' ELSE '.{21}$' END)
                        END) AS key
                    FROM data.field_record, LATERAL (
                        SELECT string_agg(pg_temp.key_of(part), '/' ORDER BY n) AS key
                        FROM unnest(string_to_array(batch, '/')) WITH ORDINALITY p (part, n)) b
                    WHERE batch IS NOT NULL OR serial <> pg_temp.key_of(serial))
                UPDATE data.field_record r SET record_key = s.key FROM spelt s
                WHERE r.ctid = s.place AND r.record_key <> s.key;

                WITH stated AS MATERIALIZED (
                    SELECT DISTINCT record_key, job_id, basis, conditions, period_from, period_until FROM data.field_record
                    WHERE job_id IN (SELECT id FROM data.field_job WHERE status = 'done')
                        AND record_key IN (SELECT record_key FROM data.field_record WHERE basis = 'test')),
                judged AS (
                    SELECT DISTINCT ON (r.ctid) r.ctid AS place, coalesce(n.basis, r.basis) AS basis
                    FROM data.field_record r
                    LEFT JOIN stated n ON n.record_key = r.record_key AND n.job_id > r.job_id
                        AND (n.period_from IS NULL OR n.conditions = r.conditions
                            AND n.period_from <= r.period_from AND n.period_until >= r.period_until)
                    ORDER BY r.ctid, n.job_id DESC)
                UPDATE data.field_record r SET record_key = kind || ' test' || substr(record_key, length(kind) + 1)
                FROM judged j WHERE r.ctid = j.place AND j.basis = 'test';
                """);

            // A unit was built to what was in force when it was first imported.
            migrationBuilder.Sql("""
                WITH version AS MATERIALIZED (
                    SELECT v.*, c.committed_at
                    FROM (
                        SELECT id, revision, change_id FROM data.assembly
                        UNION ALL
                        SELECT (old_row ->> 'id')::bigint, (old_row ->> 'revision')::int, created_in
                        FROM history.row_version WHERE table_name = 'assembly') v
                    JOIN history.change c ON c.id = v.change_id),
                written AS MATERIALIZED (
                    SELECT id, committed_at FROM history.change WHERE id IN (
                        SELECT change_id FROM version
                        UNION SELECT change_id FROM data.assembly_line
                        UNION SELECT created_in FROM history.row_version WHERE table_name = 'assembly_line')),
                in_force AS MATERIALIZED (
                    SELECT u.job_id, u.assembly_id,
                           (SELECT max(revision) FROM version v WHERE v.id = u.assembly_id AND v.committed_at <= at) AS revision,
                           (SELECT id FROM written WHERE committed_at <= at ORDER BY committed_at DESC LIMIT 1) AS change_id
                    FROM (SELECT DISTINCT job_id, assembly_id FROM data.field_unit) u
                    JOIN data.field_job j ON j.id = u.job_id, coalesce(j.finished_at, j.started_at) at),
                first AS (
                    SELECT u.ctid AS place, u.assembly_id, least(
                        u.job_id, min(u.job_id) FILTER (WHERE j.status = 'done') OVER (PARTITION BY u.assembly_id, u.serial)) AS job_id
                    FROM data.field_unit u JOIN data.field_job j ON j.id = u.job_id)
                UPDATE data.field_unit u
                SET revision = coalesce(f.revision, a.revision, 1), bom_change_id = coalesce(
                    CASE WHEN f.revision IS NOT NULL THEN f.change_id END, a.change_id, 0)
                FROM first JOIN in_force f USING (job_id, assembly_id) LEFT JOIN data.assembly a ON a.id = f.assembly_id
                WHERE u.ctid = first.place;
                UPDATE data.field_unit SET revision = 1 WHERE revision = 0;

                ALTER TABLE data.field_unit ALTER revision DROP DEFAULT, ALTER bom_change_id DROP DEFAULT;
                ALTER TABLE data.field_unit ENABLE TRIGGER USER;
                ALTER TABLE data.field_return ENABLE TRIGGER USER;
                ALTER TABLE data.field_record ENABLE TRIGGER USER;
                DROP FUNCTION pg_temp.key_of;
                """);

            migrationBuilder.AddCheckConstraint(
                name: "field_unit_entry_hours",
                schema: "data",
                table: "field_unit",
                sql: "\"entry_hours\" >= 0 AND \"entry_hours\" <= 1E+18");

            migrationBuilder.AddCheckConstraint(
                name: "field_unit_revision",
                schema: "data",
                table: "field_unit",
                sql: "\"revision\" >= 1 AND \"revision\" <= 1000000000");

            migrationBuilder.AddCheckConstraint(
                name: "field_unit_spell",
                schema: "data",
                table: "field_unit",
                sql: "\"spell\" >= 1 AND \"spell\" <= 1000000000");

            migrationBuilder.AddCheckConstraint(
                name: "field_record_ages",
                schema: "data",
                table: "field_record",
                sql: "(hours_from IS NULL OR hours_from < hours AND failures > 0) AND coalesce(entry_hours, 0) <= coalesce(hours_from, hours)");

            migrationBuilder.AddCheckConstraint(
                name: "field_record_entry_hours",
                schema: "data",
                table: "field_record",
                sql: "\"entry_hours\" >= 0 AND \"entry_hours\" <= 1E+18");

            migrationBuilder.AddCheckConstraint(
                name: "field_record_hours_from",
                schema: "data",
                table: "field_record",
                sql: "\"hours_from\" >= 0 AND \"hours_from\" <= 1E+18");

            migrationBuilder.AddCheckConstraint(
                name: "field_record_warranty_months",
                schema: "data",
                table: "field_record",
                sql: "\"warranty_months\" >= 1 AND \"warranty_months\" <= 1200");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropCheckConstraint(
                name: "field_unit_entry_hours",
                schema: "data",
                table: "field_unit");

            migrationBuilder.DropCheckConstraint(
                name: "field_unit_revision",
                schema: "data",
                table: "field_unit");

            migrationBuilder.DropCheckConstraint(
                name: "field_unit_spell",
                schema: "data",
                table: "field_unit");

            migrationBuilder.DropCheckConstraint(
                name: "field_record_ages",
                schema: "data",
                table: "field_record");

            migrationBuilder.DropCheckConstraint(
                name: "field_record_entry_hours",
                schema: "data",
                table: "field_record");

            migrationBuilder.DropCheckConstraint(
                name: "field_record_hours_from",
                schema: "data",
                table: "field_record");

            migrationBuilder.DropCheckConstraint(
                name: "field_record_warranty_months",
                schema: "data",
                table: "field_record");

            migrationBuilder.DropColumn(
                name: "bom_assembly_id",
                schema: "data",
                table: "field_unit");

            migrationBuilder.DropColumn(
                name: "bom_change_id",
                schema: "data",
                table: "field_unit");

            migrationBuilder.DropColumn(
                name: "entry_hours",
                schema: "data",
                table: "field_unit");

            migrationBuilder.DropColumn(
                name: "next_spell_on",
                schema: "data",
                table: "field_unit");

            migrationBuilder.DropColumn(
                name: "revision",
                schema: "data",
                table: "field_unit");

            migrationBuilder.DropColumn(
                name: "spell",
                schema: "data",
                table: "field_unit");

            migrationBuilder.DropColumn(
                name: "states_revision",
                schema: "data",
                table: "field_unit");

            migrationBuilder.DropColumn(
                name: "warranty_end",
                schema: "data",
                table: "field_unit");

            migrationBuilder.DropColumn(
                name: "written_serial",
                schema: "data",
                table: "field_unit");

            migrationBuilder.DropColumn(
                name: "written_return_id",
                schema: "data",
                table: "field_return");

            migrationBuilder.DropColumn(
                name: "written_serial",
                schema: "data",
                table: "field_return");

            migrationBuilder.DropColumn(
                name: "entry_hours",
                schema: "data",
                table: "field_record");

            migrationBuilder.DropColumn(
                name: "hours_from",
                schema: "data",
                table: "field_record");

            migrationBuilder.DropColumn(
                name: "observed_on",
                schema: "data",
                table: "field_record");

            migrationBuilder.DropColumn(
                name: "warranty_months",
                schema: "data",
                table: "field_record");

            migrationBuilder.AlterColumn<string>(
                name: "serial",
                schema: "data",
                table: "field_unit",
                type: "text",
                nullable: false,
                comment: "Serial number or lot, in upper case.",
                oldClrType: typeof(string),
                oldType: "text",
                oldComment: "Serial number or lot as it is compared: in upper case, without spaces or a number's leading zeros.");

            migrationBuilder.AlterColumn<string>(
                name: "serial",
                schema: "data",
                table: "field_return",
                type: "text",
                nullable: false,
                comment: "Serial number or lot of the unit, in upper case.",
                oldClrType: typeof(string),
                oldType: "text",
                oldComment: "Serial number or lot of the unit, as it is compared.");

            migrationBuilder.AlterColumn<string>(
                name: "return_id",
                schema: "data",
                table: "field_return",
                type: "text",
                nullable: false,
                comment: "The return, in upper case. A later job that names it replaces all its rows.",
                oldClrType: typeof(string),
                oldType: "text",
                oldComment: "The return as it is compared, like a serial. A later job that names it replaces all its rows.");
        }
    }
}
