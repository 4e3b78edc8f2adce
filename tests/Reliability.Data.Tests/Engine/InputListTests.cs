using Reliability.Data.Catalog;
using Reliability.Data.FieldData;
using Reliability.Data.Rates;
using Reliability.Data.Tests.Support;

namespace Reliability.Data.Tests.Engine;

/// <summary>The library's lists of inputs say what the engine does.</summary>
public class InputListTests : DatabaseTest
{
    private static readonly Dictionary<string, string> Values = new()
    {
        ["voltage_ratio"] = "0.3",
        ["voltage_v"] = "15",
        ["current_ratio"] = "0.3",
        ["current_a"] = "0.3",
        ["cycles_per_hour"] = "5",
        ["stress_region"] = "3",
        ["load"] = "inductive",
        ["supply"] = "ac",
    };

    [Fact]
    public async Task The_stresses_of_evidence_are_the_engines_without_the_temperatures()
    {
        string[] temperatures = ["ambient_c", "temperature_rise_k", "theta_op_c", "self_heating_k"];

        // A parts count uses these two as well, so they are no stresses to the engine.
        string[] ofEveryMethod = ["duty", "application"];

        var engines = await Database.ReadAsync(session =>
            session.ColumnAsync<string>("SELECT unnest(engine.names_in(engine.stress_inputs()))")
        );

        Assert.Equal(engines.Except(temperatures).Concat(ofEveryMethod).Order(), UnusedStresses.Stresses.Order());
    }

    [Fact]
    public async Task A_rates_condition_is_refused_for_the_very_types_whose_conversion_leaves_it_unused()
    {
        var types = await Database.ReadAsync(session =>
            session.QueryAsync<ComponentType>(
                """
                SELECT DISTINCT ON (voltage_model, current_model, contact_model, heats_with_power,
                    reference_cycles_per_hour IS NULL) *
                FROM data.component_type WHERE assumed_member IS NULL AND code <> 'non-electrical'
                ORDER BY voltage_model, current_model, contact_model, heats_with_power,
                    reference_cycles_per_hour IS NULL, code
                """
            )
        );
        var cases = types
            .SelectMany(type =>
                StatedConditions.Conditions.Select(condition =>
                    (type.Code, condition.Column, IsUsed: condition.IsUsed(type))
                )
            )
            .Select(one => (Part: $"part_number={one.Code}/{one.Column} component_type={one.Code}", one))
            .ToList();
        await RestoreRates([
            .. cases.Select(pair => $"{pair.Part} failure_rate=1 {pair.one.Column}={Values[pair.one.Column]}"),
        ]);
        const string Ratings = "rated_voltage_v=50 rated_current_a=1 rated_power_w=1 resistance_ohm=10";

        var result = await Predict(Csv([.. cases.Select(pair => $"{pair.Part} quantity=1 pins=2 {Ratings}")]));

        Assert.All(result.Lines, line => Assert.Equal("lab", line.Source));
        var differences = cases
            .Zip(result.Lines, (pair, line) =>
                (pair.one, Unused: line.Unused.Select(unused => (unused.Input, unused.Why)))
            )
            .Where(both =>
                both.one.IsUsed
                == both.Unused.Any(unused => unused.Input == both.one.Column && unused.Why.Contains("no factor"))
            )
            .Select(both => both.one);
        Assert.Equal("", string.Join('\n', differences), ignoreAllWhiteSpace: true);
    }
}
