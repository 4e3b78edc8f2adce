using System.Globalization;
using System.Text;
using Reliability.Data.Importing;

namespace Reliability.Data.Classification;

/// <summary>
/// The built-in rules and types. Their format is known, so they skip the detection that every start would pay for.
/// </summary>
internal static class ShippedData
{
    public const string RuleFolder = "seed-data/classification/";

    private static readonly Lazy<Dictionary<string, string>> AssumedMemberByType = new(() =>
        Rows("seed-data/types/component-types.csv", "code", "assumed_member").ToDictionary(row => row[0], row => row[1])
    );

    public static IEnumerable<ClassificationRule> Rules() =>
        EmbeddedFiles
            .Under(RuleFolder)
            .SelectMany(path =>
                Rows(path, "name", "field", "pattern", "component_type", "weight", "sure", "refines", "prefixes")
            )
            .Select(row => new ClassificationRule
            {
                Name = row[0],
                Field = row[1],
                Pattern = row[2],
                ComponentType = row[3],
                Weight = int.Parse(row[4], CultureInfo.InvariantCulture),
                Sure = bool.Parse(row[5]),
                Refines = row[6].Length > 0 ? row[6] : null,
                Prefixes = row[7].Length > 0 ? row[7] : null,
            });

    public static bool IsType(string code) => AssumedMemberByType.Value.ContainsKey(code);

    public static bool IsFamily(string code) => AssumedMemberByType.Value.GetValueOrDefault(code) is { Length: > 0 };

    public static IEnumerable<string[]> Rows(string path, params string[] columns)
    {
        int[]? indexes = null;
        foreach (
            var row in new DelimitedText(
                new TableSource(path, () => EmbeddedFiles.Open(path)),
                Encoding.UTF8,
                ','
            ).Rows()
        )
        {
            if (indexes is null)
            {
                indexes = Array.ConvertAll(columns, column => Array.IndexOf(row.Cells, column));
            }
            else
            {
                yield return Array.ConvertAll(indexes, index => row[index]);
            }
        }
    }
}
