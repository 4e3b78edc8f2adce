using System.Security.Cryptography;
using System.Text;
using Reliability.Data.Boms;

namespace Reliability.Data.Reports;

/// <summary>What every HTML report is: one file that needs no other, runs no script, and can be reproduced.</summary>
internal static class HtmlDocument
{
    public const string LinesFile = "lines.csv";

    public static Markup Of(string title, Markup content)
    {
        var styles = new Markup(0, 0);
        styles.AppendLiteral(Styles.Shared + Styles.Report);
        var stylesHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(styles.ToString())));
        Markup viewport = $"""<meta name="viewport" content="width=device-width, initial-scale=1">""";
        return $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">{viewport}
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-{stylesHash}'">
            <title>{title}</title><style>{styles}</style></head>
            <body><main>{content}
            </main></body></html>

            """;
    }

    /// <summary>The command, and with it the lines that are not stored, as <see cref="LinesFile"/>.</summary>
    public static Markup Reproduction(string commands, IReadOnlyList<BomLine>? lines)
    {
        Markup command =
            $"<p>The database keeps its history. On it, this gives the same figures whatever has changed since:</p>"
            + $"<pre>{commands}</pre>";
        if (lines is null)
        {
            return command;
        }

        using var text = new StringWriter();
        BomWriter.Write(text, lines);
        var bytes = Encoding.UTF8.GetBytes('\uFEFF' + text.ToString());
        var (content, hash) = (Convert.ToBase64String(bytes), Convert.ToHexStringLower(SHA256.HashData(bytes)));
        return $"{command}<p>The lines are not stored as an assembly, "
            + $"so the HTML file of this report holds them, as they were read and corrected:\n"
            + $"""<a download="{LinesFile}" href="data:text/csv;base64,{content}">{LinesFile}</a>"""
            + $"<small>SHA-256 {hash}</small></p>";
    }
}
