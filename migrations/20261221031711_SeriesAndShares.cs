using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Reliability.Data.Migrations
{
    /// <inheritdoc />
    public partial class SeriesAndShares : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AlterColumn<string>(
                name: "component_type",
                schema: "data",
                table: "rate",
                type: "text",
                nullable: true,
                comment: "The type, for a rate of a whole type and the types under it, or of a series.",
                oldClrType: typeof(string),
                oldType: "text",
                oldNullable: true,
                oldComment: "The type, for a rate of a whole type and the types under it.");

            migrationBuilder.AddColumn<string>(
                name: "mode_shares",
                schema: "data",
                table: "rate",
                type: "text",
                nullable: true,
                comment: "Failure-mode shares that go with this rate, such as open=0.7; short=0.3. Null: the part's or type's.");

            migrationBuilder.AddColumn<string>(
                name: "part_series",
                schema: "data",
                table: "rate",
                type: "text",
                nullable: true,
                comment: "For a rate of a series: the part numbers that it covers, such as LM358*. Alternatives are parted by |.");

            migrationBuilder.AddColumn<string>(
                name: "series_manufacturer",
                schema: "data",
                table: "rate",
                type: "text",
                nullable: true,
                comment: "Who makes that series.");

            migrationBuilder.CreateIndex(
                name: "ix_rate_part_series",
                schema: "data",
                table: "rate",
                column: "part_series",
                filter: "part_series IS NOT NULL");

            migrationBuilder.AddCheckConstraint(
                name: "rate_mode_shares",
                schema: "data",
                table: "rate",
                sql: "btrim(\"mode_shares\") <> '' AND length(\"mode_shares\") <= 4000");

            migrationBuilder.AddCheckConstraint(
                name: "rate_part_series",
                schema: "data",
                table: "rate",
                sql: "btrim(\"part_series\") <> '' AND length(\"part_series\") <= 500");

            migrationBuilder.AddCheckConstraint(
                name: "rate_series",
                schema: "data",
                table: "rate",
                sql: "CASE WHEN part_series IS NULL THEN series_manufacturer IS NULL ELSE part_id IS NULL END");

            migrationBuilder.AddCheckConstraint(
                name: "rate_series_manufacturer",
                schema: "data",
                table: "rate",
                sql: "btrim(\"series_manufacturer\") <> '' AND length(\"series_manufacturer\") <= 500");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "ix_rate_part_series",
                schema: "data",
                table: "rate");

            migrationBuilder.DropCheckConstraint(
                name: "rate_mode_shares",
                schema: "data",
                table: "rate");

            migrationBuilder.DropCheckConstraint(
                name: "rate_part_series",
                schema: "data",
                table: "rate");

            migrationBuilder.DropCheckConstraint(
                name: "rate_series",
                schema: "data",
                table: "rate");

            migrationBuilder.DropCheckConstraint(
                name: "rate_series_manufacturer",
                schema: "data",
                table: "rate");

            migrationBuilder.DropColumn(
                name: "mode_shares",
                schema: "data",
                table: "rate");

            migrationBuilder.DropColumn(
                name: "part_series",
                schema: "data",
                table: "rate");

            migrationBuilder.DropColumn(
                name: "series_manufacturer",
                schema: "data",
                table: "rate");

            migrationBuilder.AlterColumn<string>(
                name: "component_type",
                schema: "data",
                table: "rate",
                type: "text",
                nullable: true,
                comment: "The type, for a rate of a whole type and the types under it.",
                oldClrType: typeof(string),
                oldType: "text",
                oldNullable: true,
                oldComment: "The type, for a rate of a whole type and the types under it, or of a series.");
        }
    }
}
