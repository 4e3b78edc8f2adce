namespace Reliability.Data.Validation;

/// <summary>
/// The unit that a property's name carries, so that a cell such as "250 mW" can be converted to it:
/// °C, K, V, A, W, K/W, ohm, F, h, d, 1/h, eV, mm, bit, or % for a plain ratio ("50 %" is 0.5).
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class UnitAttribute(string symbol) : Attribute
{
    public string Symbol => symbol;
}
