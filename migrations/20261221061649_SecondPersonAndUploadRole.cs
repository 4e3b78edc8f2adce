using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Reliability.Data.Migrations
{
    /// <inheritdoc />
    public partial class SecondPersonAndUploadRole : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "change_proposed_by",
                schema: "data",
                table: "review_policy",
                type: "text",
                nullable: true,
                comment: "The curator who proposes the opposite. Set it to any text: a trigger puts your name in.");

            migrationBuilder.AddColumn<string>(
                name: "requested_as",
                schema: "data",
                table: "queued_import",
                type: "text",
                nullable: true,
                comment: "The uploader's role, which the import is held to. Null: that of the server's login.");

            // Uploads that still wait. One that names no key came with a token, or, if it holds field data, perhaps
            // through the sign-in link of a private database.
            migrationBuilder.Sql("""
                UPDATE data.queued_import q
                SET requested_as = coalesce(
                        (SELECT role FROM data.api_key WHERE name = q.requested_by),
                        CASE WHEN "order" ->> 'approve' = 'true' THEN 'curator' ELSE 'importer' END),
                    requested_by = CASE
                        WHEN requested_by IN (SELECT name FROM data.api_key) OR "order" ->> 'target' = 'field'
                        THEN requested_by ELSE 'token:' || requested_by END
                WHERE state IN ('queued', 'running');
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "change_proposed_by",
                schema: "data",
                table: "review_policy");

            migrationBuilder.DropColumn(
                name: "requested_as",
                schema: "data",
                table: "queued_import");
        }
    }
}
