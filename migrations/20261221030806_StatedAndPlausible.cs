using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Reliability.Data.Migrations
{
    /// <inheritdoc />
    public partial class StatedAndPlausible : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<double>(
                name: "current_a",
                schema: "data",
                table: "rate",
                type: "double precision",
                nullable: true,
                comment: "Current at which the figure holds, in A. Null: the reference.");

            migrationBuilder.AddColumn<double>(
                name: "power_ratio",
                schema: "data",
                table: "rate",
                type: "double precision",
                nullable: true,
                comment: "Dissipated over rated power at which the figure holds. Null: the reference.");

            migrationBuilder.AddColumn<double>(
                name: "power_w",
                schema: "data",
                table: "rate",
                type: "double precision",
                nullable: true,
                comment: "Dissipated power at which the figure holds, in W (6.1.1). It goes with the part's rth_k_per_w.");

            migrationBuilder.AddColumn<double>(
                name: "self_heating_k",
                schema: "data",
                table: "rate",
                type: "double precision",
                nullable: true,
                comment: "Self-heating at which the figure holds, in K (6.1.1). Null: the reference.");

            migrationBuilder.CreateTable(
                name: "plausible_range",
                schema: "data",
                columns: table => new
                {
                    component_type = table.Column<string>(type: "text", nullable: false, comment: "The type."),
                    input = table.Column<string>(type: "text", nullable: false, comment: "The input that is guessed. A size is in the type's measure."),
                    low = table.Column<double>(type: "double precision", nullable: true, comment: "The lowest plausible value."),
                    high = table.Column<double>(type: "double precision", nullable: true, comment: "The highest plausible value."),
                    choices = table.Column<string[]>(type: "text[]", nullable: false, defaultValueSql: "'{}'", comment: "The plausible types or packages."),
                    change_id = table.Column<long>(type: "bigint", rowVersion: true, nullable: false, comment: "The change that wrote this version of the row: see history.change. Set by a trigger."),
                    is_shipped = table.Column<bool>(type: "boolean", nullable: false, defaultValueSql: "false", comment: "True while the row is as the product ships it. A team's edit clears this, and upgrades then leave the row alone."),
                    justification = table.Column<string>(type: "text", nullable: true, comment: "Why the team uses this row (5.2.1).")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_plausible_range", x => new { x.component_type, x.input });
                    table.CheckConstraint("plausible_range_component_type", "btrim(\"component_type\") <> '' AND length(\"component_type\") <= 100");
                    table.CheckConstraint("plausible_range_ends_or_choices", "CASE WHEN input IN ('component_type', 'package') THEN cardinality(choices) > 0 AND coalesce(low, high) IS NULL ELSE cardinality(choices) = 0 AND coalesce(low <= high, false) END");
                    table.CheckConstraint("plausible_range_high", "\"high\" >= 0 AND \"high\" <= 1E+15");
                    table.CheckConstraint("plausible_range_input", "\"input\" IN ('component_type', 'size', 'pins', 'package', 'self_heating_k', 'max_temp_c')");
                    table.CheckConstraint("plausible_range_justification", "btrim(\"justification\") <> '' AND length(\"justification\") <= 4000");
                    table.CheckConstraint("plausible_range_justified", "is_shipped OR justification IS NOT NULL");
                    table.CheckConstraint("plausible_range_low", "\"low\" >= 0 AND \"low\" <= 1E+15");
                    table.CheckConstraint("plausible_range_possible", "CASE input WHEN 'size' THEN low >= 1 WHEN 'pins' THEN low >= 1 AND high <= 100000 ELSE high <= 1000 END");
                    table.ForeignKey(
                        name: "fk_plausible_range_component_type_component_type",
                        column: x => x.component_type,
                        principalSchema: "data",
                        principalTable: "component_type",
                        principalColumn: "code");
                },
                comment: "What an input can be where it is guessed, for a type and the types under it. The narrowest type's holds.");

            migrationBuilder.AddCheckConstraint(
                name: "rate_current_a",
                schema: "data",
                table: "rate",
                sql: "\"current_a\" >= 0 AND \"current_a\" <= 1000000000");

            migrationBuilder.AddCheckConstraint(
                name: "rate_power_ratio",
                schema: "data",
                table: "rate",
                sql: "\"power_ratio\" >= 0 AND \"power_ratio\" <= 1");

            migrationBuilder.AddCheckConstraint(
                name: "rate_power_w",
                schema: "data",
                table: "rate",
                sql: "\"power_w\" >= 0 AND \"power_w\" <= 1000000000");

            migrationBuilder.AddCheckConstraint(
                name: "rate_self_heating_k",
                schema: "data",
                table: "rate",
                sql: "\"self_heating_k\" >= 0 AND \"self_heating_k\" <= 1000");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "plausible_range",
                schema: "data");

            migrationBuilder.DropCheckConstraint(
                name: "rate_current_a",
                schema: "data",
                table: "rate");

            migrationBuilder.DropCheckConstraint(
                name: "rate_power_ratio",
                schema: "data",
                table: "rate");

            migrationBuilder.DropCheckConstraint(
                name: "rate_power_w",
                schema: "data",
                table: "rate");

            migrationBuilder.DropCheckConstraint(
                name: "rate_self_heating_k",
                schema: "data",
                table: "rate");

            migrationBuilder.DropColumn(
                name: "current_a",
                schema: "data",
                table: "rate");

            migrationBuilder.DropColumn(
                name: "power_ratio",
                schema: "data",
                table: "rate");

            migrationBuilder.DropColumn(
                name: "power_w",
                schema: "data",
                table: "rate");

            migrationBuilder.DropColumn(
                name: "self_heating_k",
                schema: "data",
                table: "rate");
        }
    }
}
