namespace Reliability.Data.Importing;

/// <summary>A property that no file may set.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class NotImportedAttribute : Attribute;

/// <summary>Other headers for a property's column, best first.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class AliasesAttribute(params string[] headers) : Attribute
{
    public IReadOnlyList<string> Headers => headers;
}
