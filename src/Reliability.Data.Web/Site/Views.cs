using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Reliability.Data.Reports;

namespace Reliability.Data.Web.Site;

/// <summary>Small helpers of the views.</summary>
internal static class Views
{
    /// <summary>The one way by which markup reaches a page unencoded. It takes no string.</summary>
    public static IHtmlContent Show(this IHtmlHelper html, params Markup?[] markup) =>
        html.Raw(string.Concat(markup.AsEnumerable()));

    public static Markup Tag(string text, bool warns = false) =>
        $"""<span class="tag{(warns ? " warn" : "")}">{text}</span>""";

    public static Markup Empty(string words) => $"""<p class="muted">{words}</p>""";

    /// <summary>
    /// A JSON value as what <see cref="Markup"/> words: a whole number stays exact, and any other is rounded.
    /// </summary>
    public static object? Plain(this JsonNode? value) =>
        value switch
        {
            JsonArray items => string.Join(", ", items),
            JsonValue one when one.TryGetValue<long>(out var whole) => Figures.Number(whole),
            JsonValue one when one.TryGetValue<double>(out var number) => number,
            JsonValue one when one.TryGetValue<bool>(out var flag) => flag,
            _ => value?.ToString(),
        };
}
