using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Reliability.Data.Migrations
{
    /// <inheritdoc />
    public partial class ReadFromText : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string[]>(
                name: "read_from_text",
                schema: "data",
                table: "assembly_line",
                type: "text[]",
                nullable: false,
                defaultValueSql: "'{}'",
                comment: "Ratings that were only read out of a text, such as rated_voltage_v=16. A stored part's win over them.");

            // In 0.1.0 only a line's note said so. The marks are added to the present and the past without a new
            // version of either, because nothing that a line says has changed.
            migrationBuilder.Sql("""
                CREATE FUNCTION pg_temp.marks(notes text) RETURNS text[] LANGUAGE sql AS $$
                    SELECT ARRAY(
                        SELECT m[1] || '=' || lower(m[2]) FROM regexp_matches(notes,
                            '(pins|elements|memory_bits|rated_voltage_v|rated_current_a|rated_power_w) taken as (\S+) from',
                            'g') m)
                $$;
                ALTER TABLE data.assembly_line DISABLE TRIGGER USER;
                ALTER TABLE history.row_version DISABLE TRIGGER USER;

                UPDATE data.assembly_line SET read_from_text = pg_temp.marks(notes::text)
                WHERE notes::text LIKE '% taken as %';
                UPDATE history.row_version
                SET old_row = old_row || jsonb_build_object('read_from_text', pg_temp.marks(old_row ->> 'notes'))
                WHERE table_name = 'assembly_line' AND old_row ->> 'notes' LIKE '% taken as %';

                ALTER TABLE data.assembly_line ENABLE TRIGGER USER;
                ALTER TABLE history.row_version ENABLE TRIGGER USER;
                DROP FUNCTION pg_temp.marks;
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "read_from_text",
                schema: "data",
                table: "assembly_line");
        }
    }
}
