using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Browsing;
using Reliability.Data.Importing;
using Reliability.Data.Rates;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

/// <summary>Stores the rates of a table as drafts, with what the table itself does not say.</summary>
internal sealed partial class RateImportModel(WebOptions options) : SitePage
{
    private const int MostWarnings = 30;

    /// <summary>The columns that have a field of their own.</summary>
    private static readonly string[] Common =
    [
        "source_class",
        "source",
        "originator",
        "issued_on",
        "manufacturer",
        "component_type",
        "stated_at_c",
    ];

    public long MostBytes => options.MaxUploadBytes;

    public Choices Choices { get; private set; } = null!;

    [Needs(Roles.Importer)]
    public Task OnGetAsync() => LoadAsync();

    [Needs(Roles.Importer)]
    public Task<IActionResult> OnPostAsync() => SubmitAsync("import", async () =>
        {
            var filled = Common.Where(name => Typed[name] is not null).Select(name => $"{name}={Typed[name]}");
            var set = TableOptions.Pairs([.. filled, .. Typed.Lines("set") ?? []], "--set");
            var (name, content) = await Typed.FileAsync();
            var report = await ImportAsync(TableSource.FromBytes(name, content), set);
            Visitor.Tell([
                $"{report.File}: {Figures.Count(report.Read, "row")} read, {report.Stored} stored as drafts, "
                    + $"{report.Unchanged} stored already.",
                .. report.Warnings.Take(MostWarnings).Select(InFields),
            ]);
            return report.Stored > 0 ? Links.To("/review", ("rate", report.RateIds.Max())) : "/catalogue";
        });

    protected override async Task LoadAsync() => Choices = await new Overviews(Database).ChoicesAsync(Cancellation);

    /// <summary>A message with this page's fields in place of the command line's options.</summary>
    private static string InFields(string message) =>
        Option()
            .Replace(message, found =>
            {
                var (column, pair) = (found.Groups["column"].Value, found.Groups["pair"].Value);
                return found.Groups["option"].Value == "map" ? $"{pair} under “Columns”"
                    : Common.Contains(column) ? $"the field “{Labels.Of(column)}”"
                    : $"{pair} under “Other values”";
            });

    [GeneratedRegex(@"--(?<option>set|map) (?<pair>(?<column>\w+)(=(\w+(\.\w+)*)?)?)")]
    private static partial Regex Option();

    private async Task<RateImportReport> ImportAsync(TableSource source, Dictionary<string, string> set)
    {
        try
        {
            var table = Typed.Table() with { MaxBytes = MostBytes };
            return await new RateImporter(Database).ImportAsync(source, set, approve: false, table, Cancellation);
        }
        catch (RefusedException refusal) when (refusal.GetType() == typeof(RefusedException))
        {
            throw new RefusedException([
                .. refusal.Problems.Select(problem => problem with { Message = InFields(problem.Message) }),
            ]);
        }
    }
}
