using System.Data;
using Npgsql;
using Reliability.Data.Hosting;
using Reliability.Data.Storage;

namespace Reliability.Data;

/// <summary>Which database to open.</summary>
public sealed record DatabaseOptions
{
    /// <summary>
    /// A connection as psql or Npgsql takes it. Null: the private server in <see cref="Home"/>.
    /// </summary>
    public string? Server { get; init; }

    /// <summary>The private server's folder. Null: <c>reldb</c> in the user's data folder.</summary>
    public string? Home { get; init; }

    /// <summary>The name for the audit trail. Null: the operating system's user.</summary>
    public string? Actor { get; init; }

    /// <summary>Told of slow steps, such as creating the private server.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>
    /// For a program that does one thing at a time: it may wait for the private server on its own thread. Compiling
    /// the code that waits without a thread takes a tenth of a short run.
    /// </summary>
    internal bool MayBlock { get; init; }
}

/// <summary>An open failure-rate database. It is safe to share between threads, and every service takes one.</summary>
public sealed partial class ReliabilityDatabase : IAsyncDisposable
{
    private readonly NpgsqlDataSource _source;
    private bool _isBorrowed;
    private bool _blocks;
    private bool _needsPrimary;

    private ReliabilityDatabase(NpgsqlDataSource source, string connectionString, PrivateServer? server, string actor)
    {
        _source = source;
        ConnectionString = connectionString;
        PrivateServer = server;
        Actor = actor;
    }

    /// <summary>The server that this program runs itself. Null for a shared server.</summary>
    public PrivateServer? PrivateServer { get; }

    /// <summary>Whom the audit trail names for changes made through this object.</summary>
    public string Actor { get; }

    internal string ConnectionString { get; }

    internal ClientCheck ClientCheck { get; private init; } = new();

    /// <summary>The role that writes are held to, where it is lower than the login's. Null: the login's.</summary>
    internal string? Role { get; private set; }

    /// <summary>Reaches the server without looking at its schema: for migrating and restoring.</summary>
    public static async Task<ReliabilityDatabase> ConnectAsync(
        DatabaseOptions options,
        CancellationToken cancellation = default
    )
    {
        if (!string.IsNullOrWhiteSpace(options.Server))
        {
            return await ConnectSharedAsync(options, cancellation);
        }

        var server = new PrivateServer(options.Home);
        var connectionString = server.ConnectionString();
        var source = ConnectionStrings.CreateSource(connectionString);
        if (!(options.MayBlock && IsReachable(source)))
        {
            await server.EnsureRunningAsync(source, options.Progress, cancellation);
        }

        return new ReliabilityDatabase(source, connectionString, server, options.Actor ?? Environment.UserName)
        {
            _blocks = options.MayBlock,
        };
    }

    /// <summary>A URL that psql accepts.</summary>
    public string Url(bool withPassword) => ConnectionStrings.ToUrl(ConnectionString, withPassword);

    /// <summary>
    /// The same database for another actor. It lasts as long as this one, and disposing it does nothing.
    /// </summary>
    public ReliabilityDatabase As(string actor) =>
        new(_source, ConnectionString, PrivateServer, actor)
        {
            _isBorrowed = true,
            _needsPrimary = _needsPrimary,
            ClientCheck = ClientCheck,
        };

