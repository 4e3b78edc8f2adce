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
            session => new Reader(session, folder).ImportAllAsync(),
            cancellation
        );

    private sealed class Reader(Session session, string folder)
    {
        private readonly List<ImportReport> _reports = [];

        public async Task<List<ImportReport>> ImportAllAsync()
        {
            if (Find(ExportFiles.Model(TableKinds.Policies)) is null)
            {
                throw new RefusedException(
                    $"{folder} is not a folder that reldb export wrote. "
                        + "For single files, see reldb rates import and reldb bom import."
                );
            }

            if (Find(ExportFiles.FieldJobs) is not null)
            {
                await EvidenceImport.LockAsync(session);
            }

            foreach (var kind in TableKinds.All.Where(kind => kind != TableKinds.Review))
            {
                await ImportModelAsync(kind);
            }

            await ImportAsync(ExportFiles.Parts, source => PartCatalog.ImportAsync(session, source, Options));
            await ImportAsync(ExportFiles.PartModes, source => PartCatalog.ImportModesAsync(session, source, Options));
            var rates = await ImportRatesAsync(ExportFiles.Rates, approve: true);
            var drafts = await ImportRatesAsync(ExportFiles.Drafts, approve: false);
            await WithdrawShippedRatesAsync();
            await ImportAssembliesAsync();
            await ImportDecisionsAsync(rates);
            _reports.AddRange(
                await new EvidenceImport(session, Find, Options).ImportAsync(
                    new() { [ExportFiles.Rates] = rates?.RateIds ?? [], [ExportFiles.Drafts] = drafts?.RateIds ?? [] }
                )
            );

            // The review policy comes last: it would keep one person from approving the rates.
            await ImportModelAsync(TableKinds.Review);
            return _reports;
        }

        private Task<ImportReport?> ImportModelAsync(TableKind kind) =>
            ImportAsync(ExportFiles.Model(kind), source => kind.ImportAsync(session, source, Options));

        private Task<RateImportReport?> ImportRatesAsync(string file, bool approve) =>
            ImportAsync(file, source => RateImporter.StoreAsync(session, RateFile.Read(source, Options), approve));

        private async Task WithdrawShippedRatesAsync()
        {
            foreach (var rate in Rows<ExportedWithdrawal>(ExportFiles.Withdrawn))
            {
                await session.ExecuteAsync(
                    """
                    UPDATE data.rate SET status = 'withdrawn', retirement_reason = @Reason
                    WHERE seed_key = @ShippedRate AND status = 'approved'
                    """,
                    rate
                );
            }
        }

        private async Task ImportAssembliesAsync()
        {
            foreach (var assembly in Rows<ExportedAssembly>(ExportFiles.Assemblies))
            {
                var inside = Path.GetFullPath(Path.Combine(folder, assembly.File))
                    .StartsWith(Path.GetFullPath(Path.Combine(folder, "assemblies/")), StringComparison.Ordinal);
                if (!inside || await ImportAsync(assembly.File, source => StoreAsync(assembly, source)) is null)
                {
                    throw new RefusedException(
                        $"{ExportFiles.Assemblies} names {assembly.File}, "
                            + "which is not in the export's folder assemblies."
                    );
                }
            }
        }

        private async Task<ImportReport> StoreAsync(ExportedAssembly assembly, TableSource source)
        {
            var bom = BomReader.Read(source, new BomOptions { Table = Options });
            var revision = await AssemblyStore.StoreLinesAsync(
                session,
                assembly.Assembly,
                bom.Name,
                bom.Lines,
                version: null
            );
            if (revision == 1 && assembly.Revision > 1)
            {
                await session.ExecuteAsync(
                    "UPDATE data.assembly SET revision = @Revision WHERE name = @Assembly",
                    assembly
                );
            }

            return new ImportReport(bom.Name, bom.Lines.Count, bom.Lines.Count, bom.Mapping, bom.Warnings);
        }

        private async Task ImportDecisionsAsync(RateImportReport? rates)
        {
            foreach (var decision in Rows<ExportedDecision>(ExportFiles.Decisions))
            {
                var rateId =
                    decision.RatePlace is { } place ? rates?.RateIds.ElementAtOrDefault(place - 1) ?? 0
                    : decision.ShippedRate is null ? (long?)null
                    : await session.ScalarAsync<long>(
                        "SELECT coalesce(max(id), 0) FROM data.rate WHERE seed_key = @ShippedRate",
                        decision
                    );
                var target = Json.Recast<DecisionTarget>(decision);
                await Decisions.StoreAsync(session, target, rateId, decision.Justification, mustApply: false);
            }
        }

        /// <summary>Null where the export lacks the file.</summary>
        private async Task<TReport?> ImportAsync<TReport>(string file, Func<TableSource, Task<TReport>> import)
            where TReport : ImportReport
        {
            var report = Find(file) is { } source ? await import(source) : null;
            _reports.AddRange(report is null ? [] : [report]);
            return report;
        }

        private List<T> Rows<T>(string file)
            where T : new() => Find(file) is { } source ? ImportedRows.Read<T>(source, Options).Rows : [];

        private TableSource? Find(string file) =>
            File.Exists(Path.Combine(folder, file)) ? TableSource.FromPath(Path.Combine(folder, file)) : null;
    }
}
