using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Reliability.Data.Reports;

/// <summary>
/// HTML or SVG, made from an interpolated string. Whatever stands in a hole is encoded, unless it is markup itself.
/// No string converts to this type, so a user's text cannot become markup by oversight.
/// </summary>
[InterpolatedStringHandler]
public sealed class Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder _html = new(literalLength + (16 * formattedCount));

    public static Markup Of(Markup markup) => markup;

    public static Markup Link(string? address, object? text) =>
        address is null ? Of($"{text}") : Of($"""<a href="{address}">{text}</a>""");

    /// <summary>A link that somebody typed. Anything but http and https stays text.</summary>
    public static Markup OuterLink(string address) =>
        Uri.TryCreate(address.Trim(), UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? Of($"""<a href="{uri.AbsoluteUri}" rel="noopener noreferrer">{address}</a>""")
            : Of($"{address}");

    /// <summary>A bulleted list, or nothing where there are no items.</summary>
    public static Markup? List(IEnumerable<object?> items) =>
        items.OfType<object>().Select(item => Of($"<li>{item}</li>")).ToList() is { Count: > 0 } some
            ? Of($"<ul>{some}</ul>")
            : null;

    /// <summary>Names beside their values. A name without a value is left out.</summary>
    public static Markup Facts(IEnumerable<(string Name, object? Value)> facts)
    {
        var items = facts
            .Where(fact => fact.Value is not (null or ""))
            .Select(fact => Of($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"));
        return $"""<dl class="facts">{items}</dl>""";
    }

    /// <summary>A titled section, or nothing where it has no content.</summary>
    public static Markup? Section(string title, Markup? content) =>
        content is null ? null : Of($"<section><h2>{title}</h2>{content}</section>");

    /// <summary>A detail below the main content of a cell.</summary>
    public static Markup? Small(object? text) => text is null or "" ? null : Of($"<small>{text}</small>");

    public void AppendLiteral(string literal) => _html.Append(literal);

    /// <summary>Numbers appear as <see cref="Figures.Number"/> words them.</summary>
    public void AppendFormatted(object? value)
    {
        switch (value)
        {
            case Markup markup:
                _html.Append(markup._html);
                break;
            case IEnumerable<Markup?> several:
                several.ToList().ForEach(AppendFormatted);
                break;
            default:
                _html.Append(
                    WebUtility.HtmlEncode(
                        value switch
                        {
                            double number => Figures.Number(number),
                            DateTimeOffset moment => moment.UtcDateTime.ToString(
                                "yyyy-MM-dd HH:mm 'UTC'",
                                CultureInfo.InvariantCulture
                            ),
                            bool flag => flag ? "yes" : "no",
                            _ => Importing.CsvText.Format(value),
                        }
                    )
                );
                break;
        }
    }

    /// <summary>For coordinates.</summary>
    public void AppendFormatted(double value, string format) =>
        _html.Append(value.ToString(format, CultureInfo.InvariantCulture));

    public override string ToString() => _html.ToString();

    /// <summary>For SVG, which may be saved by itself: XML forbids characters that HTML lets pass.</summary>
    internal Markup AsXml()
    {
        var xml = new Markup(0, 0);
        xml.AppendLiteral(Importing.XmlText.Shown(ToString()));
        return xml;
    }
}
