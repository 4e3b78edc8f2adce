using System.Globalization;
using System.Text.RegularExpressions;

namespace Reliability.Data.Importing;

/// <summary>The kinds of condition that a header can state for all of its cells.</summary>
[Flags]
internal enum HeaderStates
{
    Nothing = 0,
    Temperature = 1,
    Confidence = 2,
    ActivationEnergy = 4,
}

/// <summary>The conditions in a header, as in "FIT (55°C, 60% CL)" or "Device hours @ Tj = 125C".</summary>
internal sealed partial record HeaderConditions
{
    private const RegexOptions Plainly = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;
    private const string Lead = @"((@|(?<![a-z])(at|bei|with))[\s_]*)?";
    private const string Figure = @"(?<![\d.^])(?<figure>[+\-−]?\d+([.,]\d+)?)\s*";
    private const string Level = @"(u?cl|c\.l\.|conf(idence|\.)?(\s*(level|limit))?)";

    public static HeaderConditions None { get; } = new();

    public double? TemperatureC { get; init; }

    /// <summary>Whether the header calls that temperature an ambient one, as "Ta = 55 °C" does.</summary>
    public bool IsAmbient { get; init; }

    /// <summary>From 0 to 1.</summary>
    public double? ConfidenceLevel { get; init; }

    public double? ActivationEnergyEv { get; init; }

    public HeaderStates Stated { get; private init; }

    /// <summary>What the header states twice, as a range of temperatures does. None of it is read.</summary>
    public HeaderStates Repeated { get; private init; }

    /// <summary>The conditions, and the header without them.</summary>
    public static (HeaderConditions Conditions, string Name) Split(string header)
    {
        if (!header.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return (None, header);
        }

        var (stated, repeated, rest) = (HeaderStates.Nothing, HeaderStates.Nothing, header);
        var temperature = Take(Temperature(), HeaderStates.Temperature);
        var conditions = new HeaderConditions
        {
            TemperatureC = temperature is null ? null : Celsius(temperature),
            IsAmbient = temperature?.Groups["ambient"].Success ?? false,
            ConfidenceLevel = FigureOf(Take(Confidence(), HeaderStates.Confidence)) / 100,
            ActivationEnergyEv = FigureOf(Take(Energy(), HeaderStates.ActivationEnergy)),
            Stated = stated,
            Repeated = repeated,
        };
        return stated == HeaderStates.Nothing ? (None, header) : (conditions, Tidy(rest));

        Match? Take(Regex pattern, HeaderStates kind)
        {
            var found = pattern.Matches(rest);
            var isOne = found is [var only] && !only.Groups["range"].Success;
            stated |= found.Count > 0 ? kind : HeaderStates.Nothing;
            repeated |= found.Count > 0 && !isOne ? kind : HeaderStates.Nothing;
            rest = pattern.Replace(rest, " ");
            return isOne ? found[0] : null;
        }
    }

    /// <summary>Clears away the commas and brackets that stood around what was taken out of a header.</summary>
    public static string Tidy(string rest) => Leftovers().Replace(rest, "").Trim(' ', '_', ',', ';');

    private static double? Celsius(Match temperature) =>
        Units
            .Conversion(temperature.Groups["unit"].Value.ToUpperInvariant(), "°C")
            ?.Apply(FigureOf(temperature)!.Value);

    private static double? FigureOf(Match? match) =>
        match is null
            ? null
            : double.Parse(
                match.Groups["figure"].Value.Replace(',', '.').Replace('−', '-'),
                CultureInfo.InvariantCulture
            );

    // Kelvin only after "@" or "at", because "100K" is a count.
    [GeneratedRegex(
        Lead
            + @"((?<![a-z])((?<ambient>t_?a(mb)?|ambient)|t_?j|junction|t)\s*[=:]?\s*)?"
            + @"(?<range>[+\-−]?\d+\s*(to|bis|\.\.+|…|[-–/~])\s*)?"
            + Figure
            + @"((deg(rees?)?\.?\s*|[°º˚]\s*)?(?<unit>[cf℃℉])|(?<=(@|at)\s*[\d.]+\s*)(?<unit>k))(?![a-z\d/])"
            + @"(\s*((?<ambient>ambient|t_?a(mb)?)|junction|t_?j)(?![a-z]))?",
        Plainly
    )]
    private static partial Regex Temperature();

    [GeneratedRegex(Lead + $@"((?<![a-z]){Level}\s*[=:]?\s*)?" + Figure + $@"%(?!\s*/)(\s*{Level}(?![a-z]))?", Plainly)]
    private static partial Regex Confidence();

    [GeneratedRegex(Lead + @"((?<![a-z])e_?a\s*[=:]?\s*)?" + Figure + "ev(?![a-z])", Plainly)]
    private static partial Regex Energy();

    [GeneratedRegex(@"[(\[]([\s,;&/]|and|in)*[)\]]|(?<=[(\[])[\s,;]+|[\s,;]+(?=[)\]])|([\s,;&]|\band\b)+$", Plainly)]
    private static partial Regex Leftovers();
}
