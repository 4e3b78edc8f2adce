using Reliability.Data.Importing;
using Reliability.Data.Reports;

namespace Reliability.Data.Web.Site;

/// <summary>The addresses of the pages. A name always goes into the query, where any character is safe.</summary>
internal static class Links
{
    /// <summary>An address with the values that are not null. Of two with one name, the later holds.</summary>
    public static string To(string path, params IEnumerable<(string Name, object? Value)> query) =>
        path
        + QueryString.Create(
            query
                .GroupBy(pair => pair.Name, pair => pair.Value)
                .Where(values => values.Last() is not null)
                .Select(values => KeyValuePair.Create(values.Key, (string?)CsvText.Format(values.Last())))
        );

    public static Markup? Rate(long? id) => id is null ? null : Markup.Link($"/rates/{id}", $"rate\u00a0{id}");

    public static Markup Job(long id) => Markup.Link($"/field/jobs/{id}", $"job\u00a0{id}");

    public static string Tree(string assembly) => To("/assemblies/tree", ("assembly", assembly));

    public static string Predict(string assembly) => To("/predict", ("assembly", assembly));

    public static string Saved(string name) => To("/predict", ("saved", name));
}
