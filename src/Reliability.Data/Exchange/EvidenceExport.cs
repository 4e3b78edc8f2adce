using Reliability.Data.Boms;
using Reliability.Data.FieldData;
using Reliability.Data.Storage;

namespace Reliability.Data.Exchange;

/// <summary>Writes the field jobs, their evidence, and its links to the derived rates.</summary>
internal sealed class EvidenceExport(Session session, ExportFolder folder, Dictionary<BuildKey, FleetBuild> builds)
{
    // The key's second piece is the part's number in this database.
    private const string KeyWithoutPart = "regexp_replace(r.record_key, '[|][0-9]*[|]', '||')";

    /// <summary>
    /// An export has no history, so an earlier revision that units were built to travels as an assembly of its own.
    /// Sub-assemblies come before those that include them.
    /// </summary>
    public async Task<List<Copy>> CopyEarlierRevisionsAsync()
    {
        List<Copy> copies = [];
        foreach (var build in builds.Values.Distinct().OrderBy(build => build.Name, StringComparer.Ordinal))
        {
            if (build.BomAsOf is { } moment)
            {
                var inside = await session.QueryAsync<Copy>(
                    "SELECT * FROM rel.bom_as_of(@BomAssembly, @moment)",
                    new { build.BomAssembly, moment = moment.ToUniversalTime() }
                );
                Add(inside.ToDictionary(copy => copy.Name), build.BomAssembly, moment);
            }
        }

        return copies;

        string Add(Dictionary<string, Copy> inside, string assembly, DateTimeOffset moment)
        {
            var name = FleetBuild.NameAt(assembly, moment);
            if (!copies.Exists(copy => copy.Name == name))
            {
                var lines = inside[assembly]
                    .Lines.ConvertAll(line =>
                        line.SubAssembly is { } inner ? line with { SubAssembly = Add(inside, inner, moment) } : line
                    );
                copies.Add(new Copy(name, lines));
            }

            return name;
        }
    }

    /// <param name="rateIdsByFile">The exported rates, in the order of their files.</param>
    public async Task WriteAsync(Dictionary<string, List<long>> rateIdsByFile)
    {
        // Jobs without evidence go along, so that in an empty database all keep the numbers that the rates cite.
        var jobs = await session.QueryAsync<ExportedJob>(
            """
            SELECT id AS job, CASE status WHEN 'running' THEN 'cancelled' ELSE status END AS status, kind, file,
                   file_sha256, options::text, rows_read, rows_rejected, records_new, records_revised,
                   records_unchanged, message, to_json(warnings)::text AS warnings, started_at, started_by,
                   retraction_reason
            FROM data.field_job ORDER BY id
            """
        );
        folder.Write(ExportFiles.FieldJobs, jobs);
        await WriteAsync(EvidenceSheet.Records, "p.manufacturer, p.part_number", "data.part p ON p.id = r.part_id");
        await WriteAsync(
            EvidenceSheet.Units,
            "b.assembly, b.name",
            """
            json_to_recordset($1::json) b (key bigint[], assembly text, name text)
                ON b.key = ARRAY[r.assembly_id, coalesce(r.bom_assembly_id, r.assembly_id), r.bom_change_id]
            """,
            Json.Write(
                builds.Select(build => new
                {
                    Key = new[] { build.Key.AssemblyId, build.Key.BomAssemblyId, build.Key.BomChangeId },
                    build.Value.Assembly,
                    build.Value.Name,
                })
            )
        );
        await WriteAsync(EvidenceSheet.Returns, "a.name", "data.assembly a ON a.id = r.assembly_id");
        await WriteAsync(EvidenceSheet.BadRows, null, null);
        await WriteLinksAsync(rateIdsByFile);
    }

    private async Task WriteAsync(EvidenceSheet sheet, string? names, string? join, params object?[] values)
    {
        var columns = await sheet.ColumnsAsync(session);
        var cells = columns.Select(column =>
            column.Name == "record_key" ? KeyWithoutPart
            : column.Type == "double precision" ? $"r.{column.Name}"
            : $"to_json(r.{column.Name}) #>> ARRAY[]::text[]"
        );
        var select = $"""
            SELECT {string.Join(", ", new[] { "r.job_id", names }.OfType<string>().Concat(cells))}
            FROM data.{sheet.Table} r {(join is null ? "" : $"LEFT JOIN {join}")} ORDER BY r.job_id, r.source_row
            """;
        await folder.StreamAsync(sheet.File, ["job", .. sheet.Names, .. columns.Select(column => column.Name)], write =>
            session.ForEachRowAsync(select, values, row =>
            {
                var read = new object[row.FieldCount];
                row.GetValues(read);
                write(read);
            })
        );
    }

    private async Task WriteLinksAsync(Dictionary<string, List<long>> rateIdsByFile)
    {
        List<ExportedLink> links = [];
        foreach (var (file, ids) in rateIdsByFile)
        {
            links.AddRange(
                await session.QueryAsync<ExportedLink>(
                    """
                    SELECT @file::text AS rate_file, x.place AS rate_place, e.job_id AS job,
                           e.component_hours, e.failures
                    FROM unnest(@ids) WITH ORDINALITY x (id, place) JOIN data.rate_evidence e ON e.rate_id = x.id
                    ORDER BY 2, 3
                    """,
                    new { file, ids = ids.ToArray() }
                )
            );
        }

        folder.Write(ExportFiles.RateEvidence, links);
    }

    internal sealed record Copy(string Name, List<BomLine> Lines);
}
