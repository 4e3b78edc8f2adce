using Reliability.Data.Importing;

namespace Reliability.Data.Tests.Importing;

/// <summary>What a header carries: a unit, a scale, conditions and footnote marks.</summary>
public class HeaderTests
{
    private const HeaderStates All = HeaderStates.Temperature | HeaderStates.Confidence | HeaderStates.ActivationEnergy;

    private static readonly Column[] Columns =
    [
        new("part_number"),
        new("hours", ColumnKind.Number, "hrs", "device hours", "time")
        {
            Unit = "h",
            HeaderMayState = HeaderStates.Temperature,
        },
        new("fit", ColumnKind.Number) { Unit = Column.AnyUnit, HeaderMayState = All },
        new("failures", ColumnKind.Integer),
        new("ambient_c", ColumnKind.Number) { Unit = "°C" },
        new("self_heating_k", ColumnKind.Number) { Unit = "K" },
        new("power_w", ColumnKind.Number) { Unit = "W" },
    ];

    [Theory]
    [InlineData("hours", "HRS (K)", 2e3)]
    [InlineData("hours", "HRS (K) @ 125C", 2e3)]
    [InlineData("hours", "K device hours at +125°C", 2e3)]
    [InlineData("hours", "hours_k", 2e3)]
    [InlineData("hours", "Device hours (x1000)", 2e3)]
    [InlineData("hours", "Device hours × 1,000", 2e3)]
    [InlineData("hours", "Device hours ('000)", 2e3)]
    [InlineData("hours", "Device hours (1000s)", 2e3)]
    [InlineData("hours", "Device hours in thousands", 2e3)]
    [InlineData("hours", "Millions of device hours", 2e6)]
    [InlineData("hours", "Device hours (M)", 2e6)]
    [InlineData("hours", "Time (10^6 h)", 2e6)]
    [InlineData("hours", "Time [10⁶ h]", 2e6)]
    [InlineData("hours", "Time (1E9 hours)", 2e9)]
    [InlineData("hours", "Time (Mhrs)", 2e6)]
    [InlineData("hours", "Time (k days)", 48e3)]
    [InlineData("hours", "Time (months)", 1460)]
    [InlineData("hours", "Hours (1)", 2)]
    [InlineData("hours", "Hours (K) (Note 2)", 2e3)]
    [InlineData("hours", "Hours (K)*", 2e3)]
    [InlineData("hours", "Hours² (K)", 2e3)]
    [InlineData("failures", "Failures [1, 2]", 2)]
    [InlineData("failures", "Failures 1)", 2)]
    [InlineData("failures", "Failures (thousands)", 2e3)]
    [InlineData("ambient_c", "Ambient (K)", -271.15)]
    [InlineData("self_heating_k", "Self heating (K)†", 2)]
    [InlineData("self_heating_k", "self_heating_k", 2)]
    public void A_unit_or_scale_is_applied_with_and_without_map(string column, string header, double expected)
    {
        Assert.Equal(expected, Open(header).Rows.Single().Number(column));
        Assert.Equal(expected, Open(header, column).Rows.Single().Number(column));
    }

    [Theory]
    [InlineData("hours", "TESTED HRS (K) @ 125C", 2e3)]
    [InlineData("hours", "Days in service", 48)]
    [InlineData("hours", "Drive days (K)", 48e3)]
    [InlineData("hours", "Months on test", 1460)]
    [InlineData("hours", "khrs tested", 2e3)]
    [InlineData("hours", "Hours this year (h)", 2)]
    [InlineData("power_w", "mW dissipated", 0.002)]
    [InlineData("failures", "Fails at 1000 h", 2)]
    public void Under_map_a_unit_counts_wherever_it_stands(string column, string header, double expected) =>
        Assert.Equal(expected, Open(header, column).Rows.Single().Number(column));

    [Theory]
    [InlineData("hours", "Time (M)")]
    [InlineData("hours", "Time m")]
    [InlineData("hours", "Hours per day")]
    [InlineData("hours", "Cycles to failure")]
    [InlineData("hours", "K hours (millions)")]
    [InlineData("hours", "Hours (55)")]
    [InlineData("hours", "Hours @ 125C / 150C")]
    [InlineData("hours", "Hours (-40 to 85°C)")]
    [InlineData("failures", "Failures per million")]
    [InlineData("failures", "Failures per 1000")]
    [InlineData("failures", "Failures x1000")]
    public void What_cannot_be_applied_is_refused(string column, string header) =>
        Assert.Equal(header, Assert.Throws<RefusedException>(() => Open(header, column)).Problems.Single().Column);

    [Theory]
    [InlineData("FIT (55°C)", 55, false, null, null)]
    [InlineData("FIT （55°C）（1）", 55, false, null, null)]
    [InlineData("FIT @ 55 C", 55, false, null, null)]
    [InlineData("fit_at_55c", 55, false, null, null)]
    [InlineData("FIT at 131 °F", 55, false, null, null)]
    [InlineData("FIT @ 328.15 K", 55, false, null, null)]
    [InlineData("FIT (Tj = -10 deg C)", -10, false, null, null)]
    [InlineData("FIT (Ta=40℃)¹", 40, true, null, null)]
    [InlineData("FIT (60% UCL, 55°C, Ea = 0,7 eV)", 55, false, 0.6, 0.7)]
    [InlineData("FIT @ 55°C and 90 % confidence", 55, false, 0.9, null)]
    public void Conditions_are_read(string header, double celsius, bool isAmbient, double? level, double? energyEv)
    {
        foreach (var table in new[] { Open(header), Open(header, "fit") })
        {
            var stated = table.HeaderConditions("fit");

            Assert.Equal((celsius, isAmbient), (stated.TemperatureC.Value, stated.IsAmbient));
            Assert.Equal((level, energyEv), (stated.ConfidenceLevel, stated.ActivationEnergyEv));
            Assert.Null(table.HeaderUnit("fit"));
            Assert.Empty(table.Warnings);
        }
    }

    [Theory]
    [InlineData("power_w", "Power @ 70°C", "the temperature in the header")]
    [InlineData("hours", "Hours @ 5V", "the condition \"5V\" in the header")]
    public void A_condition_that_the_column_cannot_take_is_named(string column, string header, string warning)
    {
        Assert.Equal([header], Open(header).UnmappedHeaders);
        Assert.Contains(warning, Open(header, column).Warnings.Single());
    }

    private static Table Open(string header, string mappedTo = null) =>
        Table.Open(
            TableSource.FromText("t.csv", $"part_number,\"{header}\"\nX,2\n"),
            Columns,
            TableOptions.FromWords(mappedTo is null ? null : [$"{mappedTo}={header}"], null, null, null, null)
        );
}
