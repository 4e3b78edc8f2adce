using System.Globalization;

namespace Reliability.Data.Web.Api;

/// <summary>A page of a list.</summary>
/// <param name="Items">The items.</param>
/// <param name="Next">The <c>after</c> of the next page. Null on the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? Next);

/// <summary>What all routes share: keyset paging, decimal points, and versions as ETags.</summary>
internal static class Conventions
{
    private const int DefaultLimit = 100;
    private const int HighestLimit = 1000;

    /// <summary>Fetches one item more than the page holds, to learn whether another page follows.</summary>
    public static async Task<Page<T>> PageAsync<T>(int? limit, Func<int, Task<List<T>>> fetch, Func<T, object?> keyOf)
    {
        var size = limit ?? DefaultLimit;
        var items = size is >= 1 and <= HighestLimit
            ? await fetch(size + 1)
            : throw new BadHttpRequestException($"limit must be from 1 to {HighestLimit}.");
        return items.Count <= size
            ? new Page<T>(items, null)
            : new Page<T>(items[..size], Convert.ToString(keyOf(items[size - 1]), CultureInfo.InvariantCulture));
    }

    /// <summary>The framework takes a comma for a mark of thousands, and would read 4,5 °C as 45 °C.</summary>
    public static ValueTask<object?> RefuseDecimalCommaAsync(
        EndpointFilterInvocationContext invocation,
        EndpointFilterDelegate next
    ) =>
        invocation.HttpContext.Request.Query["ambient_c"].ToString().Contains(',')
            ? throw new BadHttpRequestException("Give ambient_c once, and write it as 55.5.")
            : next(invocation);

    public static T Tagged<T>(this HttpContext context, T body, long version)
    {
        context.Response.Headers.ETag = string.Create(CultureInfo.InvariantCulture, $"\"{version}\"");
        return body;
    }

    /// <summary>
    /// The version in If-Match. Null where there is none, and -1, which no row has, for a tag that is not ours.
    /// </summary>
    public static long? SeenVersion(this HttpContext context) =>
        context.Request.Headers.IfMatch is not [{ } tag, ..] ? null
        : long.TryParse(tag.Trim('"'), NumberStyles.None, CultureInfo.InvariantCulture, out var version) && version > 0
            ? version
        : -1;

    /// <summary>The version that a PUT replaces, or 0 where it creates.</summary>
    public static long VersionToReplace(this HttpContext context, bool exists) =>
        context.SeenVersion()
        ?? (
            exists
                ? throw new BadHttpRequestException(
                    "This exists already. "
                        + "GET it, and send its ETag as If-Match, so that you overwrite nobody's change.",
                    StatusCodes.Status428PreconditionRequired
                )
                : 0
        );

    /// <summary>A name from the path. The router leaves an encoded slash as it is.</summary>
    public static string Unescaped(this string name) => name.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
}
