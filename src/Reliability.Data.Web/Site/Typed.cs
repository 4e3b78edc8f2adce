using System.Globalization;
using Reliability.Data.Importing;
using Reliability.Data.Prediction;

namespace Reliability.Data.Web.Site;

/// <summary>
/// What was typed into a form, or stands in the address.
/// Blank is null, and what cannot be read is refused, never passed over.
/// </summary>
internal sealed class Typed(HttpRequest request)
{
    /// <summary>The fields of <see cref="Settings"/>.</summary>
    public static readonly string[] SettingNames =
    [
        "ambient",
        "environment",
        "method",
        "source",
        "handbook",
        "policy",
        "purpose",
        "profile",
        "solder_joints",
        "load_factor",
        "mission_hours",
        "bound",
    ];

    /// <summary>The fields of <see cref="Table"/>.</summary>
    public static readonly string[] TableNames = ["map", "sheet", "decimal", "date_order", "encoding"];

    public string? this[string name] =>
        (IsPosted(name) ? request.Form[name] : request.Query[name]).FirstOrDefault()?.Trim().ReplaceLineEndings("\n")
            is { Length: > 0 } text
            ? text
            : null;

    public bool IsPosted(string name) =>
        HttpMethods.IsPost(request.Method) && request.HasFormContentType && request.Form.ContainsKey(name);

    public string Required(string name, string advice) => this[name] ?? throw new RefusedException(advice);

    /// <summary>A number with a decimal point. The framework's own binding would read "55,5" as 555.</summary>
    public double? Number(string name, bool mayBePercent = false) =>
        Read<double>(name, "a number with a decimal point, such as 55.5", text => double.TryParse(
                mayBePercent ? text.TrimEnd('%') : text,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            ) && double.IsFinite(number)
                ? text.EndsWith('%')
                    ? number / 100
                    : number
                : null);

    public long? Whole(string name) =>
        Read<long>(name, "a whole number", text =>
            long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
                ? number
                : null
        );

    public DateOnly? Day(string name) =>
        Read<DateOnly>(name, "a date such as 2026-03-31", text =>
            DateOnly.TryParseExact(text, "yyyy-MM-dd", out var day) ? day : null
        );

    public bool? Flag(string name) =>
        Read<bool>(name, "true or false", text => bool.TryParse(text, out var flag) ? flag : null);

    /// <summary>The version that the form was made from. A form without one matches no row.</summary>
    public long Version() => Whole("version") ?? -1;

    public string[]? Lines(string name) =>
        this[name]?.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public IEnumerable<(string Name, object? Value)> Pairs(params IEnumerable<string> names) =>
        names.Select(name => (name, (object?)this[name]));

    public PredictionSettings Settings() =>
        new()
        {
            AmbientC = Number("ambient"),
            Environment = this["environment"],
            Method = this["method"],
            Source = this["source"],
            Handbook = this["handbook"],
            Policy = this["policy"],
            Purpose = this["purpose"],
            Profile = this["profile"],
            SolderJoints = Flag("solder_joints"),
            Load = Number("load_factor"),
        };

    public TableOptions Table() =>
        TableOptions.FromWords(Lines("map"), this["sheet"], this["decimal"], this["date_order"], this["encoding"]);

    public async Task<(string Name, byte[] Content)> FileAsync() =>
        await FileAsync("file") ?? throw new RefusedException("Choose a file first.");

    /// <summary>The file that was chosen in a field, if any.</summary>
    public async Task<(string Name, byte[] Content)?> FileAsync(string field)
    {
        if (!request.HasFormContentType || request.Form.Files[field] is not { } file)
        {
            return null;
        }

        var content = new byte[file.Length];
        await using var stream = file.OpenReadStream();
        await stream.ReadExactlyAsync(content, request.HttpContext.RequestAborted);
        return (Figures.Shorten(file.FileName, 200), content);
    }

    private T? Read<T>(string name, string expected, Func<string, T?> parse)
        where T : struct =>
        this[name] is not { } text
            ? null
            : parse(text)
                ?? throw new RefusedException($"{name} takes {expected}, not \"{Figures.Shorten(text, 40)}\".");
}
