using System.Text;
using Microsoft.AspNetCore.Mvc;
using Reliability.Data.Assemblies;
using Reliability.Data.Boms;
using Reliability.Data.Importing;
using Reliability.Data.Web.Security;
using Reliability.Data.Web.Site;

namespace Reliability.Data.Web.Pages;

/// <summary>Takes a bill of materials, and keeps a refused one so that it can be read with other options.</summary>
internal sealed class IndexModel(OpenBoms boms, WebOptions options) : SitePage
{
    public long MostBytes => Math.Min(OpenBoms.MostFileBytes, options.MaxUploadBytes);

    public List<(string Name, OpenBom Value)> Open { get; private set; } = [];

    /// <summary>The file whose options are on offer.</summary>
    public (string Id, OpenBom Bom)? Again { get; private set; }

    [Needs(Roles.Reader)]
    public Task OnGetAsync()
    {
        FindAgain();
        return LoadAsync();
    }

    [Needs(Roles.Reader)]
    public Task<IActionResult> OnPostAsync() => SubmitAsync("file", async () =>
        {
            FindAgain();
            var (name, content) = Again is var (_, again) ? (again.Name, again.Content!) : await Typed.FileAsync();
            var kept = Typed.Flag("without_stress") == true ? null : Again?.Bom.Stress;
            return await OpenAsync(name, content, await Typed.FileAsync("stress") ?? kept);
        });

    [Needs(Roles.Reader)]
    public Task<IActionResult> OnPostExampleAsync() =>
        SubmitAsync("file", () =>
            OpenAsync(
                "synthetic-board.csv",
                Encoding.UTF8.GetBytes(EmbeddedFiles.ReadText("seed-data/examples/board.csv")),
                stress: null
            )
        );

    protected override Task LoadAsync()
    {
        Open = boms.Of(Visitor);
        return Task.CompletedTask;
    }

    private void FindAgain() =>
        Again = Typed["bom"] is { } id && boms.Get(id, Visitor) is { Content: not null } bom ? (id, bom) : null;

    private BomOptions OptionsFor(OpenBom bom) =>
        new()
        {
            Table = Typed.Table() with { Quantities = Typed["quantities"] },
            Stress = bom.Stress is var (name, content) ? TableSource.FromBytes(name, content) : null,
            StressSheet = bom.Stress is null ? null : Typed["stress_sheet"],
            StressMap = TableOptions.Pairs(bom.Stress is null ? null : Typed.Lines("stress_map"), "--stress-map"),
        };

    private async Task<string> OpenAsync(string name, byte[] content, (string Name, byte[] Content)? stress)
    {
        if (content.Length + (stress?.Content.Length ?? 0) > MostBytes)
        {
            throw new RefusedException(
                $"{name} is over the limit of {MostBytes >> 20} MB for this page. "
                    + "Store it with reldb bom import, and open it under Assemblies."
            );
        }

        var bom = new OpenBom(Visitor, name)
        {
            Content = content,
            Stress = stress,
            Options = [.. Typed.Pairs([.. Typed.TableNames, "quantities", "stress_map", "stress_sheet"])],
        };
        try
        {
            var file = await new BomFiles(Database).ReadAsync(
                TableSource.FromBytes(name, content),
                OptionsFor(bom),
                cancellation: Cancellation
            );
            bom.Replace(
                null,
                file.Lines.Count <= OpenBoms.MostLines
                    ? file
                    : throw new RefusedException(
                        $"{name} has more than {Figures.Number(OpenBoms.MostLines)} lines. "
                            + "Store it with reldb bom import, and open it under Assemblies."
                    ),
                corrected: false
            );
        }
        catch (RefusedException)
        {
            // A refused stress file is kept too, so that its columns can be named without choosing it again.
            Again = Again is var (_, seen) && seen.Stress == stress ? Again : (boms.Add(bom), bom);
            throw;
        }

        if (Again is (var old, { State: not { Corrected: true } }))
        {
            boms.Close(old);
        }

        return Links.To("/predict", [("bom", boms.Add(bom)), .. Typed.Pairs(Typed.SettingNames)]);
    }
}
