using System.Runtime.InteropServices;

namespace Reliability.Data.FieldData;

/// <summary>Numbers distinct values from 0 as they come, so that a million rows need not each hold a copy.</summary>
internal sealed class Numbering<T>
    where T : notnull
{
    private readonly Dictionary<T, int> _numbers = [];
    private readonly List<T> _values = [];

    /// <summary>The values, each at its number.</summary>
    public IReadOnlyList<T> Values => _values;

    /// <summary>The first value that was equal to this one.</summary>
    public T Shared(T value) => _values[NumberOf(value)];

    public int NumberOf(T value)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, value, out var isKnown);
        if (!isKnown)
        {
            number = _values.Count;
            _values.Add(value);
        }

        return number;
    }
}
