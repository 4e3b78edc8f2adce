namespace Reliability.Data.Storage;

/// <summary>A foreign key from <paramref name="property"/> to the key of <paramref name="target"/>.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
internal sealed class ReferencesAttribute(string property, Type target) : Attribute
{
    public string Property => property;

    public Type Target => target;

    /// <summary>The target's unique property, where that is not its primary key.</summary>
    public string? TargetProperty { get; set; }
}

/// <summary>A check constraint over several columns.</summary>
/// <param name="name">The constraint's name within its table.</param>
/// <param name="sql">The condition.</param>
/// <param name="advice">What to tell a user whose row breaks it.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
internal sealed class CheckAttribute(string name, string sql, string advice) : Attribute
{
    public string Name => name;

    public string Sql => sql;

    public string Advice => advice;
}

/// <summary>The column's default, for people who insert with SQL.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SqlDefaultAttribute(string sql) : Attribute
{
    public string Sql => sql;
}

/// <summary>A stored generated column.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class GeneratedAttribute(string sql) : Attribute
{
    public string Sql => sql;
}
