using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>
/// What the user says about a file of field data. A value stands in where the file has no such column, or an empty
/// cell.
/// </summary>
public sealed record FieldImportOptions
{
    /// <summary>
    /// <c>totals</c>, <c>lifetimes</c>, <c>chart</c>, <c>units</c> or <c>returns</c>. Null: told from the headers.
    /// </summary>
    public string? Kind { get; init; }

    public string? PartNumber { get; init; }

    public string? Manufacturer { get; init; }

    public string? ComponentType { get; init; }

    /// <summary>Names a population, such as a site or a lot. Batches add up, and never revise one another.</summary>
    public string? Batch { get; init; }

    /// <summary>For totals: 2025, 2025-H1, 2025-Q1, 2025-03 or 2025-01-01..2025-03-31.</summary>
    public string? Period { get; init; }

    /// <summary><c>field</c> (default) or <c>test</c>.</summary>
    public string? Basis { get; init; }

    public string? Assembly { get; init; }

    /// <summary>For units and charts: the day up to which hours and returns are known.</summary>
    public DateOnly? Cutoff { get; init; }

    /// <summary>For units and charts: returns are seen for this long from the start of service.</summary>
    public double? WarrantyMonths { get; init; }

    /// <summary>
    /// For units: the revision of the assembly that they were built to. Null: the one in force at their first import.
    /// </summary>
    public double? Revision { get; init; }

    /// <summary>Default: 24, with a warning.</summary>
    public double? HoursPerDay { get; init; }

    public double? AmbientC { get; init; }

    public string? Environment { get; init; }

    /// <summary>
    /// The file's words for findings, each with the finding that it means. The word <c>blank</c> stands for an empty
    /// cell.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Findings { get; init; }

    /// <summary>How to read the file. Its <see cref="TableOptions.MaxBytes"/> is not used: rows are streamed.</summary>
    public TableOptions Table { get; init; } = new();

    /// <summary>Does all the work and reports it, but stores nothing, not even the job.</summary>
    public bool DryRun { get; init; }

    /// <summary>Refuses a value out of range, and an option that this kind of file has no use for.</summary>
    internal void Check(string kind)
    {
        var uses = FieldImportOption.All.Where(option => option.Kinds is not null).ToList();
        (bool Found, string Message)[] faults =
        [
            .. uses.Select(option =>
                (
                    option.ValueIn(this) is not null && !option.Kinds!.Contains(kind, StringComparison.Ordinal),
                    $"{option.Switch} goes with {option.Kinds}, and this file is read as {kind}. Leave it out."
                )
            ),
            .. uses.Select(option =>
                (
                    option.ValueIn(this) is string text && string.IsNullOrWhiteSpace(text),
                    $"{option.Switch} is empty. Give a value, or leave it out."
                )
            ),
            (Basis is not (null or "field" or "test"), "--basis must be field or test."),
            (
                Period is not null && FieldData.Period.Parse(Period) is null,
                $"--period \"{Period}\" is no period. {FieldData.Period.Advice}"
            ),
            (!IsWhole(WarrantyMonths, 1200), "--warranty-months must be a whole number from 1 to 1200."),
            (!IsWhole(Revision, 1e9), "--revision must be the number of a revision: see reldb bom list."),
            (HoursPerDay is not (null or (> 0 and <= 24)), "--hours-per-day must be above 0 and at most 24."),
            (
                AmbientC is not (null or (> -273 and <= 1000)),
                "--ambient must be a temperature in °C above -273 and at most 1000."
            ),
            (
                kind == "units" && Cutoff is null,
                "Units need --cutoff DATE: the day up to which their returns are known, such as the day of the export."
            ),
            (
                Cutoff > EvidenceFile.LatestDay,
                "--cutoff lies in the future, which would count hours that have not been run. "
                    + "Give the day of the export."
            ),
        ];
        RefusedException.ThrowIfAny([
            .. faults.Where(fault => fault.Found).Select(fault => new Problem(fault.Message)),
        ]);
    }

    private static bool IsWhole(double? value, double highest) =>
        value is not { } number || (double.IsInteger(number) && number >= 1 && number <= highest);
}
