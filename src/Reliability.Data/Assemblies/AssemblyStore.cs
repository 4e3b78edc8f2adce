using Reliability.Data.Boms;
using Reliability.Data.Catalog;
using Reliability.Data.Storage;

namespace Reliability.Data.Assemblies;

/// <summary>What storing a bill of materials did.</summary>
/// <param name="Assembly">Its name. Null where only types were stored.</param>
/// <param name="Revision">Its revision now.</param>
/// <param name="Lines">The number of lines.</param>
/// <param name="TypesRemembered">Parts that were created or retyped from the lines' stated types.</param>
/// <param name="Warnings">What was left as it was, or changed beyond this assembly.</param>
public sealed record AssemblyReport(
    string? Assembly,
    int? Revision,
    int Lines,
    int TypesRemembered,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>The assemblies that the levels of a multi-level list were stored as.</summary>
    public IReadOnlyList<string> SubAssemblies { get; init; } = [];

    /// <summary>The file's rows by kind, as in <see cref="BomFile.Rows"/>. Null where it is not known.</summary>
    public IReadOnlyDictionary<string, int>? Rows { get; init; }
}

/// <summary>A stored assembly's current revision.</summary>
public sealed record AssemblyInfo(
    string Assembly,
    int Revision,
    DateTimeOffset StoredAt,
    string StoredBy,
    string? ImportedFrom
);

/// <summary>A stored assembly with its lines.</summary>
public sealed record AssemblyContent(string Name, int Revision, long ChangeId, IReadOnlyList<BomLine> Lines);

/// <summary>Stores and reads assemblies.</summary>
public sealed class AssemblyStore(ReliabilityDatabase database)
{
    /// <summary>
    /// Stores the lines as a new assembly, or as the next revision of one,
    /// and remembers each stated type for its part number. The lines of a multi-level list are stored as a tree.
    /// </summary>
    /// <param name="name">The assembly. Null stores only the types.</param>
    /// <param name="file">Where the lines came from.</param>
    /// <param name="lines">The lines, in order.</param>
    /// <param name="version">
    /// The <see cref="AssemblyContent.ChangeId"/> that the caller last saw, or 0 for a new assembly. Null: any.
    /// </param>
    /// <param name="cancellation">Cancels the change.</param>
    public Task<AssemblyReport> StoreAsync(
        string? name,
        string file,
        IReadOnlyList<BomLine> lines,
        long? version = null,
        CancellationToken cancellation = default
    ) => StoreAsync(name, file, lines, version, isRepeatable: false, cancellation);

    public Task<AssemblyContent> GetAsync(string name, CancellationToken cancellation = default) =>
        database.ReadLatestAsync(session => GetAsync(session, name), cancellation);

    /// <summary>The stored assemblies by name: the rows of <c>rel.assemblies</c>.</summary>
    public Task<List<AssemblyInfo>> ListAsync(
        string? search = null,
        string? after = null,
        int? limit = null,
        CancellationToken cancellation = default
    ) =>
        database.ReadAsync(
            session =>
                session.QueryAsync<AssemblyInfo>(
                    """
                    SELECT * FROM rel.assemblies
                    WHERE (@after::text IS NULL OR assembly > @after)
                      AND (@search::text IS NULL OR strpos(lower(assembly), lower(@search)) > 0)
                    ORDER BY assembly
                    LIMIT @limit
                    """,
                    new
                    {
                        search,
                        after,
                        limit,
                    }
                ),
            cancellation
        );

    public Task<bool> ExistsAsync(string name, CancellationToken cancellation = default) =>
        database.ReadAsync(
            async session => await session.TextsAsync("SELECT name FROM data.assembly WHERE name = $1", name) is [_],
            cancellation
        );

    /// <summary>
    /// With <paramref name="isRepeatable"/>, <paramref name="file"/> names one upload,
    /// and storing it again makes no second revision.
    /// </summary>
    internal Task<AssemblyReport> StoreAsync(
        string? name,
        string file,
        IReadOnlyList<BomLine> lines,
        long? version,
        bool isRepeatable,
        CancellationToken cancellation
    ) =>
        database.WriteAsync(
            $"import of {file}",
            async session =>
            {
                var warnings = new List<string>();
                var nesting = new AssemblyNesting(name ?? "");
                var own = name is null ? lines : nesting.Fold(lines);
                if (nesting.Inner.Count > 0)
                {
                    await session.LockAsync($"assembly {name}");
                    await UnlinkAsync(
                        session,
                        [name!, .. nesting.Inner.Select(inner => inner.Name)],
                        isRepeatable ? file : null
                    );
                }

                foreach (var (inner, itsLines) in nesting.Inner)
                {
                    await StoreLinesAsync(session, inner, file, itsLines, version: null, isRepeatable);
                }

                var revision = name is null
                    ? (int?)null
                    : await StoreLinesAsync(session, name, file, own, version, isRepeatable);
                return new AssemblyReport(
                    name,
                    revision,
                    own.Count,
                    await RememberTypesAsync(session, file, lines, warnings),
                    warnings
                )
                {
                    SubAssemblies = nesting.Inner.ConvertAll(inner => inner.Name),
                };
            },
            cancellation
        );