    /// <summary>
    /// Reads one consistent state, from a standby where the connection string names one. Work that asks for a moment
    /// which the standby cannot vouch for is run again on the primary.
    /// </summary>
    public Task<T> ReadAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation = default) =>
        InTransactionAsync(TargetSessionAttributes.PreferStandby, null, work, cancellation);

    /// <summary>
    /// The same for a caller of a server, whose login may do more than the caller. The database holds changes of
    /// parts, reviews and retractions to this role.
    /// </summary>
    public ReliabilityDatabase As(string actor, string? role)
    {
        var caller = As(actor);
        caller.Role = role;
        return caller;
    }

    /// <summary>Reads from the primary, for what must not lag behind a write.</summary>
    public Task<T> ReadLatestAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation = default) =>
        InTransactionAsync(TargetSessionAttributes.PreferPrimary, null, work, cancellation);

    /// <summary>Changes the database in one transaction: all of <paramref name="work"/> is stored, or none.</summary>
    /// <param name="reason">Why, for the audit trail.</param>
    /// <param name="work">The change.</param>
    /// <param name="cancellation">Cancels it, and stores nothing.</param>
    public Task<T> WriteAsync<T>(
        string? reason,
        Func<Session, Task<T>> work,
        CancellationToken cancellation = default
    ) => InTransactionAsync(TargetSessionAttributes.Primary, reason, work, cancellation);

    public ValueTask DisposeAsync() => _isBorrowed ? ValueTask.CompletedTask : _source.DisposeAsync();

    internal ValueTask<NpgsqlConnection> OpenConnectionAsync(
        TargetSessionAttributes target,
        CancellationToken cancellation
    ) =>
        _source is NpgsqlMultiHostDataSource several ? several.OpenConnectionAsync(target, cancellation)
        : _blocks ? new(_source.OpenConnection())
        : _source.OpenConnectionAsync(cancellation);

    private static async Task<ReliabilityDatabase> ConnectSharedAsync(
        DatabaseOptions options,
        CancellationToken cancellation
    )
    {
        var settings = ConnectionStrings.Parse(options.Server!);
        if (ServerTrust.MayGoWithoutTls(settings) && await ObjectionAsync(settings, cancellation) is { } objection)
        {
            options.Progress?.Invoke($"warning: {objection}. Going on without TLS, as sslmode=prefer allows.");
            settings.SslMode = SslMode.Disable;
        }

        var source = ConnectionStrings.CreateSource(settings.ConnectionString);
        return new ReliabilityDatabase(source, settings.ConnectionString, null, options.Actor ?? Environment.UserName)
        {
            _needsPrimary = settings.TargetSessionAttributes is "primary" or "read-write",
        };
    }

    private static async Task<string?> ObjectionAsync(
        NpgsqlConnectionStringBuilder settings,
        CancellationToken cancellation
    )
    {
        await using var trial = ConnectionStrings.CreateSource(settings.ConnectionString);
        try
        {
            await using var connection = await trial.OpenConnectionAsync(cancellation);
            return null;
        }
        catch (NpgsqlException error)
        {
            return DatabaseErrors.Innermost(error) is UntrustedServerException untrusted ? untrusted.Message : null;
        }
    }

    private static bool IsReachable(NpgsqlDataSource source)
    {
        try
        {
            source.OpenConnection().Dispose();
            return true;
        }
        catch (NpgsqlException)
        {
            return false;
        }
    }

    // Npgsql looks at a server's role only where it has several to choose from.
    private static void RefuseStandby(NpgsqlConnection connection)
    {
        if (connection.PostgresParameters.GetValueOrDefault("in_hot_standby") == "on")
        {
            throw new UnavailableException(
                "The server is a standby, but target_session_attrs asks for the primary. Name it in RELDB_DB too."
            );
        }
    }

    private async Task<T> InTransactionAsync<T>(
        TargetSessionAttributes target,
        string? reason,
        Func<Session, Task<T>> work,
        CancellationToken cancellation
    )
    {
        var writes = target == TargetSessionAttributes.Primary;
        PostgresException? onlyPrimary = null;
        for (var attempt = 1; ; attempt++)
        {
            var (mayRepeat, committing) = (false, false);
            try
            {
                await using var connection = await OpenConnectionAsync(
                    _needsPrimary || onlyPrimary is not null ? TargetSessionAttributes.Primary : target,
                    cancellation
                );
                if (_needsPrimary)
                {
                    RefuseStandby(connection);
                }

                mayRepeat = true;
                await using var transaction = await connection.BeginTransactionAsync(
                    writes ? IsolationLevel.ReadCommitted : IsolationLevel.RepeatableRead,
                    cancellation
                );
                await using var session = new Session(connection, transaction, cancellation) { Blocks = _blocks };
                session.Prelude = ClientCheck.Sql;
                string? writer = null;
                if (writes)
                {
                    writer = await session.ScalarAsync<string>(
                        $"""
                        SELECT {StuckWrite.NameSql},
                            set_config('reldb.actor', @Actor, true), set_config('reldb.reason', @reason, true),
                            set_config('reldb.role', @role, true)
                        """,
                        new
                        {
                            Actor,
                            role = Role ?? "",
                            reason = reason ?? "",
                        }
                    );
                    mayRepeat = false;
                }

                var result = await (
                    writer is null ? work(session) : StuckWrite.GuardAsync(this, writer, session, work)
                );
                cancellation.ThrowIfCancellationRequested();
                committing = writes;
                await session.CommitAsync();
                return result;
            }
            catch (PostgresException error) when (mayRepeat && attempt < 3 && ClientCheck.IsRefusal(error))
            {
                ClientCheck.Sql = null;
            }
            catch (PostgresException error) when (error.SqlState == DatabaseErrors.OnlyPrimary && onlyPrimary is null)
            {
                onlyPrimary = _source is NpgsqlMultiHostDataSource ? error : throw DatabaseErrors.NoPrimary(error);
            }
            catch (NpgsqlException) when (onlyPrimary is not null && !mayRepeat)
            {
                throw DatabaseErrors.NoPrimary(onlyPrimary);
            }
            catch (NpgsqlException error) when (mayRepeat && attempt < 3 && error.IsTransient)
            {
                // The pool's connections die with a restarted server, and a standby may cancel a query. Nothing was
                // written yet.
                _source.Clear();
            }
            catch (Exception error) when (DatabaseErrors.Explain(error, ConnectionString, committing) is { } refusal)
            {
                throw refusal;
            }
        }
    }
}
