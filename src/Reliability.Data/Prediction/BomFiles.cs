using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Reliability.Data.Boms;
using Reliability.Data.Catalog;
using Reliability.Data.Classification;
using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Assemblies;

[
    Table("classification_rule"),
    PrimaryKey(nameof(Name)),
    Comment("A team's own rules for guessing types. They outrank the shipped ones.")
]
[References(nameof(ComponentType), typeof(ComponentType))]
internal sealed record TeamRule : ClassificationRule, IVersioned
{
    [NotImported]
    public long ChangeId { get; set; }
}

/// <summary>
/// Reads bills of materials with what the database knows: the team's rules, environments and confirmed types.
/// </summary>
public sealed class BomFiles(ReliabilityDatabase database)
{
    /// <param name="source">The file.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="asOf">Guess by the team's rules of this moment.</param>
    /// <param name="cancellation">Cancels the query.</param>
    public async Task<BomFile> ReadAsync(
        TableSource source,
        BomOptions? options = null,
        DateTimeOffset? asOf = null,
        CancellationToken cancellation = default
    )
    {
        var identify = await IdentifierAsync(asOf, cancellation);
        return identify(BomReader.ReadUnidentified(source, options ?? new()));
    }

    /// <summary>What completes a file that has been read. It needs the database no more.</summary>
    internal async Task<Func<UnidentifiedBom, BomFile>> IdentifierAsync(
        DateTimeOffset? asOf,
        CancellationToken cancellation
    )
    {
        var team = await database.ReadAsync(session => ReadTeamDataAsync(session, asOf), cancellation);
        return read => Identify(read, team);
    }

    /// <summary>The review sheet. A line whose part is stored shows that part's type, which needs no review.</summary>
    public async Task<Sheet> ReviewAsync(IReadOnlyList<BomLine> lines, CancellationToken cancellation = default)
    {
        var unstated = lines
            .Select((line, index) => (line, index))
            .Where(pair => pair.line is { ComponentType: null, SubAssembly: null, PartNumber: not null })
            .ToList();
        var request = new Prediction.PredictionRequest(
            "review",
            new(),
            [
                .. unstated.Select(pair => new BomLine
                {
                    LineNumber = 1,
                    PartNumber = pair.line.PartNumber,
                    Manufacturer = pair.line.Manufacturer,
                }),
            ]
        );
        var stored = await database.ReadAsync(
            session =>
                session.ColumnAsync<string?>(
                    """
                    SELECT p.component_type
                    FROM rel.predict(@name, options => @options::jsonb) l
                    LEFT JOIN rel.parts p USING (part_id)
                    ORDER BY l.path
                    """,
                    request.ToArguments(("without_rates", true))
                ),
            cancellation
        );
        var shown = lines.ToArray();
        foreach (var ((line, index), type) in unstated.Zip(stored).Where(pair => pair.Second is not null))
        {
            shown[index] = line with
            {
                GuessedType = type,
                GuessEvidence = "stored for this part number",
                GuessIsSure = true,
            };
        }

        return BomReview.Build(shown);
    }

    private static BomFile Identify(UnidentifiedBom read, TeamData team)
    {
        var classifier = team.Rules.Count == 0 ? Classifier.Shipped : Classifier.Shipped.With(team.Rules);
        var file = BomReader.Identify(read, classifier);
        foreach (var line in file.Lines)
        {
            line.ComponentType = line.ComponentType?.ToLowerInvariant();
            line.Environment = team.Environments.Find(code =>
                code.Equals(line.Environment, StringComparison.OrdinalIgnoreCase)
            ) ?? line.Environment;
        }

        return file;
    }

    private static async Task<TeamData> ReadTeamDataAsync(Session session, DateTimeOffset? asOf)
    {
        var rules = await session.TextsAsync(
            "SELECT to_json(rule)::text FROM rel.classification_rules($1::timestamptz) rule",
            asOf?.ToString("O")
        );
        var environments = await session.TextsAsync("SELECT code FROM data.environment");
        return new TeamData(rules.ConvertAll(Json.Read<ClassificationRule>), environments);
    }

    private sealed record TeamData(List<ClassificationRule> Rules, List<string> Environments);
}
