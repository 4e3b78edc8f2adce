using Reliability.Data.Assemblies;
using Reliability.Data.Boms;
using Reliability.Data.Catalog;
using Reliability.Data.FieldData;
using Reliability.Data.Importing;
using Reliability.Data.Rates;
using Reliability.Data.Seeding;
using Reliability.Data.Storage;

namespace Reliability.Data.Exchange;

/// <summary>A file of an export, and its number of rows.</summary>
public sealed record ExportedFile(string File, int Rows);

/// <summary>
/// Writes all that predictions rest on as CSV, field evidence included, from one consistent state.
/// The history is for a backup.
/// </summary>
public sealed class Exporter(ReliabilityDatabase database)
{
    /// <param name="folder">A folder that is new or empty.</param>
    /// <param name="cancellation">Cancels it, and leaves no files.</param>
    public async Task<List<ExportedFile>> ExportAsync(string folder, CancellationToken cancellation = default)
    {
        folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new RefusedException($"{folder} is not empty. Name a new folder.");
        }

        var partial = Directory.CreateDirectory(Path.Combine(folder, ".partial")).FullName;
        try
        {
            var written = await database.ReadLatestAsync(
                session => new Writer(session, new ExportFolder(partial)).WriteAllAsync(),
                cancellation
            );
            foreach (var entry in Directory.GetFileSystemEntries(partial))
            {
                Directory.Move(entry, Path.Combine(folder, Path.GetFileName(entry)));
            }

            return written;
        }
        finally
        {
            Directory.Delete(partial, recursive: true);
        }
    }

    private sealed class Writer(Session session, ExportFolder folder)
    {
        private readonly Dictionary<string, List<long>> _rateIdsByFile = [];

        public async Task<List<ExportedFile>> WriteAllAsync()
        {
            foreach (var kind in TableKinds.All)
            {
                folder.Write(ExportFiles.Model(kind), await kind.ExportAsync(session, withShipped: false));
            }

            await WriteAsync<Part>(ExportFiles.Parts, "SELECT * FROM data.part ORDER BY id");
            var modes = await session.QueryAsync<ModeRow>(
                """
                SELECT p.manufacturer, p.part_number, s
                FROM data.part_mode_share s JOIN data.part p ON p.id = s.part_id
                ORDER BY p.id, s.mode
                """
            );
            folder.Write(
                ExportFiles.PartModes,
                new Sheet(
                    "",
                    [.. PartCatalog.ModeColumns.Select(column => column.Name)],
                    modes.Select(
                        IReadOnlyList<object?> (row) =>
                            [row.Manufacturer, row.PartNumber, .. RowBinder<PartModeShare>.Values(row.S)]
                    )
                )
            );
            await WriteRatesAsync(ExportFiles.Rates, "approved");
            await WriteRatesAsync(ExportFiles.Drafts, "draft");
            await WriteAsync<ExportedWithdrawal>(
                ExportFiles.Withdrawn,
                """
                SELECT seed_key AS shipped_rate, retirement_reason AS reason
                FROM (SELECT DISTINCT ON (seed_key) *
                      FROM data.rate
                      WHERE seed_key IS NOT NULL
                      ORDER BY seed_key, id DESC) latest
                WHERE status <> 'approved'
                """
            );
            var evidence = new EvidenceExport(session, folder, await FleetBuild.ReadAllAsync(session));
            await WriteAssembliesAsync(await evidence.CopyEarlierRevisionsAsync());
            await evidence.WriteAsync(_rateIdsByFile);
            await WriteAsync<ExportedDecision>(
                ExportFiles.Decisions,
                """
                SELECT d.manufacturer, d.part_number, d.assembly, d.designator, d.justification,
                       x.seed_key AS shipped_rate,
                       (SELECT nullif(count(*), 0)
                        FROM data.rate o
                        WHERE x.seed_key IS NULL AND o.id <= x.id AND o.status = 'approved' AND o.seed_key IS NULL
                       ) AS rate_place
                FROM rel.decisions d LEFT JOIN data.rate x ON x.id = d.rate_id
                WHERE x.id IS NULL OR x.status = 'approved'
                ORDER BY d.decision_id
                """
            );
            return folder.Written;
        }

        // In order of id, which is the last rule of precedence.
        // A draft with an objection stays behind, because a file cannot carry that.
        private async Task WriteRatesAsync(string file, string status)
        {
            var rates = await session.QueryAsync<RateRow>(
                """
                SELECT p.manufacturer, p.part_number, coalesce(x.component_type, p.component_type) AS component_type,
                       x AS rate, x.flag, x.id
                FROM data.rate x LEFT JOIN data.part p ON p.id = x.part_id
                WHERE x.status = @status AND x.seed_key IS NULL
                  AND (x.status = 'approved' OR coalesce(x.objection, x.flag) IS NULL)
                ORDER BY x.id
                """,
                new { status }
            );
            _rateIdsByFile[file] = rates.ConvertAll(row => row.Id);
            folder.Write(
                file,
                new Sheet(
                    "",
                    [
                        "manufacturer",
                        "part_number",
                        "component_type",
                        .. RowBinder<RateStatement>.Columns.Select(column => column.Name),
                    ],
                    rates.Select(
                        IReadOnlyList<object?> (row) =>
                            [
                                row.Manufacturer,
                                row.PartNumber,
                                row.ComponentType,
                                .. RowBinder<RateStatement>.Values(
                                    row.Flag is null
                                        ? row.Rate
                                        : row.Rate with
                                        {
                                            Note = $"rate in doubt: {row.Flag}; {row.Rate.Note}".TrimEnd(';', ' '),
                                        }
                                ),
                            ]
                    )
                )
            );
        }

        private async Task WriteAssembliesAsync(List<EvidenceExport.Copy> copies)
        {
            var names = await session.ColumnAsync<string>(
                """
                WITH RECURSIVE level (name, height) AS (
                    SELECT name, 0 FROM data.assembly
                    UNION
                    SELECT a.name, height + 1
                    FROM level
                    JOIN data.assembly_line l ON l.sub_assembly = level.name
                    JOIN data.assembly a ON a.id = l.assembly_id)
                SELECT name FROM level GROUP BY name ORDER BY max(height), name
                """
            );
            var list = new List<ExportedAssembly>();
            foreach (var name in names)
            {
                var content = await AssemblyStore.GetAsync(session, name);
                Add(name, content.Revision, content.Lines);
            }

            copies.ForEach(copy => Add(copy.Name, null, copy.Lines));
            folder.Write(ExportFiles.Assemblies, list);

            void Add(string name, int? revision, IReadOnlyList<BomLine> lines)
            {
                var safe = string.Concat(
                    name.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-')
                );
                var file = $"assemblies/{list.Count + 1:D4}-{safe}.csv";
                list.Add(
                    new ExportedAssembly
                    {
                        Assembly = name,
                        File = file,
                        Revision = revision,
                    }
                );
                folder.Write(file, BomWriter.ToSheet(lines), evenIfEmpty: true);
            }
        }

        private async Task WriteAsync<T>(string file, string select)
            where T : new() => folder.Write(file, await session.QueryAsync<T>(select));

        private sealed record ModeRow(string? Manufacturer, string PartNumber, PartModeShare S);

        private sealed record RateRow(
            string? Manufacturer,
            string? PartNumber,
            string ComponentType,
            RateStatement Rate,
            string? Flag,
            long Id
        );
    }
}
