namespace Reliability.Data.Web.Security;

/// <summary>The least role for a page's handler. A handler that states none is closed to everybody.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class NeedsAttribute(string role) : Attribute
{
    /// <summary>For signing in.</summary>
    public const string Nobody = "nobody";

    public string Role => role;
}
