namespace Reliability.Data;

/// <summary>A request that was not carried out, for a reason that the user can mend. Nothing was stored.</summary>
public class RefusedException : Exception
{
    private const int ProblemsInMessage = 50;

    public RefusedException(string message, Exception? cause = null)
        : base(message, cause) => Problems = [new Problem(message)];

    public RefusedException(params IReadOnlyList<Problem> problems)
        : base(Describe(problems)) => Problems = problems;

    public IReadOnlyList<Problem> Problems { get; }

    public static void ThrowIfAny(IReadOnlyList<Problem> problems)
    {
        if (problems.Count > 0)
        {
            throw new RefusedException(problems);
        }
    }

    private static string Describe(IReadOnlyList<Problem> problems) =>
        string.Join('\n', problems.Take(ProblemsInMessage))
        + (problems.Count > ProblemsInMessage ? $"\n... and {problems.Count - ProblemsInMessage} more" : "");
}

/// <summary>The thing that a request names does not exist.</summary>
public sealed class NotFoundException(string message) : RefusedException(message);

/// <summary>Somebody else changed the thing first.</summary>
public sealed class ConflictException(string message, Exception? cause = null) : RefusedException(message, cause);
