using Microsoft.AspNetCore.Mvc;

namespace Reliability.Data.Web.Site;

/// <summary>The files that the pages hand out.</summary>
internal static class Downloads
{
    /// <summary>Null for a format that is none of html, xlsx and csv.</summary>
    public static string? MediaType(string format) =>
        format switch
        {
            "html" => "text/html; charset=utf-8",
            "xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            "csv" => "text/csv; charset=utf-8",
            _ => null,
        };

    /// <summary>A file such as board-prediction.html, whose name is safe in a header and on any disk.</summary>
    public static FileStreamResult Of(MemoryStream content, string subject, string kind, string format)
    {
        content.Position = 0;
        var stem = string.Concat(
            subject.Take(80).Select(letter => char.IsLetterOrDigit(letter) || letter is '.' or '_' ? letter : '-')
        );
        return new FileStreamResult(content, MediaType(format)!) { FileDownloadName = $"{stem}-{kind}.{format}" };
    }
}
