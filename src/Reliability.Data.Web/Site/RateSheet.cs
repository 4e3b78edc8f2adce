using System.Text.Json.Nodes;
using Reliability.Data.Browsing;
using Reliability.Data.Rates;
using Reliability.Data.Records;
using Reliability.Data.Reports;

namespace Reliability.Data.Web.Site;

/// <summary>A row of the catalogue, with the jobs that it rests on.</summary>
internal sealed record RateSheet(JsonObject Row, IReadOnlyList<JobEvidence> Jobs)
{
    // Each group of Table C.1 by its first column, in the order of rel.failure_rate_catalog.
    // A column added there so shows without a change here.
    private static readonly Dictionary<string, string> GroupStarts = new()
    {
        ["manufacturer"] = "Component",
        ["source_class"] = "Figure and conditions",
        ["stress_model"] = "Stress model",
        ["component_hours"] = "Evidence",
        ["originator"] = "Origin and review",
        ["part_series"] = "Series and failure modes",
    };

    public long Id => (long)Row["rate_id"]!;

    public long Version => (long)Row["change_id"]!;

    public string Status => (string)Row["status"]!;

    /// <summary>Why approving it takes an override, or why it is in doubt.</summary>
    public IEnumerable<string> Doubts => new[] { (string?)Row["objection"], (string?)Row["flag"] }.OfType<string>();

    public static async Task<RateSheet> ReadAsync(
        ReliabilityDatabase database,
        long id,
        CancellationToken cancellation
    ) =>
        new(
            await new RateCatalog(database).GetAsync(id, cancellation),
            await new Overviews(database).EvidenceAsync(id, cancellation)
        );

    private static string? ShareOf(double? change) => change is { } share ? Figures.Percent(Math.Abs(share)) : null;

    public static string SubjectOf(JsonObject row) =>
        (string?)row["part_number"] ?? (string?)row["part_series"] ?? (string)row["component_type"]!;

    public static string FigureOf(JsonObject row) =>
        $"{Figures.Number((double)row["failure_rate"]!)} {row["unit"]}"
        + ((string?)row["per"] == "part" ? "" : $" per {row["per"]}");

    /// <summary>What a figure holds for, without which two figures cannot be compared.</summary>
    public static string ConditionsOf(JsonObject row) =>
        string.Join(
            ", ",
            new[]
            {
                (double?)row["stated_at_c"] is { } statedC ? $"{Figures.Number(statedC)} °C"
                : (double?)row["stated_ambient_c"] is { } ambientC ? $"{Figures.Number(ambientC)} °C ambient"
                : (double?)row["theta_ref_c"] is { } referenceC ? $"{Figures.Number(referenceC)} °C"
                : null,
                (string?)row["variant"],
                (string?)row["environment"],
                (double?)row["confidence_level"] is { } level ? $"{Figures.Number(100 * level)} % confidence" : null,
                (row["size_above"] ?? row["size_up_to"]) is null
                    ? null
                    : "size"
                        + (row["size_above"] is { } above ? $" above {above.Plain()}" : "")
                        + (row["size_up_to"] is { } upTo ? $" up to {upTo.Plain()}" : ""),
            }.OfType<string>()
        );

    /// <summary>The attributes that are set, with links where they name something else.</summary>
    public static Markup FactsOf(IEnumerable<KeyValuePair<string, JsonNode?>> columns) =>
        Markup.Facts(
            from column in columns
            where
                column
                    is {
                        Value: not null,
                        Key: not ("id" or "rate_id" or "part_id" or "change_id" or "number_key" or "manufacturer_key")
                    }
                    && column.Value.Plain() is not false
                || column is { Key: "includes_attachment", Value: not null }
            select (
                Labels.Of(column.Key),
                column.Key switch
                {
                    "data_sheet_url" => Markup.OuterLink((string)column.Value!),
                    "supersedes_id" or "prior_rate_id" => Links.Rate((long)column.Value!),
                    "stored_at" or "decided_at" or "retired_at" => (DateTimeOffset)column.Value!,
                    "iec_class" => Markup.Link(Links.To("/catalogue", ("iec_class", column.Value)), column.Value),
                    _ => column.Value.Plain(),
                }
            )
        );

    public static Markup ImpactOf(IEnumerable<AssemblyImpact> impact) =>
        HtmlTable
            .Of(impact)
            .Text("Assembly", moved => Markup.Link(Links.Predict(moved.Assembly), moved.Assembly))
            .Number("FIT now", moved => PredictionWords.Total(moved.FitBefore, moved.UnratedBefore == 0))
            .Number("FIT after", moved => PredictionWords.Total(moved.FitAfter, moved.UnratedAfter == 0))
            .Number("Change", moved => moved.Problem is not null ? Views.Tag("too large to predict", warns: true)
                : moved.UnratedAfter == moved.UnratedBefore
                    ? Markup.Of(
                        $"{PredictionWords.WithSign(moved.ChangeFit)}{Markup.Small(ShareOf(moved.ChangeShare))}"
                    )
                : Views.Tag(
                    $"parts without a rate: {moved.UnratedBefore}, then {moved.UnratedAfter}",
                    warns: moved.UnratedAfter > moved.UnratedBefore
                ))
            .ToMarkup()
            is { } table
            ? Markup.Of(
                $"{table}<small>The sum of each assembly's parts at 40 °C in E1, by the default policy.</small>"
            )
            : Views.Empty("No stored assembly would move, at 40 °C in E1 by the default policy.");

    public IEnumerable<(string Title, Markup Facts)> Groups()
    {
        var title = "Component";
        return Row.GroupBy(column => title = GroupStarts.GetValueOrDefault(column.Key, title))
            .ToList()
            .Where(group => group.Any(column => column.Value is not null && column.Value.Plain() is not false))
            .Select(group => (group.Key, FactsOf(group)));
    }
}
