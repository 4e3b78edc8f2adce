using System.Net.Sockets;
using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Reliability.Data.Storage;

/// <summary>The login or key lacks the right.</summary>
public sealed class ForbiddenException(string message, Exception? cause = null) : RefusedException(message, cause);

/// <summary>Words the failures of PostgreSQL for a user.</summary>
internal static class DatabaseErrors
{
    /// <summary>The SQLSTATE with which a standby refuses what only the primary can answer.</summary>
    public const string OnlyPrimary = "RL004";

    public static UnavailableException NoPrimary(PostgresException error) =>
        new($"{error.MessageText} RELDB_DB (or --db) names no primary that can be reached.", error);

    /// <summary>
    /// The refusal that <paramref name="error"/> amounts to. Null where it is none of the database's doing.
    /// </summary>
    public static RefusedException? Explain(Exception error, string connectionString, bool committing = false) =>
        error switch
        {
            RefusedException or OperationCanceledException => null,
            DbUpdateConcurrencyException => new ConflictException(
                "Somebody else changed this in the meantime. Read it again, and repeat your change.",
                error
            ),
            PostgresException postgres when Explain(postgres) is { } refusal => refusal,
            NpgsqlException or SocketException => new UnavailableException(
                $"The database {ConnectionStrings.ToUrl(connectionString, withPassword: false)} "
                    + $"cannot be reached, or the connection broke: {Innermost(error).Message.TrimEnd('.')}. "
                    + (
                        committing
                            ? "The change may or may not have been stored; repeating an import is safe. "
                            : "Nothing was stored. "
                    )
                    + "Check RELDB_DB (or --db) and that the server is running, then try again.",
                error
            ),
            { InnerException: { } inner } => Explain(inner, connectionString, committing),
            _ => null,
        };

    private static RefusedException? Explain(PostgresException error) =>
        error.SqlState switch
        {
            "RL001" => new RefusedException(error.MessageText, error),
            "RL002" => new NotFoundException(error.MessageText),
            "RL003" => new ConflictException(error.MessageText, error),
            OnlyPrimary => NoPrimary(error),
            PostgresErrorCodes.CheckViolation => new RefusedException(Advice(error), error),
            PostgresErrorCodes.ForeignKeyViolation => new RefusedException(
                $"A row of {error.TableName} names something that does not exist, "
                    + $"or something in use would be removed ({error.ConstraintName}). Nothing was stored.",
                error
            ),
            PostgresErrorCodes.UniqueViolation => new ConflictException(
                $"That {error.TableName?.Replace('_', ' ')} exists already. "
                    + "Choose another name, or change the existing one.",
                error
            ),
            PostgresErrorCodes.DeadlockDetected or PostgresErrorCodes.SerializationFailure => new ConflictException(
                "Another change got in the way, and nothing was stored. Try again.",
                error
            ),
            PostgresErrorCodes.InsufficientPrivilege => new ForbiddenException(
                $"This login may not do that: {error.MessageText.TrimEnd('.')}. "
                    + "The database's owner gives rights with: reldb db grant",
                error
            ),
            PostgresErrorCodes.DiskFull => new UnavailableException(
                "The database's disk is full, and nothing was stored. Free some space, then try again.",
                error
            ),
            PostgresErrorCodes.QueryCanceled => new UnavailableException(
                $"The server stopped the work ({error.MessageText}), and nothing was stored.",
                error
            ),
            PostgresErrorCodes.ReadOnlySqlTransaction => new UnavailableException(
                "The server is a read-only standby. Name the primary in RELDB_DB too.",
                error
            ),
            PostgresErrorCodes.CharacterNotInRepertoire or PostgresErrorCodes.UntranslatableCharacter =>
                new RefusedException(
                    "The input holds a character that the database cannot store, such as NUL. Remove it.",
                    error
                ),
            _ when error.Severity is "FATAL" or "PANIC" || error.InvariantSeverity is "FATAL" or "PANIC" => null,
            _ => new RefusedException(
                $"The database refused: {error.MessageText} (SQLSTATE {error.SqlState}). Nothing was stored.",
                error
            ),
        };

    private static string Advice(PostgresException error)
    {
        var table = ReliabilityContext.Tables.FirstOrDefault(type => TableMap.Of(type).Name == error.TableName);
        var rule = error.ConstraintName?[Math.Min(error.ConstraintName.Length, (error.TableName?.Length ?? 0) + 1)..];
        return table?.GetCustomAttributes<CheckAttribute>().FirstOrDefault(check => check.Name == rule)?.Advice
            ?? (
                table
                    ?.GetProperties()
                    .FirstOrDefault(property => Json.NameOf(property.Name) == rule)
                    ?.GetCustomAttribute<Validation.RuleAttribute>()
                    is { } column
                    ? $"{rule} must be {column.Expectation}."
                    : $"The row breaks the rule {error.ConstraintName}."
            );
    }

    public static Exception Innermost(Exception error) => error.InnerException is { } inner ? Innermost(inner) : error;
}
