namespace Reliability.Data.Storage;

/// <summary>The database cannot be reached or cannot work. Trying again later may succeed.</summary>
public sealed class UnavailableException(string message, Exception? cause = null) : RefusedException(message, cause);
