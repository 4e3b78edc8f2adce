using Reliability.Data.Classification;
using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>
/// Reads a bill of materials as a design tool, a distributor or a person wrote it. docs/boms.md has the rules.
/// </summary>
public static class BomReader
{
    private const int MostDesignators = 2_000_000;
    private const int MostProblems = 1_000;

    /// <summary>The limit between inductor.emc and inductor.emc-power.</summary>
    private const double SmallEmcInductorA = 3;

    /// <exception cref="RefusedException">With every problem that was found.</exception>
    public static BomFile Read(TableSource source, BomOptions? options = null)
    {
        options ??= new BomOptions();
        return Identify(ReadUnidentified(source, options), options.Classifier ?? Classifier.Shipped);
    }

    /// <summary>The first step, which needs no rules, and so need not wait for a team's own.</summary>
    internal static UnidentifiedBom ReadUnidentified(TableSource source, BomOptions options)
    {
        Classifier.Preload();
        var table = Table.Open(source, BomColumns.All, options.Table, new BomHeaderCheck().Allows);
        var rows = new BomRows(table).Read();
        var reader = new BomRowReader(table, rows);
        var drafts = ReadRows(source, reader, rows);
        if (table.Has("line_number"))
        {
            drafts = [.. drafts.OrderBy(draft => draft.Line.LineNumber == 0 ? int.MaxValue : draft.Line.LineNumber)];
        }

        Repetitions.DropTablesListedAgain(drafts, table);
        Repetitions.WarnOfRepeatedDesignators(drafts, table);
        WarnOfColumns(table, rows);
        List<string> warnings = [.. table.Warnings];
        if (options.Stress is { } stress)
        {
            drafts = StressFile.Join(drafts, stress, options.Table, warnings);
        }

        var file = new BomFile(source.Name, [], table.Mapping, warnings);
        return new UnidentifiedBom(file, drafts, reader.IsWritten);
    }

    /// <summary>The second step: numbers the lines, guesses their types, and reads ratings from their text.</summary>
    internal static BomFile Identify(UnidentifiedBom bom, Classifier classifier)
    {
        Identify(bom.Drafts, classifier, bom.IsWritten);
        return bom.File with { Lines = bom.Drafts.ConvertAll(draft => draft.Line) };
    }

    private static List<BomDraft> ReadRows(TableSource source, BomRowReader reader, List<PartRow> rows)
    {
        List<BomDraft> drafts = [];
        List<Problem> problems = [];
        var designators = 0;
        foreach (
            var draft in rows.TakeWhile(_ => problems.Count < MostProblems)
                .SelectMany(row => reader.Read(row, problems))
        )
        {
            drafts.Add(draft);
            if ((designators += draft.Line.Designators.Length) > MostDesignators)
            {
                throw source.Refusal(
                    $"there are more than the limit of {MostDesignators} designators. Give quantities instead.",
                    draft.Line.SourceRow
                );
            }
        }

        RefusedException.ThrowIfAny(problems);
        return drafts;
    }

    private static void Identify(List<BomDraft> drafts, Classifier classifier, bool isWritten)
    {
        Dictionary<PartEvidence, Guess?> guesses = [];
        var number = 0;
        foreach (var draft in drafts)
        {
            var line = draft.Line;
            line.LineNumber = ++number;
            if (line.ComponentType is null && line.SubAssembly is null)
            {
                // A guess in the file may rest on columns that only the original export had.
                // Only a team's rule overturns it.
                var guess = guesses.TryGetValue(draft.Part, out var known)
                    ? known
                    : guesses[draft.Part] = classifier.Classify(draft.Part);
                if (
                    guess is not null
                    && (line.GuessedType is null || (guess.ByTeamRule && guess.ComponentType != line.GuessedType))
                )
                {
                    (line.GuessedType, line.GuessEvidence, line.GuessIsSure) = (
                        guess.ComponentType,
                        guess.Evidence,
                        guess.IsSure
                    );
                }
            }

            if (!isWritten)
            {
                TextRatings.Fill(draft);
                if (line is { GuessedType: "inductor.emc", RatedCurrentA: > SmallEmcInductorA })
                {
                    (line.GuessedType, line.GuessEvidence) = (
                        "inductor.emc-power",
                        $"{line.GuessEvidence}, rated above {SmallEmcInductorA} A"
                    );
                }
            }
        }
    }

    private static void WarnOfColumns(Table table, List<PartRow> rows)
    {
        var keys = table.Headers.Select(CellText.Key).ToList();
        WarnOfShoppingCart(table, keys);
        WarnOfRatingsThatMayBeStresses(table);
        WarnOfUnusedColumns(table, keys, rows);
    }

    private static void WarnOfShoppingCart(Table table, List<string> keys)
    {
        if (
            keys.Exists(key =>
                key.StartsWith("backorder", StringComparison.Ordinal) || key is "customerreference" or "customer#"
            )
            || CellText
                .Key(table.Mapping.GetValueOrDefault("quantity", ""))
                .StartsWith("order", StringComparison.Ordinal)
        )
        {
            table.Warn(
                $"{table.Name} looks like a shopping cart. "
                    + "Its order quantities may include spares or several boards: check them against one board."
            );
        }
    }

    private static void WarnOfRatingsThatMayBeStresses(Table table)
    {
        (string Rating, string Stress)[] pairs =
        [
            ("voltage_rating", "voltage_v"),
            ("power_rating", "power_w"),
            ("current_rating", "current_a"),
        ];
        foreach (var (rating, stress) in pairs)
        {
            if (
                table.Mapping.GetValueOrDefault(rating) is { } header
                && !header.Contains("rat", StringComparison.OrdinalIgnoreCase)
            )
            {
                table.Warn(
                    $"{table.Name}: the column {header} was taken as a rating. "
                        + $"If it is the stress in operation, give --map {stress}=\"{header}\"."
                );
            }
        }
    }

    private static void WarnOfUnusedColumns(Table table, List<string> keys, List<PartRow> rows)
    {
        var unused = table
            .Headers.Where(
                (header, i) =>
                    table.UnmappedHeaders.Contains(header)
                    && !BomColumns.IsClerical(keys[i])
                    && rows.Exists(row => row.Row[i].Length > 0)
            )
            .ToList();
        if (unused.Count > 0)
        {
            table.Warn(
                $"{table.Name}: these columns were not used: {string.Join(", ", unused)}. "
                    + "--map COLUMN=HEADER reads one."
            );
        }
    }
}
