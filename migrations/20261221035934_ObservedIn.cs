using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Reliability.Data.Migrations
{
    /// <inheritdoc />
    public partial class ObservedIn : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string[]>(
                name: "observed_in",
                schema: "data",
                table: "rate",
                type: "text[]",
                nullable: true,
                defaultValueSql: "'{}'",
                comment: "For a field rate: the environments in which it was observed. Null: the one in which it holds.");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "observed_in",
                schema: "data",
                table: "rate");
        }
    }
}
