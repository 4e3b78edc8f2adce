using Reliability.Data.Importing;

namespace Reliability.Data.Rates;

/// <summary>
/// Makes one rate of rows that Annex D could not tell apart, so that the last of them never just wins:
/// test lots are pooled, failure modes are summed, and anything else is refused.
/// </summary>
internal sealed class RowMerger(TemperatureFactors factors, List<string> warnings)
{
    private const int MostNamed = 20;

    /// <summary>What lots or modes of one rate may differ in.</summary>
    private static readonly string[] OfEachRow =
    [
        "failure_rate",
        "component_hours",
        "failures",
        "data_from",
        "data_until",
        "note",
        "calculation_reference",
        "part_series",
        "series_manufacturer",
    ];

    private readonly List<Problem> _problems = [];
    private readonly List<string> _remarks = [];

    public async Task MergeAsync(List<RateRow> rows)
    {
        foreach (var row in rows.Where(row => row.Published.HoursAtC is not null))
        {
            await RestateHoursAsync(row);
        }

        RefusedException.ThrowIfAny(_problems);
        foreach (var alike in rows.GroupBy(RankOf))
        {
            // Figures of different days are told apart by their dates. Lots are pooled whatever their dates.
            var lots = alike.Where(row => !row.StatesFigure).ToList();
            var figures = alike.Where(row => row.StatesFigure).GroupBy(row => row.Rate.IssuedOn).ToList();
            if (lots.Count > 0 && figures.Find(day => day.Key == lots.Max(lot => lot.Rate.IssuedOn)) is { } rivals)
            {
                _problems.Add(
                    rivals
                        .First()
                        .Place.Problem(
                            $"this row states a figure for {CellText.Quote(lots[0].Subject)}, and row "
                                + $"{lots[0].Place.Row} only hours and failures. Keep either the figure or the lots."
                        )
                );
            }

            foreach (var group in figures.Select(day => day.ToList()).Append(lots))
            {
                if (group is not ([] or [{ Published.Mode: null }]))
                {
                    await MergeGroupAsync(group);
                }
            }
        }

        RefusedException.ThrowIfAny(_problems);
        warnings.AddRange(_remarks.Take(MostNamed));
        if (_remarks.Count > MostNamed)
        {
            warnings.Add($"There are {_remarks.Count - MostNamed} more such steps: see calculation_reference.");
        }
    }

    /// <summary>All by which the choice of a rate tells two apart, but for their dates.</summary>
    private static object RankOf(RateRow row) =>
        new
        {
            row.Rate.PartId,
            row.Rate.ComponentType,
            Series = row.Rate.PartSeries?.ToUpperInvariant(),
            Maker = row.Rate.SeriesManufacturer?.ToUpperInvariant(),
            row.Rate.SourceClass,
            row.Rate.Source,
            row.Rate.Basis,
            row.Rate.ValidUntil,
            row.Rate.Purpose,
            row.Rate.SizeAbove,
            row.Rate.SizeUpTo,
            row.Rate.Variant,
            row.Rate.Per,
            IsPerCycle = row.Rate.Unit == "per cycle",
            row.Rate.StressModel,
            row.Rate.Supply,
            row.Rate.SupersedesId,
        };

    /// <summary>A rate's hours are those at its stated conditions, and a test is usually hotter.</summary>
    private async Task RestateHoursAsync(RateRow row)
    {
        var (rate, testC) = (row.Rate, row.Published.HoursAtC!.Value);
        if (row.TemperatureC is null && !row.StatesFigure)
        {
            rate.StatedAtC = testC;
        }

        if (row.TemperatureC == testC)
        {
            return;
        }

        var test = $"{Figures.Number(rate.ComponentHours!.Value)} h at {Figures.Number(testC)} °C";
        rate.ComponentHours = await factors.HoursAtAsync(row, testC, row.TemperatureC);
        if (rate.ComponentHours is { } hours)
        {
            test +=
                $" count as {Figures.Number(hours)} h at {Figures.Number(row.TemperatureC!.Value)} °C, "
                + $"by {TemperatureFactors.ModelOf(rate)}";
        }
        else if (row.StatesFigure)
        {
            test += " cannot be converted to the figure's temperature, and are not kept as its component_hours";
        }
        else
        {
            _problems.Add(row.Place.Problem($"{test} {LotPool.NeedEnergy}", "activation_energy_ev"));
            return;
        }

        rate.CalculationReference = Joined([rate.CalculationReference, test]);
        _remarks.Add($"{row.Place}: {test}.");
        Resettle(rate, fromEvidence: !row.StatesFigure, row);
    }

