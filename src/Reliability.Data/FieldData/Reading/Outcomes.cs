using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

internal enum Outcome
{
    Survived,
    Failed,

    /// <summary>It had failed when it was first looked at: left-censored.</summary>
    FoundFailed,

    /// <summary>It failed between two read-outs: interval-censored.</summary>
    FailedBetween,
}

/// <summary>Reads how the observation of a unit ended, from the columns status and censored.</summary>
internal sealed class Outcomes(Table table)
{
    private static readonly string[] Failed =
    [
        "f",
        "fail",
        "failed",
        "failure",
        "exact",
        "dead",
        "defective",
        "ausfall",
        "ausgefallen",
        "defekt",
    ];

    private static readonly string[] Survived =
    [
        "s",
        "c",
        "censored",
        "rightcensored",
        "right",
        "r",
        "suspended",
        "suspension",
        "survived",
        "survivor",
        "running",
        "working",
        "alive",
        "inservice",
        "ok",
        "pass",
        "passed",
        "zensiert",
        "intakt",
    ];

    /// <summary>Whether a status was a 1, a 0 or the like, which could be meant the other way round.</summary>
    public bool ReadFlags { get; private set; }

    public bool AreStated => table.Has("status") || table.Has("censored");

    /// <summary>Null, with a problem on the row, where it cannot be told.</summary>
    public Outcome? Read(TableRow row)
    {
        if (!table.Has("status"))
        {
            return OutcomeOf(!row.Needed("censored", row.Boolean("censored")));
        }

        var text = row.Text("status") ?? "";
        var key = CellText.Key(text);
        var flag = TableRow.ParseBoolean(text) ?? FlagIn(NumberText.Parse(text));
        var outcome = key switch
        {
            "left" or "leftcensored" or "l" => Outcome.FoundFailed,
            "interval" or "intervalcensored" or "i" => Outcome.FailedBetween,
            _ when Failed.Contains(key) => Outcome.Failed,
            _ when Survived.Contains(key) => Outcome.Survived,

            // F is "failed" beside S, but "false" beside T, so T is not accepted.
            "t" => null,
            _ => OutcomeOf(flag),
        };
        ReadFlags |= flag is not null && key != "f";
        if (outcome is null)
        {
            row.Refuse(
                "status",
                $"{CellText.Quote(text)} says neither failed nor survived. "
                    + "Write one of those, 1 and 0, or for read-outs left, interval and right."
            );
        }
        else if (outcome == OutcomeOf(row.Boolean("censored")))
        {
            row.Refuse("censored", "this contradicts the status. Correct one of them.");
        }

        return outcome;
    }

    // A spreadsheet may have given the column a number format: 1.00, or 1E+00.
    private static bool? FlagIn(NumberText number) =>
        number is { Unit: "", IsAmbiguous: false } && (number.WithPoint ?? number.WithComma) is (0 or 1) and var value
            ? value == 1
            : null;

    private static Outcome? OutcomeOf(bool? failed) =>
        failed switch
        {
            true => Outcome.Failed,
            false => Outcome.Survived,
            null => null,
        };
}
