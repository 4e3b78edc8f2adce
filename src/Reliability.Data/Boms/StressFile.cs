using Reliability.Data.Catalog;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>Joins operating conditions to a bill of materials by designator. They win over what the BOM says.</summary>
internal static class StressFile
{
    private static readonly BoundProperty[] Properties = RowBinder<OperatingConditions>.Properties;

    private static readonly Dictionary<string, string[]> Aliases = new()
    {
        ["ambient_c"] =
        [
            "ambient temperature",
            "ambient temp",
            "ta",
            "umgebungstemperatur",
            "température ambiante",
            "环境温度",
        ],
        ["theta_op_c"] = ["junction temperature", "tj", "component temperature", "sperrschichttemperatur", "结温"],
        ["power_w"] = ["dissipation", "power dissipation", "verlustleistung"],
        ["voltage_v"] = ["operating voltage", "applied voltage", "betriebsspannung"],
        ["current_a"] = ["operating current", "betriebsstrom"],
    };

    public static readonly Column[] Columns =
    [
        new(
            "designators",
            ColumnKind.Text,
            [.. BomColumns.SureDesignators.Split('|'), "reference", "references", "ref", "refs", "part", "parts"]
        )
        {
            Required = true,
        },
        .. Properties
            .Select(property => property.Column)
            .Select(column =>
                column with
                {
                    Aliases = [.. column.Aliases, .. Aliases.GetValueOrDefault(column.Name) ?? []],
                }
            ),
    ];

    public static List<BomDraft> Join(
        List<BomDraft> drafts,
        TableSource source,
        TableOptions options,
        List<string> warnings
    )
    {
        var table = Table.Open(source, Columns, options);
        var given = Array.FindAll(Properties, property => table.Has(property.Column.Name));
        if (given.Length == 0)
        {
            throw source.Refusal(
                "no column holds an operating condition. Use headers such as ambient_c, power_w or voltage_v, "
                    + "or name one with --stress-map COLUMN=HEADER."
            );
        }

        List<Problem> problems = [];
        var stresses = Read(
            table,
            given,
            new(drafts.SelectMany(draft => draft.Line.Designators), StringComparer.OrdinalIgnoreCase),
            problems
        );
        List<BomDraft> joined = [.. drafts.SelectMany(draft => Split(draft, stresses, given, table, problems))];
        RefusedException.ThrowIfAny(problems);
        if (stresses.Count == 0)
        {
            throw source.Refusal(
                "there is a header, but no rows under it. Add the parts' conditions, or leave out --stress."
            );
        }

        if (table.UnmappedHeaders.Count > 0)
        {
            table.Warn(
                $"{table.Name}: these columns were not used: {string.Join(", ", table.UnmappedHeaders)}. "
                    + "--stress-map COLUMN=HEADER reads one."
            );
        }

        WarnOfSeveralAssemblies(drafts, stresses, table);
        warnings.AddRange(table.Warnings);
        return joined;
    }

    private static void WarnOfSeveralAssemblies(
        List<BomDraft> drafts,
        Dictionary<string, OperatingConditions> stresses,
        Table table
    )
    {
        var shared = drafts
            .Where(draft => draft.Line.Branch is not null)
            .SelectMany(
                draft => draft.Line.Designators.Where(stresses.ContainsKey),
                (draft, name) => (name, draft.Line.Branch!.Name)
            )
            .Distinct()
            .CountBy(pair => pair.name)
            .Where(pair => pair.Value > 1)
            .Select(pair => pair.Key)
            .Take(10)
            .ToList();
        if (shared.Count > 0)
        {
            table.Warn(
                $"{table.Name}: several assemblies have a {string.Join(", ", shared)}. Each got the same conditions; "
                    + "where they differ, put them in columns of the BOM."
            );
        }
    }

    private static Dictionary<string, OperatingConditions> Read(
        Table table,
        BoundProperty[] given,
        HashSet<string> known,
        List<Problem> problems
    )
    {
        Dictionary<string, OperatingConditions> stresses = new(StringComparer.OrdinalIgnoreCase);
        foreach (var row in table.Rows)
        {
            var stress = RowBinder<OperatingConditions>.Read(row);
            var names = Names(row, known);
            if (names.Where(name => !known.Contains(name)).Take(10).ToList() is [_, ..] unknown)
            {
                row.Refuse(
                    "designators",
                    $"the BOM has no {string.Join(", ", unknown)}. Correct the designator, or remove it."
                );
            }

            foreach (var name in names.Where(known.Contains))
            {
                var merged = stresses.TryGetValue(name, out var earlier)
                    ? earlier
                    : stresses[name] = new OperatingConditions();
                foreach (var property in given.Where(property => property.Get(stress) is not null))
                {
                    if (
                        property.Get(merged) is { } other
                        && !other.Equals(property.Get(stress))
                        && row.Problems.Count < 10
                    )
                    {
                        row.Refuse(
                            property.Column.Name,
                            $"an earlier row gives {name} another value, {CsvText.Format(other)}. Keep one of them."
                        );
                    }

                    property.Set(merged, property.Get(stress));
                }
            }

            problems.AddRange(row.Problems);
        }

        return stresses;
    }

    private static string[] Names(TableRow row, HashSet<string> known)
    {
        try
        {
            var cell = row.Text("designators") ?? "";
            var names = known.Contains(cell) ? [cell] : Designators.Parse(cell);
            return names.Length > 0 ? names : throw new FormatException("the row names no part. Give its designators.");
        }
        catch (FormatException error)
        {
            row.Refuse("designators", error.Message);
            return [];
        }
    }

    private static List<BomDraft> Split(
        BomDraft draft,
        Dictionary<string, OperatingConditions> stresses,
        BoundProperty[] given,
        Table table,
        List<Problem> problems
    )
    {
        var line = draft.Line;
        var groups = line
            .Designators.GroupBy(name => stresses.GetValueOrDefault(name) ?? new OperatingConditions())
            .ToList();
        if (groups.Count > 1 && (line.Redundancy is not null || line.Quantity % line.Designators.Length != 0))
        {
            var (cause, fix) = line.Redundancy is not null
                ? ("are one redundant group", "Give them the same conditions")
                : (
                    $"have a quantity of {line.Quantity} for {line.Designators.Length} designators",
                    "Correct the quantity, or give them the same conditions"
                );
            problems.Add(
                new Problem(
                    $"the parts in row {line.SourceRow} of the BOM ({line.Designators[0]} and others) {cause}, "
                        + $"so the line cannot be split. {fix}.",
                    table.Name
                )
            );
        }

        return groups.Count == 0
            ? [draft]
            : groups.ConvertAll(group =>
            {
                var quantity = line.Quantity / line.Designators.Length * group.Count();
                var part = groups.Count == 1 ? draft : draft.For(group, quantity);
                Overwrite(part.Line, group.Key, given);
                if (stresses.ContainsKey(group.First()))
                {
                    StressStatements.DropOtherForms(part, group.Key);
                }

                return part;
            });
    }

    private static void Overwrite(BomLine line, OperatingConditions stress, BoundProperty[] given)
    {
        foreach (var property in given.Where(property => property.Get(stress) is not null))
        {
            var (name, value) = (property.Column.Name, property.Get(stress));
            var replaced =
                property.Get(line) is { } old && !old.Equals(value)
                    ? $"{name} of the stress file replaces the BOM's {CsvText.Format(old)}"
                    : null;
            TextMarks.Remove(line, name);
            line.Notes = replaced is null ? line.Notes : [.. line.Notes, replaced];
            property.Set(line, value);
        }
    }
}
