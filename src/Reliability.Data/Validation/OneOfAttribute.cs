namespace Reliability.Data.Validation;

/// <summary>A word from a fixed list.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class OneOfAttribute(params string[] words) : RuleAttribute
{
    public IReadOnlyList<string> Words => words;

    public override string Expectation => $"one of {string.Join(", ", words)}";

    public override bool Allows(object value) => words.Contains(value);

    public override string ToSql(string column) =>
        $"{column} IN ({string.Join(", ", words.Select(word => $"'{word}'"))})";
}
