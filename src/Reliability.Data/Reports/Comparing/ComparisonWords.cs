using Reliability.Data.Prediction;
using static Reliability.Data.Figures;

namespace Reliability.Data.Reports;

/// <summary>A family's common parts under each handbook.</summary>
internal sealed record FamilyRow(string Family, long Parts, IReadOnlyList<double> Fits);

/// <summary>The lines of one type that a handbook leaves unrated for one reason.</summary>
internal sealed record GapRow(string Handbook, long Parts, string Lines, string Why);

/// <summary>The words and rows of a comparison that the terminal, the page and the reports share.</summary>
internal static class ComparisonWords
{
    private const int MostNames = 6;

    public static string CommonName(this HandbookComparison comparison) =>
        $"the {Count(comparison.Totals[0].CommonParts, "part")} that every handbook rates";

    /// <summary>Why the whole totals must not be compared. Null where all are complete.</summary>
    public static string? Caveat(this HandbookComparison comparison)
    {
        var totals = comparison.Totals;
        if (totals.All(total => total.RatedParts + total.UnratedParts == 0))
        {
            return "No fitted electrical part is listed, so there is nothing to compare.";
        }

        if (totals[0].CommonParts == 0)
        {
            return "No part has a rate under every one of these handbooks, so they cannot be compared.";
        }

        if (totals.All(total => total.Complete))
        {
            return null;
        }

        return totals.All(total => total.RatedParts == total.CommonParts)
            ? "Every handbook leaves the same parts unrated, so each total is a lower bound."
            : "The whole totals cover different parts, so do not compare them. An incomplete one is a lower bound.";
    }

    public static IEnumerable<(string Name, object? Value)> Conditions(this HandbookComparison comparison)
    {
        var (request, settings) = (comparison.Request, comparison.Request.Settings);
        var unless = settings.Profile is null
            ? "unless a line states its own"
            : "unless a line or phase states its own";
        string Assumed(object? given) => given is null ? " (assumed)" : "";
        return
        [
            ("Ambient temperature", $"{Number(request.AmbientC)} °C{Assumed(settings.AmbientC)}, {unless}"),
            ("Environment", $"{request.Environment}{Assumed(settings.Environment)}, {unless}"),
            ("Mission profile", settings.Profile),
            ("Load", settings.Load is { } load ? $"{Number(load)} times what each line states" : null),
            ("Solder joints and board", settings.SolderJoints == true ? "added (B.3.1)" : "not added"),
            ("Policy", settings.Policy),
            ("Purpose", settings.Purpose),
            ("Data as of", Moment(comparison.Totals[0].AsOf)),
        ];
    }

    /// <summary>What a reader must know to weigh the figures.</summary>
    public static IEnumerable<string> Remarks(this HandbookComparison comparison)
    {
        var (totals, first) = (comparison.Totals, comparison.Totals[0]);
        if (comparison.SetAside.Count > 0)
        {
            yield return $"The prediction is held to {string.Join(" and ", comparison.SetAside)}. "
                + "The comparison is not, and is by parts stress.";
        }

        if (first.CommonParts > 0 && totals.Any(total => total.RatedParts > total.CommonParts))
        {
            var shares = totals
                .Where(total => total.TotalFit > 0)
                .Select(total => $"{Percent(total.CommonFit!.Value / total.TotalFit!.Value)} under {total.Handbook}");
            yield return $"Of the FIT that is rated, the common parts carry {string.Join(", ", shares)}.";
        }

        foreach (var caveat in totals.SelectMany(total => total.Caveats).Distinct())
        {
            yield return caveat;
        }

        yield return first.SharedParts == 0
            ? "None of the common parts has a rate of the team or of a manufacturer under every handbook."
            : $"{Number(first.SharedFit)} FIT of each figure, for {Count(first.SharedParts, "part")}, "
                + "is the team's or manufacturers' data, which is the same under every handbook.";
        yield return first.TimeBasis == "calendar"
            ? "All figures are per calendar hour, idle phases included. A handbook without a model of unpowered "
                + "parts takes the phase's idle factor."
            : "All figures are per operating hour. The assembly is taken as always powered, so a handbook that "
                + "counts calendar hours, as FIDES does, counts the same ones.";
        if (totals.Any(total => total.PartsWithJoints != first.PartsWithJoints))
        {
            var counts = totals.Select(total => $"{Number(total.PartsWithJoints)} under {total.Handbook}");
            yield return "Some rates include the part's solder joints, which is part of the difference. "
                + $"Of the common parts, those are {string.Join(", ", counts)}.";
        }

        yield return "Where a line states no temperature or stress, each handbook takes usual values of its own, "
            + "which can be much of the difference. State them for the families that differ most.";
        yield return "Each figure is the sum of its parts' failure rates, whatever redundancy there is.";
    }

    /// <summary>The families by their spread. All beyond <paramref name="most"/> become one.</summary>
    public static List<FamilyRow> Families(this HandbookComparison comparison, int most = int.MaxValue - 1)
    {
        var totals = comparison.Totals;
        FamilyRow RowOf(string name, Range places) =>
            new(
                name,
                totals[0].Families.Take(places).Sum(family => family.Parts),
                [.. totals.Select(total => total.Families.Take(places).Sum(family => family.Fit))]
            );

        var rows = totals[0].Families.Select((family, place) => RowOf(family.Family, place..(place + 1))).ToList();
        return rows.Count <= most + 1 ? rows : [.. rows[..most], RowOf($"{rows.Count - most} other families", most..)];
    }

    public static IEnumerable<GapRow> Gaps(this HandbookComparison comparison) =>
        comparison.Totals.SelectMany(total =>
            total
                .Unrated.GroupBy(Why)
                .Select(lines => new GapRow(total.Handbook, lines.Sum(line => line.Quantity), Names(lines), lines.Key))
                .OrderByDescending(row => row.Parts)
        );

    public static string Why(UnratedLine line) =>
        line.RiskAcceptedBecause is { } because ? $"{line.Why}; risk accepted: {because}" : line.Why;

    public static string Label(UnratedLine line)
    {
        var name =
            line.Designators.Count > 0
                ? string.Join(' ', line.Designators)
                : line.PartNumber ?? line.Value ?? line.ComponentType ?? $"line {line.Path[^1]}";
        return line.Location is null ? name : $"{line.Location}/{name}";
    }

    public static string Ratio(HandbookTotal total) => total.CommonRatio is { } ratio ? $"{Number(ratio)} ×" : "";

    /// <summary>Each source that any of the totals rests on, once.</summary>
    public static IEnumerable<SourceShare> Sources(this HandbookComparison comparison) =>
        comparison.Totals.SelectMany(total => total.Sources).DistinctBy(source => source.Source);

    private static string Names(IEnumerable<UnratedLine> lines) =>
        string.Join(", ", lines.Take(MostNames).Select(line => Shorten(Label(line), 30)))
        + (lines.Count() > MostNames ? $" and {Count(lines.Count() - MostNames, "more line")}" : "");
}
