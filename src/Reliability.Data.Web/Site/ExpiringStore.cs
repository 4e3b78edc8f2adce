using System.Security.Cryptography;

namespace Reliability.Data.Web.Site;

/// <summary>
/// Values in memory under names that cannot be guessed. When it is full, those that would expire first make room.
/// </summary>
internal sealed class ExpiringStore<T>(TimeProvider clock, TimeSpan lifetime, long capacity)
    where T : class
{
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly Lock _lock = new();

    /// <param name="value">What to keep.</param>
    /// <param name="size">How much of the capacity it takes.</param>
    /// <returns>Its name: 256 random bits.</returns>
    public string Add(T value, long size = 1)
    {
        var name = RandomNumberGenerator.GetHexString(64, lowercase: true);
        lock (_lock)
        {
            var (now, used) = (clock.GetUtcNow(), _entries.Values.Sum(entry => entry.Size) + size);
            foreach (
                var (old, entry) in _entries
                    .OrderBy(pair => pair.Value.ExpiresAt)
                    .ToList()
                    .TakeWhile(pair => pair.Value.ExpiresAt <= now || used > capacity)
            )
            {
                _entries.Remove(old);
                used -= entry.Size;
            }

            _entries[name] = new Entry(value, size, now + lifetime);
        }

        return name;
    }

    /// <summary>Null where there is none any more. Finding a value starts its lifetime anew.</summary>
    public T? Find(string name)
    {
        lock (_lock)
        {
            return Live(name) is { } entry
                ? (_entries[name] = entry with { ExpiresAt = clock.GetUtcNow() + lifetime }).Value
                : null;
        }
    }

    /// <summary>Removes a value, and gives it to one caller only.</summary>
    public T? Take(string name)
    {
        lock (_lock)
        {
            var entry = Live(name);
            _entries.Remove(name);
            return entry?.Value;
        }
    }

    /// <summary>The values that have not expired, the last used first.</summary>
    public List<(string Name, T Value)> List()
    {
        lock (_lock)
        {
            return
            [
                .. _entries
                    .Where(pair => Live(pair.Key) is not null)
                    .OrderByDescending(pair => pair.Value.ExpiresAt)
                    .Select(pair => (pair.Key, pair.Value.Value)),
            ];
        }
    }

    private Entry? Live(string name) =>
        _entries.TryGetValue(name, out var entry) && entry.ExpiresAt > clock.GetUtcNow() ? entry : null;

    private sealed record Entry(T Value, long Size, DateTimeOffset ExpiresAt);
}
