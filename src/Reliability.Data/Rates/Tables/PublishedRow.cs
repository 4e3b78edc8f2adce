namespace Reliability.Data.Rates;

/// <summary>What a row of a published table says beside the rate that it states.</summary>
/// <param name="Lot">The name of its test lot.</param>
/// <param name="HoursAtC">The temperature of its hours, where that is not the rate's.</param>
/// <param name="Mode">The one failure mode that it is about, in lower case.</param>
/// <param name="ModeShare">That mode's share.</param>
internal sealed record PublishedRow(string? Lot, double? HoursAtC, string? Mode, double? ModeShare)
{
    public static PublishedRow Plain { get; } = new(null, null, null, null);
}
