using Reliability.Data.Assemblies;
using Reliability.Data.Boms;
using Reliability.Data.Catalog;
using Reliability.Data.Importing;
using Reliability.Data.Precedence;
using Reliability.Data.Rates;
using Reliability.Data.Seeding;
using Reliability.Data.Storage;

namespace Reliability.Data.Exchange;

/// <summary>Imports the folder that <see cref="Exporter"/> wrote, in one transaction.</summary>
public sealed class ExportImporter(ReliabilityDatabase database)
{
    // The product wrote these files, so the decimal mark is known and their size is no sign of a mistake.
    private static readonly TableOptions Options = new() { DecimalMark = '.', MaxBytes = long.MaxValue };

    public Task<List<ImportReport>> ImportAsync(string folder, CancellationToken cancellation = default) =>
        database.WriteAsync(
            $"import of {folder}",
            async session =>
            {
                TableSource? Find(string file) =>
                    File.Exists(Path.Combine(folder, file)) ? TableSource.FromPath(Path.Combine(folder, file)) : null;
                List<T> Rows<T>(string file)
                    where T : new() => Find(file) is { } source ? ImportedRows.Read<T>(source, Options).Rows : [];
                var reports = new List<ImportReport>();
                async Task<TReport?> Import<TReport>(string file, Func<TableSource, Task<TReport>> import)
                    where TReport : ImportReport
                {
                    var report = Find(file) is { } source ? await import(source) : null;
                    reports.AddRange(report is null ? [] : [report]);
                    return report;
                }

                if (Find(ExportFiles.Model(TableKinds.Policies)) is null)
                {
                    throw new RefusedException(
                        $"{folder} is not a folder that reldb export wrote. For single files, see reldb rates import and reldb bom import."
                    );
                }

                // The review policy comes last: it would keep one person from approving the rates.
                foreach (var kind in TableKinds.All.Where(kind => kind != TableKinds.Review))
                {
                    await Import(ExportFiles.Model(kind), source => kind.ImportAsync(session, source, Options));
                }

                await Import(ExportFiles.Parts, source => PartCatalog.ImportAsync(session, source, Options));
                await Import(ExportFiles.PartModes, source => PartCatalog.ImportModesAsync(session, source, Options));
                var rates = await Import(ExportFiles.Rates, source =>
                    RateImporter.StoreAsync(session, RateFile.Read(source, Options), approve: true)
                );
                await Import(ExportFiles.Drafts, source =>
                    RateImporter.StoreAsync(session, RateFile.Read(source, Options), approve: false)
                );
                foreach (var rate in Rows<ExportedWithdrawal>(ExportFiles.Withdrawn))
                {
                    await session.ExecuteAsync(
                        "UPDATE data.rate SET status = 'withdrawn', retirement_reason = @Reason WHERE seed_key = @ShippedRate AND status = 'approved'",
                        rate
                    );
                }

                foreach (var assembly in Rows<ExportedAssembly>(ExportFiles.Assemblies))
                {
                    var inside = Path.GetFullPath(Path.Combine(folder, assembly.File))
                        .StartsWith(Path.GetFullPath(Path.Combine(folder, "assemblies/")), StringComparison.Ordinal);
                    _ = await Import(inside ? assembly.File : "", async source =>
                    {
                        var bom = BomReader.Read(source, new BomOptions { Table = Options });
                        await AssemblyStore.StoreLinesAsync(
                            session,
                            assembly.Assembly,
                            bom.Name,
                            bom.Lines,
                            version: null
                        );
                        return new ImportReport(bom.Name, bom.Lines.Count, bom.Lines.Count, bom.Mapping, bom.Warnings);
                    }) ?? throw new RefusedException($"{ExportFiles.Assemblies} names {assembly.File}, which is not in the export's folder assemblies.");
                }

                foreach (var decision in Rows<ExportedDecision>(ExportFiles.Decisions))
                {
                    var rateId =
                        decision.RatePlace is { } place ? rates?.RateIds.ElementAtOrDefault(place - 1) ?? 0
                        : decision.ShippedRate is null ? (long?)null
                        : await session.ScalarAsync<long>(
                            "SELECT coalesce(max(id), 0) FROM data.rate WHERE seed_key = @ShippedRate",
                            decision
                        );
                    await Decisions.StoreAsync(
                        session,
                        Json.Recast<DecisionTarget>(decision),
                        rateId,
                        decision.Justification,
                        mustApply: false
                    );
                }

                await Import(ExportFiles.Model(TableKinds.Review), source =>
                    TableKinds.Review.ImportAsync(session, source, Options)
                );
                return reports;
            },
            cancellation
        );
}
