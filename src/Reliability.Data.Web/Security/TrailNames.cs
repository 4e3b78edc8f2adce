namespace Reliability.Data.Web.Security;

/// <summary>What the audit trail calls a caller. <c>engine.names_of</c> reads these forms.</summary>
internal static class TrailNames
{
    private const string TokenPrefix = "token:";

    public static string OfKey(string name) =>
        name.StartsWith(TokenPrefix, StringComparison.OrdinalIgnoreCase) ? $"key:{name}" : name;

    /// <summary>Many providers let a user choose the name, so the subject goes with it.</summary>
    public static string OfToken(string subject, string? userName)
    {
        var plain = subject.Replace("(", "%28", StringComparison.Ordinal).Replace(")", "%29", StringComparison.Ordinal);
        return string.IsNullOrWhiteSpace(userName) ? TokenPrefix + plain : $"{TokenPrefix}{userName} ({plain})";
    }
}
