using Reliability.Data.Catalog;
using Reliability.Data.Storage;

namespace Reliability.Data.Rates;

/// <summary>Holds the conditions that new rates state, or leave out, against the models of their types.</summary>
internal static class StatedConditions
{
    private static readonly string[] Semiconductors = ["ic", "transistor", "diode", "thyristor", "opto"];

    /// <summary>
    /// Each condition, and the types whose models can use it (5.2.2, 5.2.3, 5.2.5).
    /// InputListTests holds it to the engine.
    /// </summary>
    internal static readonly (
        string Column,
        Func<Rate, object?> Value,
        Func<ComponentType, bool> IsUsed
    )[] Conditions =
    [
        ("voltage_ratio", rate => rate.VoltageRatio, type => (type.VoltageModel ?? type.ContactModel) is not null),
        (
            "voltage_v",
            rate => rate.VoltageV,
            type => (type.VoltageModel ?? type.ContactModel) is not null || type.HeatsWithPower
        ),
        ("current_ratio", rate => rate.CurrentRatio, type => (type.CurrentModel ?? type.ContactModel) is not null),
        (
            "current_a",
            rate => rate.CurrentA,
            type => (type.CurrentModel ?? type.ContactModel) is not null || type.HeatsWithPower
        ),
        ("cycles_per_hour", rate => rate.CyclesPerHour, type => type.ReferenceCyclesPerHour is not null),
        ("stress_region", rate => rate.StressRegion, type => type.ContactModel is not null),
        ("load", rate => rate.Load, type => type.ContactModel is not null),
        ("supply", rate => rate.Supply, type => type.ContactModel is not null),
    ];

    /// <summary>Whether the type's own factors convert the rate. Another stress model brings its own.</summary>
    public static bool IsConvertedByType(Rate rate) => rate.StressModel == "iec-61709";

    /// <summary>
    /// Refuses a file's condition that the type has no model for. A rate that is entered singly keeps such a condition,
    /// with a warning. Also warns of a semiconductor without a temperature.
    /// </summary>
    public static async Task CheckAsync(Session session, List<RateRow> rows, List<string> warnings)
    {
        var types = await session.QueryAsync<ComponentType>("SELECT * FROM data.component_type");
        var problems = new List<Problem>();
        foreach (var ofType in rows.Where(row => IsConvertedByType(row.Rate)).GroupBy(row => row.ComponentType))
        {
            var family = types.FindAll(type => ComponentType.IsWithin(type.Code, ofType.Key));
            foreach (var (column, value, _) in Conditions.Where(condition => !family.Exists(condition.IsUsed.Invoke)))
            {
                if (ofType.FirstOrDefault(row => value(row.Rate) is not null) is not { } first)
                {
                    continue;
                }

                var fault = $"{ofType.Key} has no model for {column}, so the figure would hold whatever a line states.";
                if (first.Place.File is null)
                {
                    warnings.Add(fault);
                }
                else
                {
                    var remedy = $"Empty it for this type; or, to leave the whole column unread, give --map {column}=";
                    problems.Add(first.Place.Problem($"{fault} {remedy}", column));
                }
            }

            var rates = ofType.Select(row => row.Rate).Distinct().ToList();
            var bare = rates.Count(LacksTemperature);
            if (bare > 0 && Semiconductors.Contains(ofType.Key.Split('.')[0]))
            {
                warnings.Add(NoTemperature(bare, ofType.Key, family, isFile: ofType.First().Place.File is not null));
            }
        }

        RefusedException.ThrowIfAny([.. problems.OrderBy(problem => problem.Row)]);
    }

    private static bool LacksTemperature(Rate rate) =>
        rate is { SourceClass: not "handbook", StatedAtC: null, StatedAmbientC: null, ThetaRefC: null };

    private static string NoTemperature(int count, string code, List<ComponentType> family, bool isFile)
    {
        var type = family.Find(type => type.Code == code)!;
        var member = family.Find(other => other.Code == type.AssumedMember) ?? type;
        var celsius = member.ThetaRefC is { } reference ? $", {Figures.Number(reference)} °C" : "";
        var bySize = member.SizeMeasure is null ? "" : " or that of the part's size";
        return $"{count} rate(s) of {code} state no temperature: the figure is assumed to hold at the type's "
            + $"reference junction temperature{celsius}{bySize}. A figure that holds at a lower one comes out too low; "
            + $"most manufacturers' hold at 55 °C. Give {(isFile ? "--set stated_at_c=55" : "stated_at_c")}, "
            + "or what the source states.";
    }
}
