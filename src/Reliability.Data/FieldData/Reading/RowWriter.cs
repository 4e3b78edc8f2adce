using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using Reliability.Data.Importing;

namespace Reliability.Data.FieldData;

/// <summary>
/// Writes rows in the binary format of PostgreSQL's COPY. Npgsql's own importer looks up a converter for every cell,
/// which takes longer than reading the file. Each value must have exactly its column's type.
/// </summary>
internal sealed class RowWriter : IAsyncDisposable
{
    private const int SendBytes = 1 << 18;
    private const byte JsonbVersion = 1;
    private static readonly int EpochDay = new DateOnly(2000, 1, 1).DayNumber;

    private readonly Stream _copy;
    private readonly long _jobId;
    private readonly short _columns;

    // One buffer fills while the other is on its way, so that the server never waits for rows.
    private ArrayBufferWriter<byte> _buffer = new();
    private ArrayBufferWriter<byte> _sent = new();
    private Task _sending = Task.CompletedTask;

    /// <param name="copy">The open COPY.</param>
    /// <param name="jobId">The first cell of every row.</param>
    /// <param name="columns">The number of cells after the job and the source row.</param>
    public RowWriter(Stream copy, long jobId, int columns)
    {
        (_copy, _jobId, _columns) = (copy, jobId, (short)(columns + 2));

        // The signature, no flags and no extension.
        copy.Write([.. "PGCOPY\n"u8, 0xFF, .. "\r\n\0"u8, 0, 0, 0, 0, 0, 0, 0, 0]);
    }

    /// <summary>Whether it is time for <see cref="SendAsync"/>.</summary>
    public bool IsFull => _buffer.WrittenCount >= SendBytes;

    public RowWriter Start(TableRow row)
    {
        BinaryPrimitives.WriteInt16BigEndian(Take(2), _columns);
        return Bigint(_jobId).Integer(row.RowNumber);
    }

    public RowWriter Integer(int? value) => value is null ? Null() : Int32(4).Int32(value.Value);

    public RowWriter Boolean(bool value)
    {
        Int32(1).Take(1)[0] = value ? (byte)1 : (byte)0;
        return this;
    }

    public RowWriter Date(DateOnly? value) => Integer(value?.DayNumber - EpochDay);

    public RowWriter Float(double? value) => Bigint(value is null ? null : BitConverter.DoubleToInt64Bits(value.Value));

    public RowWriter Bigint(long? value)
    {
        if (value is null)
        {
            return Null();
        }

        BinaryPrimitives.WriteInt64BigEndian(Int32(8).Take(8), value.Value);
        return this;
    }

    public RowWriter Text(string? text)
    {
        if (text is null)
        {
            return Null();
        }

        var cell = _buffer.GetSpan(4 + Encoding.UTF8.GetMaxByteCount(text.Length));
        var length = Encoding.UTF8.GetBytes(text, cell[4..]);
        BinaryPrimitives.WriteInt32BigEndian(cell, length);
        _buffer.Advance(4 + length);
        return this;
    }

    public RowWriter Jsonb(string json) => Text((char)JsonbVersion + json);

    /// <summary>Waits for the rows that are on their way, and starts to send the next.</summary>
    public async Task SendAsync()
    {
        await _sending;
        (_buffer, _sent) = (_sent, _buffer);
        _buffer.ResetWrittenCount();
        _sending = _copy.WriteAsync(_sent.WrittenMemory).AsTask();
    }

    public async Task FinishAsync()
    {
        BinaryPrimitives.WriteInt16BigEndian(Take(2), -1);
        await SendAsync();
        await _sending;
    }

    /// <summary>
    /// The COPY cannot end under a write. Where one is left, an error is on its way to the caller already.
    /// </summary>
    public async ValueTask DisposeAsync() => await _sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private RowWriter Null() => Int32(-1);

    private RowWriter Int32(int value)
    {
        BinaryPrimitives.WriteInt32BigEndian(Take(4), value);
        return this;
    }

    private Span<byte> Take(int bytes)
    {
        var span = _buffer.GetSpan(bytes);
        _buffer.Advance(bytes);
        return span;
    }
}
