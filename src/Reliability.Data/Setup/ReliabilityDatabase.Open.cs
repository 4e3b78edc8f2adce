using Npgsql;
using Reliability.Data.Precedence;
using Reliability.Data.Storage;

namespace Reliability.Data;

// Opening may install, which needs the whole library. So this part stands on the top floor, and only programs call it.
public sealed partial class ReliabilityDatabase
{
    /// <summary>
    /// Opens a database that is ready for use. The private server is created, started and migrated as needed;
    /// a shared one must have been migrated with <see cref="Installer.MigrateAsync"/>.
    /// </summary>
    public static async Task<ReliabilityDatabase> OpenAsync(
        DatabaseOptions options,
        CancellationToken cancellation = default
    )
    {
        var database = await ConnectAsync(options, cancellation);
        try
        {
            if (!await Installer.IsCurrentAsync(database, cancellation))
            {
                if (database.PrivateServer is null)
                {
                    throw new RefusedException(
                        "The database is empty, or older than this program. "
                            + "Its owner brings it up to date with: reldb db migrate"
                    );
                }

                options.Progress?.Invoke("Setting up the database ...");
                await Installer.MigrateAsync(database, cancellation);
                if (await new OrderAdoption(database).NewsAsync(cancellation) is { } news)
                {
                    options.Progress?.Invoke(news);
                }
            }

            return database;
        }
        catch
        {
            await database.DisposeAsync();
            throw;
        }
    }

    /// <summary>Has the code that opens a database loaded on another core. It connects to nothing.</summary>
    internal static void Preload()
    {
        _ = SecondCore.Run(() => ConnectionStrings.CreateSource("Host=/").DisposeAsync().AsTask());

        // The driver compiles its table of types when it meets its first value.
        _ = SecondCore.Run(() => new NpgsqlParameter { Value = "" }.NpgsqlDbType);
        Installer.Preload();
    }
}
