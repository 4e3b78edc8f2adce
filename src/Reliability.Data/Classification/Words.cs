using Reliability.Data.Importing;

namespace Reliability.Data.Classification;

/// <summary>Cuts text and patterns into the upper-case words that are compared.</summary>
internal static class Words
{
    /// <summary>What a part is stands early in a description. The rest of a pasted data sheet only misleads.</summary>
    private const int LongestText = 300;

    private static readonly char[] BetweenPartNumbers =
    [
        ' ',
        '\n',
        '/',
        '(',
        ')',
        ',',
        ';',
        ':',
        '_',
        '（',
        '）',
        '，',
    ];

    /// <summary>
    /// Runs of letters and digits. A Chinese character is a word of its own, and a decimal mark does not end one.
    /// </summary>
    public static string[] Of(string text, bool isPattern = false)
    {
        List<string> words = [];
        var length = isPattern ? text.Length : Math.Min(text.Length, LongestText);
        var (start, inBrackets) = (0, false);
        for (var i = 0; i <= length; i++)
        {
            var c = i < length ? text[i] : ' ';
            inBrackets = isPattern && i < length && (c == '[' || (inBrackets && text[i - 1] != ']'));
            var ideograph = c is >= '\u3400' and <= '\u9FFF';
            var joins =
                inBrackets || (isPattern && Glob.IsWildcard(c)) || (i > start && IsDecimalMark(text, start, i, length));
            if (!ideograph && (char.IsLetterOrDigit(c) || joins))
            {
                // Japanese has no blanks, but changes its script.
                if (i > start && !isPattern && (c >= '\u3000') != (text[i - 1] >= '\u3000'))
                {
                    words.Add(Upper(text[start..i]));
                    start = i;
                }

                continue;
            }

            if (i > start)
            {
                words.Add(Upper(text[start..i]));
            }

            if (ideograph)
            {
                words.Add(c.ToString());
            }

            start = i + 1;
        }

        return [.. words];
    }

    /// <summary>
    /// The pieces of a text that may be part numbers, also without a distributor's "595-" before them.
    /// </summary>
    public static string[] PartNumbersIn(string text, bool whole)
    {
        if (!whole && !text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return [];
        }

        var upper = text[..Math.Min(text.Length, LongestText)].ToUpperInvariant();
        List<string> numbers = whole ? [upper] : [];
        foreach (var piece in upper.Split(BetweenPartNumbers, StringSplitOptions.RemoveEmptyEntries))
        {
            if (piece.Length >= 3 && piece.AsSpan().ContainsAnyInRange('0', '9') && !numbers.Contains(piece))
            {
                numbers.Add(piece);
                if (
                    piece.AsSpan().IndexOfAnyExceptInRange('0', '9') is >= 2 and <= 4 and var dash
                    && piece[dash] == '-'
                    && piece.Length > dash + 5
                )
                {
                    numbers.Add(piece[(dash + 1)..]);
                }
            }
        }

        return [.. numbers];
    }

    // A comma is a decimal mark in "0,1µF", but parts a list in "0603,50V".
    private static bool IsDecimalMark(string text, int start, int at, int length) =>
        at + 1 < length
        && (text[at] == '.' || (text[at] == ',' && at - start <= 2 && IsDigit(text[start])))
        && IsDigit(text[at - 1])
        && IsDigit(text[at + 1]);

    private static bool IsDigit(char c) => char.IsAsciiDigit(c) || c == '#';

    private static string Upper(string word) => Folded(word).Replace(',', '.');

    private static string Folded(string word) =>
        System.Text.Ascii.IsValid(word)
            ? word.ToUpperInvariant()
            : string.Concat(
                    word.Select(c =>
                        c is 'µ' or 'μ' ? "u"
                        : char.IsLetter(c) ? CellText.Key(c.ToString())
                        : c.ToString()
                    )
                )
                .ToUpperInvariant();
}
