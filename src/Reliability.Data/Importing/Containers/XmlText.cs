using System.Text.RegularExpressions;

namespace Reliability.Data.Importing;

/// <summary>
/// Keeps the characters that XML 1.0 forbids (its section 2.2): most control characters, U+FFFE, U+FFFF and half a
/// surrogate pair.
/// </summary>
internal static partial class XmlText
{
    private const string Forbidden =
        @"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]"
        + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]";

    private const char FirstControlPicture = '\u2400';

    /// <summary>For a label: a control character becomes its picture, such as ␛, and any other U+FFFD.</summary>
    public static string Shown(string text) =>
        Unwritable()
            .Replace(text, found =>
                found.Value[0] < ' ' ? $"{(char)(FirstControlPicture + found.Value[0])}" : "\uFFFD"
            );

    /// <summary>
    /// For a workbook's cell: the escape _x001B_, which spreadsheets and our own reader turn back into the character.
    /// Text that looks like such an escape has its underscore escaped.
    /// </summary>
    public static string ForCell(string text) =>
        InNeedOfEscape().Replace(text, found => $"_x{(int)found.Value[0]:X4}_");

    [GeneratedRegex(Forbidden)]
    private static partial Regex Unwritable();

    // What follows the four digits may itself become an escape, and so supply the closing underscore.
    [GeneratedRegex($"{Forbidden}|_(?=x[0-9A-Fa-f]{{4}}(?:_|{Forbidden}))")]
    private static partial Regex InNeedOfEscape();
}
