using System.Globalization;

namespace Reliability.Data.Validation;

/// <summary>
/// A number between two finite limits. Having both limits also shuts out NaN and infinity, in C# and in SQL.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
public class WithinAttribute(double lowest, double highest) : RuleAttribute
{
    public double Lowest => lowest;

    public double Highest => highest;

    public bool ExcludeLowest { get; set; }

    public bool ExcludeHighest { get; set; }

    public override string Expectation =>
        $"{(ExcludeLowest ? "above" : "at least")} {Text(lowest)} "
        + $"and {(ExcludeHighest ? "below" : "at most")} {Text(highest)}";

    public override bool Allows(object value)
    {
        var number = Convert.ToDouble(value, CultureInfo.InvariantCulture);
        return (ExcludeLowest ? number > lowest : number >= lowest)
            && (ExcludeHighest ? number < highest : number <= highest);
    }

    public override string ToSql(string column) =>
        $"{column} {(ExcludeLowest ? ">" : ">=")} {Text(lowest)} "
        + $"AND {column} {(ExcludeHighest ? "<" : "<=")} {Text(highest)}";

    private static string Text(double limit) => limit.ToString("G10", CultureInfo.InvariantCulture);
}

/// <summary>A temperature in °C. The equations of IEC 61709 put absolute zero at -273.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class CelsiusAttribute : WithinAttribute
{
    public CelsiusAttribute()
        : base(-273, 1000) => ExcludeLowest = true;

    public override string Expectation => "a temperature in °C above absolute zero (-273) and at most 1000";
}

/// <summary>A quantity above zero.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class PositiveAttribute : WithinAttribute
{
    public PositiveAttribute()
        : base(1e-30, 1e18) { }

    public override string Expectation => "a number above 0 (from 1e-30 to 1e18)";
}

/// <summary>A quantity that may be zero.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class NotNegativeAttribute() : WithinAttribute(0, 1e18)
{
    public override string Expectation => "a number from 0 to 1e18";
}
