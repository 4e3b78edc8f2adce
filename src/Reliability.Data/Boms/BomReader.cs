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
        var (ofBom, ofStress) = SharedOptions.Divide(source, options);
        var table = Open(source, ofBom);
        var at = new RowColumns(table);
        var sorter = new BomRows(table, at);
        var rows = sorter.Read();
        var reader = new BomRowReader(table, rows);
        var drafts = ReadLevels(source, table, at, reader, rows);
        if (table.Has("line_number"))
        {
            drafts = [.. drafts.OrderBy(draft => draft.Line.LineNumber == 0 ? int.MaxValue : draft.Line.LineNumber)];
        }

        var counts = table.Tally.ToDictionary();
        sorter.WarnOfRows(counts.GetValueOrDefault("line"));
        Repetitions.WarnOfRepeatedDesignators(drafts, table);
        BomWarnings.OfColumns(table, rows, reader.UsedColumns);
        BomWarnings.OfFitting(table, drafts);
        List<string> warnings = [.. table.Warnings];
        if (options.Stress is { } stress)
        {
            drafts = StressFile.Join(drafts, stress, ofStress, warnings);
        }

        var file = new BomFile(source.Name, [], table.Mapping, warnings) { Rows = counts };
        return new UnidentifiedBom(file, drafts, reader.IsWritten);
    }

    /// <summary>The second step: numbers the lines, guesses their types, and reads ratings from their text.</summary>
    internal static BomFile Identify(UnidentifiedBom bom, Classifier classifier)
    {
        Identify(bom.Drafts, classifier, bom.IsWritten);
        return bom.File with { Lines = bom.Drafts.ConvertAll(draft => draft.Line) };
    }

    private static Table Open(TableSource source, TableOptions options)
    {
        if (options.Quantities is not (null or TreeQuantities.PerParent or TreeQuantities.RolledUp))
        {
            throw new RefusedException($"--quantities takes {TreeQuantities.PerParent} or {TreeQuantities.RolledUp}.");
        }

        var table = Table.Open(source, BomColumns.All, options, new BomHeaderCheck().Allows, SectionNames.IsSideSheet);
        if (
            table.Has("designators")
            || options.Map.ContainsKey("designators")
            || OtherColumns.FindDesignators(table) is not { } header
            || options.Map.Values.Contains(header)
        )
        {
            return table;
        }

        table = Open(source, options with { Map = options.Map.Append(new("designators", header)).ToDictionary() });
        table.Warn(
            $"{table.Name}: the column {header} was taken for the designators, because its cells look like them."
        );
        return table;
    }

    /// <summary>The lines of the whole product, whether the list has one level or many.</summary>
    private static List<BomDraft> ReadLevels(
        TableSource source,
        Table table,
        RowColumns at,
        BomRowReader reader,
        List<PartRow> rows
    )
    {
        var (quantities, tree) = (new CountedQuantities(table, at), new BomTree(table, at));
        quantities.Simplify(rows);
        var top = reader.IsWritten ? null : tree.Build(rows);
        var counted = rows.FindAll(row => !quantities.SetsAside(row));
        table.Tally.Move(RowKind.Material, rows.Count - counted.Count);
        if (counted.TrueForAll(row => row.Children is not null))
        {
            throw source.Refusal(
                "every row is a material or an assembly, and none a part. Check the quantities and units."
            );
        }

        if (top is null)
        {
            if (table.Options.Quantities is not null)
            {
                table.Warn($"{table.Name} has no levels, so --quantities was not used.");
            }

            var drafts = ReadRows(source, reader, counted);
            Repetitions.DropTablesListedAgain(drafts, table);
            return drafts;
        }

        new TreeQuantities(table, at).Settle(top, [.. counted]);
        table.Tally.Move(RowKind.Assembly, counted.Count(row => row.Children is not null));
        var byRow = ReadRows(source, reader, counted).ToLookup(draft => draft.Line.SourceRow);
        return new Flattening(table, tree, byRow).Unfold(top);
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
}
