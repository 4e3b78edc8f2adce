using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.FieldData;

/// <summary>Checks that several kinds of file share. Each adds its problem to the row.</summary>
internal static class CellRules
{
    /// <summary>114 years. No unit has run longer, so a greater age is in another unit, or of many together.</summary>
    public const double OldestHours = 1e6;

    private const int LongestName = 200;

    /// <summary>A serial, return id or part number in upper case.</summary>
    public static string? Name(this TableRow row, string column)
    {
        var text = row.Text(column);
        if (text?.Length > LongestName)
        {
            row.Refuse(column, $"{CellText.Quote(text)} is longer than {LongestName} characters. Shorten it.");
        }

        return text is null || text.Length > LongestName || CellText.IsPlaceholder(text)
            ? null
            : text.ToUpperInvariant();
    }

    /// <summary>Refuses a row that lacks a value. A cell that could not be read has its problem already.</summary>
    public static T Needed<T>(this TableRow row, string column, T value)
    {
        if (value is null && CellText.IsPlaceholder(row.Text(column) ?? ""))
        {
            row.Refuse(column, $"{column} is not given. Fill it in.");
        }

        return value;
    }

    public static double? Within(this TableRow row, string column, double? value, double lowest, double highest)
    {
        if (value < lowest || value > highest)
        {
            row.Refuse(
                column,
                $"{CellText.Quote(row.Text(column) ?? "")} must be from {Figures.Number(lowest)} to "
                    + $"{Figures.Number(highest)}. Correct it."
            );
        }

        return value;
    }

    /// <summary>Refuses the hours of one unit where no unit can be so old.</summary>
    public static double? Age(this TableRow row, string column, double? hours)
    {
        if (hours > OldestHours)
        {
            row.Refuse(
                column,
                $"{CellText.Quote(row.Text(column) ?? "")} makes a unit {Figures.HoursWithYears(hours.Value)} old. "
                    + "Correct it, or give its unit in the header, as in \"time (s)\"."
            );
        }

        return hours;
    }

    /// <summary>Refuses a day so long ago that it can only stand for an empty cell, as 1900-01-01 does.</summary>
    public static DateOnly? ServiceDate(this TableRow row, string column)
    {
        var day = row.Date(column);
        if ((EvidenceFile.LatestDay.DayNumber - day?.DayNumber) * 24.0 > OldestHours)
        {
            row.Refuse(column, $"no unit has been in service since {day:O}. Correct the date.");
        }

        return day;
    }

    public static long? Count(this TableRow row, string column, int lowest) =>
        (long?)row.Within(column, row.Integer(column), lowest, 1e9);
}

/// <summary>The stored environments or assemblies, for looking up names while a COPY holds the connection.</summary>
internal sealed class StoredNames
{
    private readonly string _noun;
    private readonly List<Entry> _entries;
    private readonly ILookup<string, Entry> _byName;

    private StoredNames(string noun, List<Entry> entries) =>
        (_noun, _entries, _byName) = (
            noun,
            entries,
            entries.ToLookup(entry => entry.Name, StringComparer.OrdinalIgnoreCase)
        );

    public static async Task<StoredNames> EnvironmentsAsync(Session session) =>
        new(
            "environment",
            await session.QueryAsync<Entry>("SELECT 0 AS id, code AS name FROM data.environment ORDER BY 2")
        );

    public static async Task<StoredNames> AssembliesAsync(Session session) =>
        new("assembly", await session.QueryAsync<Entry>("SELECT id, name FROM data.assembly ORDER BY 2"));

    /// <summary>What an option names.</summary>
    public Entry? Get(string? name) => name is null ? null : Find(name) ?? throw new NotFoundException(Unknown(name));

    /// <summary>What the row's cell names, or else <paramref name="fallback"/>.</summary>
    public Entry? Read(TableRow row, Entry? fallback)
    {
        if (row.Text(_noun) is not { } name || CellText.IsPlaceholder(name))
        {
            return fallback;
        }

        var entry = Find(name);
        if (entry is null)
        {
            row.Refuse(_noun, Unknown(name));
        }

        return entry;
    }

    private Entry? Find(string name) =>
        _byName[name].Count() == 1 ? _byName[name].First() : _byName[name].FirstOrDefault(entry => entry.Name == name);

    private string Unknown(string name) =>
        $"Unknown {_noun} {CellText.Quote(name)}. {Spelling.Suggest(name, _entries.ConvertAll(entry => entry.Name))}"
        + (_noun == "assembly" ? " To store one: reldb bom import FILE --assembly NAME" : "");

    internal sealed record Entry(long Id, string Name);
}