    private async Task MergeGroupAsync(List<RateRow> group)
    {
        var rows = WithoutRepeats(group);
        if (rows is [{ Published.Mode: null }])
        {
            group.Skip(1).ToList().ForEach(row => row.Rate = rows[0].Rate with { });
            return;
        }

        var first = rows[0];
        var areModes = first.StatesFigure && rows.Exists(row => row.Published.Mode is not null);
        var merged = first.Rate with
        {
            Note = Joined(rows.Select(row => row.Rate.Note)),
            DataFrom = rows.Min(row => row.Rate.DataFrom),
            DataUntil = rows.Max(row => row.Rate.DataUntil),
            IssuedOn = rows.Max(row => row.Rate.IssuedOn),
            ImportedFrom = $"{first.Place.File}, {RateRow.Numbers(rows)}",
        };
        var outcome =
            Disagreement(rows, areModes) is { } fault ? MergeOutcome.Refused(fault)
            : areModes ? ModeSum.Add(rows, merged)
            : await LotPool.PoolAsync(rows, merged, factors);
        var subject = $"{RateRow.Numbers(rows)} of {CellText.Quote(first.Subject)}";
        if (outcome.IsRefused)
        {
            _problems.Add(new Problem($"{subject} {outcome.Words}", first.Place.File, rows[^1].Place.Row));
            return;
        }

        var workings = rows.Select(row => row.Rate.CalculationReference);
        merged.CalculationReference = Joined([$"{subject} {outcome.Words}", .. workings]);
        Resettle(merged, fromEvidence: merged.FailureRate == 0, first);
        _remarks.Add($"{first.Place.File}: {subject} {outcome.Words}.");
        group.ForEach(row => row.Rate = merged);
    }

    /// <summary>
    /// A figure that is printed twice says nothing new. Two lots may well be alike, unless they have one name.
    /// </summary>
    private List<RateRow> WithoutRepeats(List<RateRow> group)
    {
        var isOneFigure = group[0].StatesFigure && group.DistinctBy(StatementOf).Count() == 1;
        var rows = group
            .DistinctBy(row =>
                isOneFigure || row.Published.Lot is not null || row.Stated.Rate.ComponentHours is null
                    ? StatementOf(row)
                    : row
            )
            .ToList();
        if (group.Except(rows).ToList() is [_, ..] repeats)
        {
            _remarks.Add(
                $"{group[0].Place.File}: said in an earlier row, and not counted again: {RateRow.Numbers(repeats)}."
            );
        }

        return rows;

        static object StatementOf(RateRow row) => (Json.WriteSparse(row.Stated.Rate), row.Published);
    }

    private static string? Disagreement(List<RateRow> rows, bool areModes)
    {
        if (!areModes && rows.Exists(row => row.Rate is { ComponentHours: null } or { Failures: null }))
        {
            return "are neither test lots nor failure modes, and nothing would choose between them. Keep one row; "
                + "or give each its hours and failures, its failure_mode, or a source or date of its own.";
        }

        string[] free = areModes ? OfEachRow : [.. OfEachRow, "stated_at_c", "stated_ambient_c", "issued_on"];
        foreach (var property in RowBinder<RateStatement>.Properties.Where(it => !free.Contains(it.Column.Name)))
        {
            var name = property.Column.Name;
            var values = rows.Select(row => property.Get(row.Rate)).DistinctBy(CsvText.Format).ToList();
            if (values.Count > 1)
            {
                return $"differ in {name}, so they cannot be {(areModes ? "summed" : "pooled")}. "
                    + "Make them agree, or keep one row.";
            }

            var isOfOneRow = name is "lower_limit_fit" or "upper_limit_fit" || (areModes && name == "mode_shares");
            if (isOfOneRow && values[0] is not null)
            {
                return $"state {name}, which would not hold for their sum. Leave it unread with --map {name}=";
            }
        }

        return null;
    }

    private static string? Joined(IEnumerable<string?> texts) =>
        string.Join("; ", texts.OfType<string>().Distinct()) is { Length: > 0 } text
            ? Figures.Shorten(text, 4000)
            : null;

    private void Resettle(Rate rate, bool fromEvidence, RateRow row)
    {
        rate.FailureRate = fromEvidence ? 0 : rate.FailureRate;
        RateFigure.Settle(rate, row.Place, _problems);
    }
}

/// <summary>What became of some rows, or why nothing could. The words follow "rows 2, 3 of X1".</summary>
internal sealed record MergeOutcome(string Words, bool IsRefused = false)
{
    public static MergeOutcome Refused(string words) => new(words, IsRefused: true);
}
