using Reliability.Data.Importing;

namespace Reliability.Data.Boms;

/// <summary>
/// The sheet on which a person corrects or confirms the guesses.
/// It is a complete BOM, which <see cref="BomReader"/> reads again.
/// </summary>
public static class BomReview
{
    private static readonly string[] Leading =
    [
        "designators",
        "quantity",
        "component_type",
        "guessed_type",
        "guess_is_sure",
        "guess_evidence",
        "value",
        "part_number",
        "manufacturer",
        "footprint",
        "description",
        "fitted",
        "line_number",
    ];

    /// <summary>
    /// Unclassified lines first, then assumed, sure, stated and unfitted ones; within each, the most parts first.
    /// </summary>
    public static Sheet Build(IReadOnlyList<BomLine> lines) =>
        BomWriter.ToSheet("Review", [.. lines.OrderBy(Certainty).ThenByDescending(line => line.Quantity)], Leading);

    /// <summary>Whether a fitted line has neither a stated type nor a sure guess.</summary>
    public static bool IsDoubtful(BomLine line) => Certainty(line) < 2;

    private static int Certainty(BomLine line) =>
        line switch
        {
            { Fitted: false } => 4,
            { ComponentType: not null } or { SubAssembly: not null } => 3,
            { GuessedType: null } => 0,
            { GuessIsSure: true } => 2,
            _ => 1,
        };
}
