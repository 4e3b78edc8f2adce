namespace Reliability.Data.Tests.Permissions;

internal static class AccessSql
{
    public const string ApproveDrafts = "UPDATE data.rate SET status = 'approved' WHERE status = 'draft'";

    public const string RuleOn = "UPDATE data.review_policy SET needs_second_person = true";

    public const string RuleOff = "UPDATE data.review_policy SET needs_second_person = false";

    public const string StartJob =
        "INSERT INTO data.field_job (file, file_sha256, options) VALUES ('synthetic.csv', 'none', '{}')";

    public static string AddPart(string number) =>
        $"INSERT INTO data.part (part_number, component_type) VALUES ('{number}', 'other')";

    /// <summary>A draft of the type other. The column and value replace its note.</summary>
    public static string AddRate(string column = "note", string value = "synthetic") =>
        $"""
            INSERT INTO data.rate
                (component_type, source_class, source, basis, failure_rate, originator, issued_on, {column})
            VALUES ('other', 'user', 'textbook', 'expert', 5, 'lab', '2020-01-01', '{value}')
            """;
}
