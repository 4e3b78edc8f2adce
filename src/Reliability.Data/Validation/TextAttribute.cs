namespace Reliability.Data.Validation;

/// <summary>Text that is not blank and has a greatest length.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class TextAttribute(int longest = 4000) : RuleAttribute
{
    public int Longest => longest;

    public override string Expectation => $"text of 1 to {longest} characters";

    public override bool Allows(object value) =>
        value is string text
        && !string.IsNullOrWhiteSpace(text)
        && text.Length <= longest
        && !text.Contains('\0', StringComparison.Ordinal);

    public override string ToSql(string column) => $"btrim({column}) <> '' AND length({column}) <= {longest}";
}
