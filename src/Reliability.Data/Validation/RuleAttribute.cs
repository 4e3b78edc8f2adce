namespace Reliability.Data.Validation;

/// <summary>
/// A rule for one column, stated once: it becomes the column's check constraint, and it words the error
/// that an import gives before the database is asked.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
public abstract class RuleAttribute : Attribute
{
    /// <summary>What the rule asks for, to follow "must be".</summary>
    public abstract string Expectation { get; }

    public abstract bool Allows(object value);

    /// <summary>The rule as a SQL condition on <paramref name="column"/>.</summary>
    public abstract string ToSql(string column);
}
