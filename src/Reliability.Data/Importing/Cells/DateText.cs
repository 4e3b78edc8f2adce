using System.Globalization;

namespace Reliability.Data.Importing;

/// <summary>A date as written, read both ways. A month alone is its first day, and a time of day is left out.</summary>
/// <param name="DayFirst">The date if the day stands before the month, or null if it cannot.</param>
/// <param name="MonthFirst">The date if the month stands before the day, or null if it cannot.</param>
public readonly record struct DateText(DateOnly? DayFirst, DateOnly? MonthFirst)
{
    private static readonly string[] MonthNames =
    [
        "january januar janvier janner",
        "february februar fevrier",
        "march marz maerz mars mrz",
        "april avril",
        "may mai",
        "june juni juin",
        "july juli juillet",
        "august aout",
        "september septembre",
        "october oktober octobre",
        "november novembre",
        "december dezember decembre",
    ];

    private static readonly string[] Fillers =
    [
        "st",
        "nd",
        "rd",
        "th",
        "er",
        "of",
        "年",
        "月",
        "日",
        "mon",
        "tue",
        "wed",
        "thu",
        "fri",
        "sat",
        "sun",
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
    ];

    public bool IsAmbiguous => DayFirst is { } one && MonthFirst is { } other && one != other;

    /// <summary>The order that this date proves.</summary>
    public DateOrder? Order =>
        (DayFirst, MonthFirst) switch
        {
            (not null, null) => DateOrder.DayFirst,
            (null, not null) => DateOrder.MonthFirst,
            _ => null,
        };

    /// <summary>The date, or null if the text is none, or is ambiguous and no order is given.</summary>
    public DateOnly? In(DateOrder? order) =>
        order switch
        {
            DateOrder.DayFirst => DayFirst,
            DateOrder.MonthFirst => MonthFirst,
            _ => IsAmbiguous ? null : DayFirst ?? MonthFirst,
        };

    public static DateText Parse(string text)
    {
        if (text is [_, _, _, _, '-', _, _, '-', _, _] && Digits(text.AsSpan(0, 4)) is >= 0 and var year)
        {
            return Certain(year, Digits(text.AsSpan(5, 2)), Digits(text.AsSpan(8, 2)));
        }

        if (text.Length > 60 || Split(WithoutTime(text)) is not var (numbers, month))
        {
            return default;
        }

        return (month, numbers) switch
        {
            (0, [{ Length: 8 } all]) => Certain(
                Digits(all.AsSpan(0, 4)),
                Digits(all.AsSpan(4, 2)),
                Digits(all.AsSpan(6))
            ),
            (0, [{ Length: 4 } y, var m, var d]) => Certain(Year(y), Digits(m), Digits(d)),
            (0, [{ Length: 4 } y, { Length: <= 2 } m]) => Certain(Year(y), Digits(m), 1),
            (0, [{ Length: <= 2 } m, { Length: 4 } y]) => Certain(Year(y), Digits(m), 1),

            // 25-03-04 could as well begin with the year.
            (0, [{ Length: 2 }, _, { Length: 2 }]) when text.Contains('-', StringComparison.Ordinal) => default,
            (0, [var a, var b, var y]) => new DateText(
                Valid(Year(y), Digits(b), Digits(a)),
                Valid(Year(y), Digits(a), Digits(b))
            ),
            (> 0, [{ Length: 4 } y, var d]) => Certain(Year(y), month, Digits(d)),
            (> 0, [var d, var y]) => Certain(Year(y), month, Digits(d)),
            (> 0, [var y]) when y.Length == 4 || char.IsLetter(text[0]) => Certain(Year(y), month, 1),
            _ => default,
        };
    }

    private static string WithoutTime(string text)
    {
        var colon = text.IndexOf(':', StringComparison.Ordinal);
        return colon > 0 && text.AsSpan(0, colon).LastIndexOfAny(' ', 'T') is > 0 and var start && colon - start <= 3
            ? text[..start]
            : text;
    }

    private static (List<string> Numbers, int Month)? Split(string text)
    {
        List<string> numbers = [];
        var month = 0;
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = start + 1;
            while (
                end < text.Length
                && (
                    char.IsAsciiDigit(text[start])
                        ? char.IsAsciiDigit(text[end])
                        : char.IsLetter(text[start]) && char.IsLetter(text[end])
                )
            )
            {
                end++;
            }

            if (char.IsAsciiDigit(text[start]))
            {
                numbers.Add(text[start..end]);
            }
            else if (
                text[start] is not (' ' or '.' or '/' or '-' or ',' or '\'' or '–')
                && CellText.Key(text[start..end]) is var word
                && !Fillers.Contains(word)
            )
            {
                int[] months =
                [
                    .. Enumerable
                        .Range(1, 12)
                        .Where(m =>
                            MonthNames[m - 1].Split(' ').Any(name => name.StartsWith(word, StringComparison.Ordinal))
                        ),
                ];
                if (month > 0 || word.Length < 3 || months.Length != 1)
                {
                    return null;
                }

                month = months[0];
            }
        }

        return (numbers, month);
    }

    private static int Digits(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    private static int Year(string text) =>
        text.Length switch
        {
            4 => Digits(text),
            2 => Digits(text) + (Digits(text) < 70 ? 2000 : 1900),
            _ => -1,
        };

    private static DateText Certain(int year, int month, int day) =>
        Valid(year, month, day) is { } date ? new(date, date) : default;

    private static DateOnly? Valid(int year, int month, int day) =>
        year is >= 1900 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
}