    internal static async Task<AssemblyContent> GetAsync(Session session, string name) =>
        (
            await session.QueryAsync<AssemblyContent>(
                """
                SELECT a.name, a.revision, a.change_id,
                       ARRAY(SELECT l FROM data.assembly_line l
                             WHERE l.assembly_id = a.id
                             ORDER BY l.line_number) AS lines
                FROM data.assembly a
                WHERE a.name = @name
                """,
                new { name }
            )
        ).SingleOrDefault() ?? throw new NotFoundException($"There is no assembly \"{name}\". See reldb bom list.");

    internal static async Task<int> StoreLinesAsync(
        Session session,
        string name,
        string file,
        IReadOnlyList<BomLine> lines,
        long? version,
        bool isRepeatable = false
    )
    {
        if (lines.Count == 0)
        {
            throw new RefusedException(new Problem("there are no lines. An assembly needs at least one.", file));
        }

        await session.LockAsync($"assembly {name}");
        var assembly = (
            await session.QueryAsync<StoredAssembly>(
                """
                SELECT * FROM data.assembly WHERE name = @name FOR NO KEY UPDATE
                """,
                new { name }
            )
        ).SingleOrDefault();
        if (isRepeatable && assembly?.ImportedFrom == file)
        {
            return assembly.Revision;
        }

        if (version is not null && version != (assembly?.ChangeId ?? 0))
        {
            throw new ConflictException(
                $"Somebody else has stored \"{name}\" in the meantime. Read it again, and repeat your change."
            );
        }

        await WriteRevisionAsync(session, name, file, lines);
        return (assembly?.Revision ?? 0) + 1;
    }

    /// <summary>
    /// Takes the last revision's tree apart, except where it is from <paramref name="keptFile"/>. Each new level would
    /// otherwise be held to the limits within the old levels above it.
    /// </summary>
    private static Task<int> UnlinkAsync(Session session, string[] names, string? keptFile) =>
        session.ExecuteAsync(
            """
            DELETE FROM data.assembly_line l USING data.assembly a
            WHERE a.id = l.assembly_id AND a.name = ANY (@names) AND l.sub_assembly IS NOT NULL
                AND (a.imported_from = @keptFile::text) IS NOT TRUE
            """,
            new { names, keptFile }
        );

    private static async Task WriteRevisionAsync(
        Session session,
        string name,
        string file,
        IReadOnlyList<BomLine> lines
    )
    {
        var id = await session.ScalarAsync<long>(
            """
            INSERT INTO data.assembly AS a (name, imported_from) VALUES (@name, @file)
            ON CONFLICT (name) DO UPDATE SET revision = a.revision + 1, imported_from = excluded.imported_from
            RETURNING id
            """,
            new { name, file }
        );
        RefusedException.ThrowIfAny(await LineChecks.FindProblemsAsync(session, file, lines));
        await session.ExecuteAsync("DELETE FROM data.assembly_line WHERE assembly_id = @id", new { id });
        await session.InsertAsync<AssemblyLine, long>(
            lines.Select(
                (line, index) => Json.Recast<AssemblyLine>(line) with { AssemblyId = id, LineNumber = index + 1 }
            )
        );
    }

    private static async Task<int> RememberTypesAsync(
        Session session,
        string file,
        IReadOnlyList<BomLine> lines,
        List<string> warnings
    )
    {
        var confirmed = new List<BomLine>();
        foreach (
            var same in lines
                .Where(line => line is { PartNumber: not null, ComponentType: not null })
                .GroupBy(line =>
                    (line.PartNumber!.Trim().ToLowerInvariant(), line.Manufacturer?.Trim().ToLowerInvariant())
                )
        )
        {
            if (same.DistinctBy(line => line.ComponentType).Count() == 1)
            {
                confirmed.Add(same.First());
            }
            else
            {
                warnings.Add(
                    $"{file}: \"{same.First().PartNumber}\" has several types. "
                        + "Each holds for its line, and none is remembered."
                );
            }
        }

        var store = new PartStore(session, PartUse.ConfirmType, warnings);
        await store.StoreAsync(
            confirmed.ConvertAll(line => new Part
            {
                PartNumber = line.PartNumber!.Trim(),
                Manufacturer = line.Manufacturer,
                ComponentType = line.ComponentType!,
            }),
            index => new Place(file, confirmed[index].SourceRow)
        );
        return store.Written;
    }
}
