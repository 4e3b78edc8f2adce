using System.Text.Json.Nodes;
using Reliability.Data.Importing;
using Reliability.Data.Storage;

namespace Reliability.Data.Exchange;

/// <summary>Copies an <see cref="EvidenceSheet"/> into its table, with this database's numbers for its names.</summary>
/// <param name="session">The transaction in which the jobs are running.</param>
/// <param name="jobs">By the job's number in the export: its number here, and whether its rows are wanted.</param>
internal sealed class EvidenceRows(Session session, Dictionary<long, (long Id, bool IsNew)> jobs)
{
    private readonly Dictionary<(string?, string), long?> _partIds = [];
    private readonly Dictionary<string, Bom?> _assemblies = [];

    public async Task<ImportReport> ImportAsync(EvidenceSheet sheet, TableSource source, TableOptions options)
    {
        var stored = await sheet.ColumnsAsync(session);
        var table = Table.Open(
            source,
            [
                new Column("job", ColumnKind.Integer) { Required = true },
                .. sheet.Names.Concat(stored.Select(column => column.Name)).Select(name => new Column(name)),
            ],
            options
        );
        var columns = stored.FindAll(column => table.Has(column.Name));
        var (read, written) = (0, 0);
        foreach (var batch in table.Rows.Chunk(BulkWrites.BatchRows))
        {
            JsonArray rows = [];
            foreach (var row in batch)
            {
                if (!jobs.TryGetValue(row.Integer("job") ?? 0, out var job))
                {
                    row.Refuse("job", $"{ExportFiles.FieldJobs} has no such job. Export it again.");
                }
                else if (job.IsNew)
                {
                    var cells = new JsonObject { ["job_id"] = job.Id };
                    columns.ForEach(column => cells[column.Name] = row.Text(column.Name));
                    await NumberAsync(sheet, row, cells);
                    rows.Add(cells);
                }
            }

            RefusedException.ThrowIfAny([.. batch.SelectMany(row => row.Problems)]);
            read += batch.Length;
            written += rows.Count == 0 ? 0 : await InsertAsync(sheet, columns, rows);
        }

        var unread = table.UnmappedHeaders.Select(header => $"{table.Name}: the column {header} is not read.");
        return new ImportReport(table.Name, read, written, table.Mapping, [.. table.Warnings, .. unread]);
    }

    private Task<int> InsertAsync(EvidenceSheet sheet, List<EvidenceSheet.StoredColumn> columns, JsonArray rows)
    {
        // The names and types are those of the catalog, never the file's.
        var numbers = rows[0]!.AsObject().Select(cell => cell.Key).Except(columns.Select(column => column.Name));
        var all = columns.Concat(numbers.Select(name => new EvidenceSheet.StoredColumn(name, "bigint"))).ToList();
        return session.ExecuteAsync(
            $"""
            INSERT INTO data.{sheet.Table} ({string.Join(", ", all.Select(column => column.Name))})
            SELECT {string.Join(", ", all.Select(column => $"{column.Name}::{column.Type}"))}
            FROM json_to_recordset(@rows::json) r ({string.Join(", ", all.Select(column => $"{column.Name} text"))})
            """,
            new { rows = rows.ToJsonString() }
        );
    }

    private async Task NumberAsync(EvidenceSheet sheet, TableRow row, JsonObject cells)
    {
        if (sheet == EvidenceSheet.Records)
        {
            var partId = await PartIdAsync(row);
            cells["part_id"] = partId;
            if (row.Text("record_key")?.Split('|', 3) is [var kind, _, var rest])
            {
                cells["record_key"] = $"{kind}|{partId}|{rest}";
            }
        }
        else if (sheet == EvidenceSheet.Returns)
        {
            cells["assembly_id"] = (await AssemblyAsync(row, "assembly"))?.Id;
        }
        else if (sheet == EvidenceSheet.Units)
        {
            var (own, bom) = (await AssemblyAsync(row, "assembly"), await AssemblyAsync(row, "bom_assembly"));
            cells["assembly_id"] = own?.Id;
            cells["bom_assembly_id"] = bom == own ? null : bom?.Id;
            cells["bom_change_id"] = bom?.ChangeId;
            if (bom == own)
            {
                cells["revision"] = own?.Revision;
            }
        }
    }

    private async Task<long?> PartIdAsync(TableRow row)
    {
        if (row.Text("part_number") is not { } number)
        {
            return null;
        }

        var maker = row.Text("manufacturer");
        if (!_partIds.TryGetValue((maker, number), out var id))
        {
            _partIds[(maker, number)] = id = await session.ScalarAsync<long?>(
                """
                SELECT min(id) FROM data.part
                WHERE number_key = lower(@number) AND lower(manufacturer) IS NOT DISTINCT FROM lower(@maker::text)
                """,
                new { number, maker }
            ) ?? await session.ScalarAsync<long?>("SELECT rel.find_part(@number, @maker)", new { number, maker });
        }

        return id;
    }

    private async Task<Bom?> AssemblyAsync(TableRow row, string column)
    {
        if (row.Text(column) is not { } name)
        {
            return null;
        }

        if (!_assemblies.TryGetValue(name, out var bom))
        {
            var found = await session.QueryAsync<Bom>(
                "SELECT id, revision, rel.latest_bom_change(id) AS change_id FROM data.assembly WHERE name = @name",
                new { name }
            );
            _assemblies[name] = bom = found.SingleOrDefault();
        }

        if (bom is null)
        {
            row.Refuse(column, $"the export has no assembly {CellText.Quote(name)}. Export it again.");
        }

        return bom;
    }

    private sealed record Bom(long Id, int Revision, long ChangeId);
}
