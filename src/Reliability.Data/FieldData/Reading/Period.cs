using System.Globalization;
using System.Text.RegularExpressions;
using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>A span of days, both included.</summary>
internal readonly partial record struct Period(DateOnly From, DateOnly Until)
{
    public const string Advice = "Write it as 2025, 2025-H1, 2025-Q1, 2025-03 or 2025-01-01..2025-03-31.";

    /// <summary>A year, half, quarter, month or day, or a range of two of them. Null for anything else.</summary>
    public static Period? Parse(string text)
    {
        if (Range().Split(text.Trim()) is [var first, var last])
        {
            return (Parse(first), Parse(last)) is ({ } start, { } end) && start.From <= end.Until
                ? new Period(start.From, end.Until)
                : null;
        }

        if (PartOfYear().Match(text.Trim()) is { Success: true } match)
        {
            var year = new DateOnly(int.Parse(match.Groups["year"].Value, CultureInfo.InvariantCulture), 1, 1);
            var part = match.Groups["part"].Value.ToUpperInvariant();
            var months =
                part.Length == 0 ? 12
                : part[0] == 'H' ? 6
                : 3;
            return Months(year.AddMonths(part.Length == 0 ? 0 : months * (part[1] - '1')), months);
        }

        return DateText.Parse(text).In(null) is not { Year: < 9999 } day ? null
            : NamesMonth(text) ? Months(day, 1)
            : new Period(day, day);
    }

    public static Period Months(DateOnly first, int months) => new(first, first.AddMonths(months).AddDays(-1));

    /// <summary>Whether a date as written has no day.</summary>
    public static bool NamesMonth(string date) => Month().IsMatch(date);

    [GeneratedRegex(@"\s*\.\.\s*|\s+(?:to|bis|-|–)\s+|(?<=\d{4}-\d\d(?:-\d\d)?)/(?=\d{4})")]
    private static partial Regex Range();

    [GeneratedRegex(
        @"^(?:(?<year>(?:19|20)[0-9]{2})(?:[ /-]?(?<part>Q[1-4]|H[12]))?"
            + "|(?<part>Q[1-4]|H[12])[ /-]?(?<year>(?:19|20)[0-9]{2}))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PartOfYear();

    [GeneratedRegex(@"^(?:\d{4}\D+\d{1,2}\D?|\d{1,2}[ ./-]+\d{4}|\p{L}+\W*\d{2,4}|\d{4}\W*\p{L}+\.?)$")]
    private static partial Regex Month();
}
